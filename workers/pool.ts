import { ExecutorError, messageOf } from "../src/errors.js";
import { breathe, isTimeToBreathe, serial } from "../src/execution/drive.js";
import { type Dispatch, Placement } from "../src/execution/placement.js";
import type { Executor, Owned, Task } from "../src/execution/task.js";
import { claimedFrom, type Claims, claimsFor, isStopped, stopClaims } from "./claims.js";
import { Lane } from "./lane.js";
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

const CALLER = "caller";

export class Pool implements ThreadPool {
  readonly name: string = "threads";
  readonly workers: number;
  private lanes: Promise<Lane[]> | undefined;
  private failure: Error | undefined;
  private nanosecondsSeen: number = 0;
  private readonly packed = new WeakMap<object, Pick<Message, "shared" | "sharedId">>();
  private readonly placements = new WeakMap<object, Placement<Lane | typeof CALLER>>();
  private lastId: number = 0;

  constructor(private readonly settings: PoolSettings) {
    this.workers = settings.workers;
  }

  private get threads(): number {
    return this.workers - (this.settings.callerWorks ? 1 : 0);
  }

  declines({ count, nanoseconds, owned }: Task): boolean {
    if (!this.settings.callerWorks || (owned && this.placements.has(owned.set))) return false;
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
    const claims = claimsFor(task.count);
    const items = new Array<Item>(task.count);
    let missing = task.count;
    let finish: (error?: Error) => void = () => undefined;
    const finished = new Promise<Error | undefined>((resolve) => (finish = resolve));
    const stop = (error: unknown): void => {
      stopClaims(claims);
      finish(error instanceof Error ? error : new Error(String(error)));
    };
    const collect = (claimed: Claimed): void => {
      for (const [index, item] of claimed)
        items[index] = (item ?? this.madeUp(task, index, item)) as Item;
      missing -= claimed.length;
      if (missing === 0) finish();
    };
    const abort = (): void => stop(signal?.reason);

    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    try {
      const lanes = await this.started();
      const { kind, input, count, owned } = task;
      const message = { kind: kind.name, ...this.packedOnce(task.shared), input, claims, first: 0 };
      const send = (lane: Lane, more?: Partial<Message>): void =>
        void lane
          .run({ ...message, ...more })
          .then(collect)
          .catch((error: unknown) => stop(this.fail(error)));
      if (owned) {
        const { set, shares } = this.dealt(owned, lanes);
        for (const [lane, dispatches] of shares)
          if (lane !== CALLER) send(lane, { input: owned.input, errands: { set, dispatches } });
        const own = (shares.get(CALLER) ?? []).map(({ index }) => index);
        collect(await computeHere(task, own, claims));
      } else {
        // A thread that is still starting finds nothing left to claim, and nobody waits for it.
        const { callerWorks } = this.settings;
        const ready = lanes.filter((lane) => !callerWorks || !lane.isBehind).slice(0, count);
        const shares = ready.length + (callerWorks ? 1 : 0);
        const firstOf = (k: number): number => Math.floor((k * count) / shares);
        ready.forEach((lane, k) => send(lane, { first: firstOf(k) }));
        const own = callerWorks ? claimedFrom(claims, firstOf(ready.length)) : [];
        collect(await computeHere(task, own, claims));
      }
      const error = await finished;
      if (error instanceof ExecutorError) await this.giveUp(error);
      if (error) throw error;
      return items;
    } finally {
      stopClaims(claims);
      signal?.removeEventListener("abort", abort);
    }
  }

  async close(): Promise<void> {
    const running = this.lanes;
    this.lanes = undefined;
    await Promise.all((await running)?.map((lane) => lane.close()) ?? []);
  }

  private dealt(
    owned: Owned,
    lanes: readonly Lane[],
  ): { set: string; shares: Map<Lane | typeof CALLER, Dispatch[]> } {
    const placement =
      this.placements.get(owned.set) ?? new Placement(owned.set.count, String(++this.lastId));
    this.placements.set(owned.set, placement);
    const owners = this.settings.callerWorks ? ([CALLER, ...lanes] as const) : lanes;
    return {
      set: placement.id,
      shares: placement.dispatch(owned, [...owned.errands.keys()], owners),
    };
  }

  /** An empty item stays so. But a step that has no report found its sector gone, and is taken here. */
  private madeUp({ kind, shared, input, owned }: Task, index: number, item: unknown): unknown {
    if (!owned) return item;
    this.placements.get(owned.set)?.forget(owned.errands[index].sector);
    return kind.prepare(shared, input)(index);
  }

  private async started(): Promise<Lane[]> {
    if (this.failure) await this.giveUp(this.failure);
    const file = this.settings.threadFile ?? new URL("./thread.js", import.meta.url);
    return (this.lanes ??= import("piscina").then(({ Piscina }) =>
      Array.from(
        { length: this.threads },
        () => new Lane(Piscina, file, (error) => this.fail(error)),
      ),
    ));
  }

  /** Reports a failure once. The next task starts new threads. */
  private async giveUp(failure: Error): Promise<never> {
    this.failure = undefined;
    await this.close();
    throw failure;
  }

  /** A failure that no task was waiting on is reported by the next one. */
  private fail(cause: unknown): Error {
    const error = new ExecutorError(`a thread failed: ${messageOf(cause)}`, { cause });
    if (this.lanes) this.failure = error;
    return error;
  }

  private packedOnce(value: unknown): Pick<Message, "shared" | "sharedId"> {
    const key =
      typeof value === "object" && value !== null ? value : value === undefined ? this : {};
    const known = this.packed.get(key) ?? { shared: pack(value), sharedId: ++this.lastId };
    this.packed.set(key, known);
    return known;
  }
}

async function computeHere(
  { kind, shared, input }: Task,
  indices: Iterable<number>,
  claims: Claims,
): Promise<Claimed> {
  const claimed: Claimed = [];
  let item: ((index: number) => unknown) | undefined;
  for (const index of indices) {
    if (isStopped(claims)) break;
    claimed.push([index, (item ??= kind.prepare(shared, input))(index)]);
    if (isTimeToBreathe()) await breathe();
  }
  return claimed;
}
