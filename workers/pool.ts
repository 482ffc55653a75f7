import type { Piscina } from "piscina";
import { ExecutorError } from "../src/errors.js";
import { breathe, isTimeToBreathe, serial } from "../src/execution/drive.js";
import type { Executor, Task } from "../src/execution/task.js";
import { type Claimed, type Message, pack } from "./message.js";

export interface ThreadPool extends Executor {
  /** Ends the threads. An idle pool does not keep the process alive, but holds its memory. */
  close(): Promise<void>;
}

export interface PoolSettings {
  /** How many threads compute. */
  readonly workers: number;
  /** Whether the calling thread is one of them, between turns of its event loop. */
  readonly callerWorks: boolean;
  readonly threadFile?: URL;
}

/** A task shorter than this is over before another thread has woken. */
const BARRIER_NANOSECONDS = 600_000;

/** Threads start once this much work has been seen, since they take about as long to reach full speed. */
const START_NANOSECONDS = 400_000_000;
/** A task this long starts them at once, since a solve has several like it. */
const LONG_NANOSECONDS = 120_000_000;
/** In a shorter solve than this, an early thread only takes a core from the engine's compiler. */
const FORESEEN_NANOSECONDS = 1_000_000_000;

/** Messages to one thread. All but the last are of tasks that ended without it. */
const MOST_UNANSWERED = 4;
const GRACE_MILLISECONDS = 500;

export class Pool implements ThreadPool {
  readonly name: string = "threads";
  readonly workers: number;
  private piscina: Promise<Piscina> | undefined;
  private failure: Error | undefined;
  private nanosecondsSeen: number = 0;
  private readonly packed = new WeakMap<object, Pick<Message, "shared" | "sharedId">>();
  private readonly unanswered = new Set<Promise<void>>();
  private lastSharedId: number = 0;

  constructor(private readonly settings: PoolSettings) {
    this.workers = settings.workers;
  }

  private get threads(): number {
    return this.workers - (this.settings.callerWorks ? 1 : 0);
  }

  declines({ count, nanoseconds }: Task): boolean {
    if (!this.settings.callerWorks) return false;
    if (this.threads === 0 || count < 2 || nanoseconds < BARRIER_NANOSECONDS) return true;
    this.nanosecondsSeen += nanoseconds < LONG_NANOSECONDS ? nanoseconds : START_NANOSECONDS;
    return this.nanosecondsSeen < START_NANOSECONDS;
  }

  /** Threads that start now are up by the time that the caller has its first task. */
  async expect(nanoseconds: number): Promise<void> {
    if (this.threads === 0 || nanoseconds < FORESEEN_NANOSECONDS) return;
    this.nanosecondsSeen += nanoseconds;
    await this.started();
  }

  async run<Item>(task: Task<unknown, unknown, Item>, signal?: AbortSignal): Promise<Item[]> {
    if (this.threads === 0) return serial.run(task, signal);
    const next = new Int32Array(new SharedArrayBuffer(4));
    const items = new Array<Item>(task.count);
    let missing = task.count;
    let finish: (error?: Error) => void = () => undefined;
    const finished = new Promise<Error | undefined>((resolve) => (finish = resolve));
    const stop = (error: unknown): void => {
      Atomics.store(next, 0, task.count);
      finish(error instanceof Error ? error : new Error(String(error)));
    };
    const collect = (claimed: Claimed): void => {
      for (const [index, item] of claimed) items[index] = item as Item;
      missing -= claimed.length;
      if (missing === 0) finish();
    };
    const abort = (): void => stop(signal?.reason);

    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    try {
      const piscina = await this.started();
      const message: Message = {
        kind: task.kind.name,
        ...this.packedOnce(task.shared),
        input: task.input,
        count: task.count,
        next,
      };
      // A thread that is still starting finds nothing left to claim, and nobody waits for it.
      const wanted =
        this.settings.callerWorks && piscina.queueSize > 0 ? 0 : Math.min(this.threads, task.count);
      for (let k = 0; k < wanted; k++) {
        const answer: Promise<void> = (piscina.run(message) as Promise<Claimed>)
          .then(collect, (error: unknown) => stop(this.fail(error)))
          .finally(() => this.unanswered.delete(answer));
        this.unanswered.add(answer);
      }
      collect(this.settings.callerWorks ? await claimHere(task, next) : []);
      const error = await finished;
      if (error) throw error;
      return items;
    } finally {
      Atomics.store(next, 0, task.count);
      signal?.removeEventListener("abort", abort);
    }
  }

  async close(): Promise<void> {
    const running = this.piscina;
    this.piscina = undefined;
    // Node can abort when a thread is ended while it loads modules, so a late one may answer first.
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, GRACE_MILLISECONDS);
      void Promise.all(this.unanswered).then(() => (clearTimeout(timer), resolve()));
    });
    await (await running)?.destroy();
  }

  private async started(): Promise<Piscina> {
    const { failure } = this;
    if (failure) {
      this.failure = undefined;
      await this.close();
      throw failure;
    }
    return (this.piscina ??= import("piscina").then(({ Piscina }) => {
      const filename = (this.settings.threadFile ?? new URL("./thread.js", import.meta.url)).href;
      // With fewer than all the threads kept alive, each barrier would wait for one to start.
      const piscina = new Piscina({
        filename,
        minThreads: this.threads,
        maxThreads: this.threads,
        // A message that piscina queues is sent only when the caller rests, which may be too late.
        concurrentTasksPerWorker: this.settings.callerWorks ? MOST_UNANSWERED : 1,
        execArgv: [],
      });
      return piscina.on("error", (error: unknown) => this.fail(error));
    }));
  }

  /** A failure that no task was waiting on is reported by the next one. */
  private fail(cause: unknown): Error {
    const error = new ExecutorError(
      `a thread failed: ${cause instanceof Error ? cause.message : String(cause)}`,
      { cause },
    );
    if (this.piscina) this.failure = error;
    return error;
  }

  private packedOnce(value: unknown): Pick<Message, "shared" | "sharedId"> {
    const key =
      typeof value === "object" && value !== null ? value : value === undefined ? this : {};
    const known = this.packed.get(key) ?? { shared: pack(value), sharedId: ++this.lastSharedId };
    this.packed.set(key, known);
    return known;
  }
}

async function claimHere({ kind, shared, input, count }: Task, next: Int32Array): Promise<Claimed> {
  const item = kind.prepare(shared, input);
  const claimed: Claimed = [];
  for (let index = Atomics.add(next, 0, 1); index < count; index = Atomics.add(next, 0, 1)) {
    claimed.push([index, item(index)]);
    if (isTimeToBreathe()) await breathe();
  }
  return claimed;
}
