import { runErrands } from "../../workers/errands.js";
import { kindNamed } from "../../workers/kinds.js";
import type { Errands } from "../../workers/message.js";
import { Recent } from "../../workers/recent.js";
import { sharedFormat, taskFormat, type ValueOf } from "../redis/formats.js";
import type { Order } from "../threads.js";
import type { Range } from "./barrier.js";
import { writeReply } from "./reply.js";

/** Bytes from Redis, in shared memory, with a name that stands for their contents. */
export interface Fetched {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface SliceRequest extends Range {
  readonly task: Fetched;
  readonly shared: Fetched;
  readonly errands?: Errands;
  readonly worker: { readonly id: string; readonly threads: number };
}

/** A value that stays keeps the tables that were derived from it. */
const sharedValues = new Recent<unknown>(8);
const tasks = new Recent<ValueOf<typeof taskFormat>>(4);
const preparedTasks = new Recent<(index: number) => unknown>(4);

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The reply to a slice; nothing, if it was stopped. With no slice, it lets go of all that it holds. */
export async function runSlice(
  order: Partial<SliceRequest> & Order,
): Promise<Uint8Array | undefined> {
  if (!order.task) {
    for (const held of [sharedValues, tasks, preparedTasks]) held.clear();
    return undefined;
  }
  const { from, to, stop, task, shared, errands, worker } = order as SliceRequest & Order;
  const before = cpuSeconds() / worker.threads;
  const { kind, input, count } = tasks.get(task.name, () => taskFormat.read(task.bytes));
  if (from >= to || to > count) throw new RangeError("the slice is not a part of its task");
  const value = sharedValues.get(shared.name, () => sharedFormat.read(shared.bytes).value);
  const isStopped = (): boolean => Atomics.load(stop, 0) !== 0;
  const stateless = errands ? undefined : await kindNamed(kind);
  const item = stateless && preparedTasks.get(task.name, () => stateless.prepare(value, input));

  const started = performance.now();
  const items = errands
    ? runErrands(kind, value, input, errands, isStopped).map(([, report]) => report)
    : [];
  for (let index = from; item && index < to && !isStopped(); index++) items.push(item(index));
  if (isStopped()) return undefined;
  const meter: [string, number, number] = [worker.id, before, cpuSeconds() / worker.threads];
  return writeReply({ from, items, milliseconds: performance.now() - started, meter });
}
