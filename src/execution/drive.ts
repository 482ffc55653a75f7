import { type Executor, Stopped, type Task, type Work } from "./task.js";

export interface Stopping {
  readonly signal?: AbortSignal;
  /** In seconds. */
  readonly timeout?: number;
}

function timeoutReason(timeout: number): string {
  return `the time limit of ${timeout} s was reached`;
}

function abortReason(signal: AbortSignal): string {
  const reason: unknown = signal.reason;
  if (typeof reason === "string") return reason;
  if (!(reason instanceof Error) || reason.name === "AbortError") return "the solve was cancelled";
  return reason.message;
}

/** Runs a computation to its end on this thread, without pause. */
export function driveSync<Result>(work: Work<Result>, { signal, timeout }: Stopping = {}): Result {
  const deadline = timeout === undefined ? Infinity : performance.now() + 1000 * timeout;
  const isLate = (): boolean => deadline < Infinity && performance.now() > deadline;
  let step = work.next();
  while (!step.done) {
    const task = step.value;
    const items: unknown[] = [];
    if (task) {
      const item = task.kind.prepare(task.shared, task.input);
      while (items.length < task.count && !isLate()) items.push(item(items.length));
    }
    if (signal?.aborted) step = work.throw(new Stopped(abortReason(signal)));
    else step = isLate() ? work.throw(new Stopped(timeoutReason(timeout ?? 0))) : work.next(items);
  }
  return step.value;
}

/** The event loop gets a turn this often, so that timers and signals are heard. */
const BREATH_MILLISECONDS = 25;
let lastBreath = performance.now();

export function isTimeToBreathe(): boolean {
  return performance.now() - lastBreath > BREATH_MILLISECONDS;
}

export async function breathe(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  await new Promise<void>((resolve) => (setImmediate ?? setTimeout)(resolve));
  lastBreath = performance.now();
}

/** Runs tasks on the caller's thread. */
export const serial: Executor = {
  name: "serial",
  workers: 1,
  async run<Item>(task: Task<unknown, unknown, Item>, signal?: AbortSignal): Promise<Item[]> {
    const item = task.kind.prepare(task.shared, task.input);
    const items: Item[] = [];
    while (items.length < task.count) {
      if (isTimeToBreathe()) await breathe();
      signal?.throwIfAborted();
      items.push(item(items.length));
    }
    return items;
  },
};

/** A result, and the executor that took part: `serial` if the given one declined every task. */
export interface Driven<Result> {
  readonly result: Result;
  readonly executor: Executor;
}

/** Runs a computation to its end, handing its tasks to an executor. */
export async function drive<Result>(
  work: Work<Result>,
  executor: Executor = serial,
  { signal, timeout }: Stopping = {},
): Promise<Driven<Result>> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort(signal && abortReason(signal));
  const timer =
    timeout === undefined
      ? undefined
      : setTimeout(
          () => stopper.abort(timeoutReason(timeout)),
          Math.min(1000 * timeout, 2 ** 31 - 1),
        );
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  try {
    let used = serial;
    let step = work.next();
    while (!step.done) {
      const task = step.value;
      let items: unknown;
      try {
        if (isTimeToBreathe()) await breathe();
        stopper.signal.throwIfAborted();
        const runner = task && !executor.declines?.(task) ? (used = executor) : serial;
        items = task && (await runner.run(task, stopper.signal));
      } catch (error) {
        if (!stopper.signal.aborted) throw error;
        step = work.throw(new Stopped(abortReason(stopper.signal)));
        continue;
      }
      step = work.next(items);
    }
    return { result: step.value, executor: used };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  }
}
