import { kindNamed } from "../../workers/kinds.js";
import type { Range } from "./barrier.js";
import { replyFormat, sharedFormat, taskFormat } from "../redis/formats.js";
import { Recent } from "../../workers/recent.js";
import type { Order } from "../threads.js";

/** Bytes from Redis, in shared memory, with a name that stands for their contents. */
export interface Fetched {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface SliceRequest extends Range {
  readonly task: Fetched;
  readonly shared: Fetched;
}

interface Prepared {
  readonly count: number;
  readonly item: (index: number) => unknown;
}

/** A value that stays keeps the tables that were derived from it. */
const sharedValues = new Recent<unknown>(8);
const preparedTasks = new Recent<Promise<Prepared>>(4);

async function prepare({ task, shared }: SliceRequest): Promise<Prepared> {
  const { kind, input, count } = taskFormat.read(task.bytes);
  const value = sharedValues.get(shared.name, () => sharedFormat.read(shared.bytes).value);
  return { count, item: (await kindNamed(kind)).prepare(value, input) };
}

/** The reply to a slice; nothing, if it was stopped. */
export async function runSlice(order: SliceRequest & Order): Promise<Uint8Array | undefined> {
  const { from, to, stop } = order;
  const { count, item } = await preparedTasks.get(order.task.name, () => prepare(order));
  if (from >= to || to > count) throw new RangeError("the slice is not a part of its task");
  const started = performance.now();
  const items: unknown[] = [];
  for (let index = from; index < to; index++) {
    if (Atomics.load(stop, 0)) return undefined;
    items.push(item(index));
  }
  return replyFormat.toBytes({ from, items, milliseconds: performance.now() - started });
}
