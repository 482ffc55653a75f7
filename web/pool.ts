// An executor on Web Workers. It shares no memory, so the page needs no special headers from its host.
import { ExecutorError } from "../src/errors.js";
import { Placement } from "../src/execution/placement.js";
import type { Executor, Owned, Task } from "../src/execution/task.js";
import type { Reply, Slice } from "./messages.js";

/** A shorter task is over before its messages have been copied. */
const BARRIER_NANOSECONDS = 5e6;

class Thread {
  private readonly worker = new Worker(new URL("thread.js", import.meta.url), { type: "module" });
  private hasFailed: boolean = false;
  private last: Task | undefined;

  constructor() {
    this.worker.addEventListener("error", () => (this.hasFailed = true));
  }

  /** Computes one slice, into the items of its task. */
  async run(task: Task, work: Slice["work"], items: unknown[]): Promise<void> {
    const { worker, last } = this;
    const { kind, shared, input, owned } = task;
    const slice: Slice = {
      task: task === last ? undefined : { kind: kind.name, input: owned ? owned.input : input },
      shared: last && shared === last.shared ? undefined : { value: shared },
      work,
    };
    this.last = task;
    const reply = await new Promise<Reply>((resolve) => {
      const fail = (): void => resolve({ error: "it could not run" });
      if (this.hasFailed) fail();
      worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
      worker.onerror = fail;
      worker.postMessage(slice);
    });
    if ("error" in reply) throw new ExecutorError(`a thread failed: ${reply.error}`);
    for (const [index, item] of reply.items) items[index] = item;
  }

  close(): void {
    this.worker.terminate();
  }
}

/** It serves one solve, and starts its threads with the first task that is worth them. */
export class WebPool implements Executor {
  readonly name: string = "threads";
  private threads: Thread[] | undefined;
  private readonly placements = new Map<object, Placement<Thread>>();

  constructor(readonly workers: number) {}

  declines({ count, nanoseconds, owned }: Task): boolean {
    return this.workers < 2 || (!owned && (count < 2 || nanoseconds < BARRIER_NANOSECONDS));
  }

  async run<Item>(task: Task<unknown, unknown, Item>, signal?: AbortSignal): Promise<Item[]> {
    const threads = (this.threads ??= Array.from({ length: this.workers }, () => new Thread()));
    const items = new Array<Item>(task.count);
    let abort = (): void => undefined;
    const aborted = new Promise<never>((_, reject) => (abort = () => reject(new Error("aborted"))));
    signal?.addEventListener("abort", abort);
    const shares = task.owned
      ? this.toOwners(task, task.owned, threads, items)
      : inTurn(task, threads, items);
    await Promise.race([Promise.all(shares), aborted]).finally(() =>
      signal?.removeEventListener("abort", abort),
    );
    return items;
  }

  close(): void {
    this.threads?.forEach((thread) => thread.close());
  }

  private toOwners(
    task: Task,
    owned: Owned,
    threads: readonly Thread[],
    items: unknown[],
  ): Promise<void>[] {
    const placement =
      this.placements.get(owned.set) ??
      new Placement(owned.set.count, String(this.placements.size));
    this.placements.set(owned.set, placement);
    return Array.from(
      placement.dispatch(owned, [...owned.errands.keys()], threads),
      ([thread, dispatches]) => thread.run(task, { set: placement.id, dispatches }, items),
    );
  }
}

/** Each thread takes a slice when it is free, and the slices shrink so that all end together. */
function inTurn(task: Task, threads: readonly Thread[], items: unknown[]): Promise<void>[] {
  let next = 0;
  return threads.map(async (thread) => {
    while (next < task.count) {
      const from = next;
      next += Math.ceil((task.count - from) / (2 * threads.length));
      await thread.run(task, { from, to: next }, items);
    }
  });
}
