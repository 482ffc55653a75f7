import { perform, type TaskKind, type Work } from "./task.js";

/** The input of a task whose items are blocks of consecutive elements. */
export type Blocked<Input> = Input & { readonly length: number; readonly block: number };

/** A kind of task from a function of a range of elements. */
export function blockKind<Shared, Input, Item>(
  name: string,
  prepare: (shared: Shared, input: Input) => (from: number, to: number) => Item,
): TaskKind<Shared, Blocked<Input>, Item> {
  return {
    name,
    prepare: (shared, input) => {
      const range = prepare(shared, input);
      return (index) =>
        range(index * input.block, Math.min(input.length, (index + 1) * input.block));
    },
  };
}

/** Blocks take about this long, so that threads share the work evenly and stop promptly. */
const BLOCK_NANOSECONDS = 300_000;

export interface Elements {
  readonly length: number;
  /** The rough time for each. */
  readonly nanoseconds: number;
  /** A block's length is a multiple of this. */
  readonly together?: number;
}

/** Blocks depend on the work alone, never on the executor, so every executor gives the same bits. */
export function performInBlocks<Shared, Input, Item>(
  kind: TaskKind<Shared, Blocked<Input>, Item>,
  shared: Shared,
  input: Input,
  { length, nanoseconds, together = 1 }: Elements,
): Work<Item[]> {
  const block = together * Math.ceil(Math.min(256, BLOCK_NANOSECONDS / nanoseconds) / together);
  const count = Math.ceil(length / block);
  return perform({
    kind,
    shared,
    input: { ...input, length, block },
    count,
    nanoseconds: length * nanoseconds,
  });
}

export function concatenate(items: readonly Float64Array[]): Float64Array {
  if (items.length === 1) return items[0];
  const whole = new Float64Array(items.reduce((length, item) => length + item.length, 0));
  let at = 0;
  for (const item of items) {
    whole.set(item, at);
    at += item.length;
  }
  return whole;
}
