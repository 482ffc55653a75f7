// Many small, independent results, computed in batches that are sized by the clock.
import { perform, type TaskKind, type Work } from "../execution/task.js";

/** Each worker gets about this much between two reports of progress, in items of about this much. */
const BATCH_NANOSECONDS = 250_000_000;
const ITEM_NANOSECONDS = 4_000_000;

/** The points or rows of one task, and how many make an item. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly block: number;
}

/** A block of results goes as JSON, which travels faster than many small objects. */
export function itemsOf(
  { start, end, block }: Span,
  resultAt: (index: number) => unknown,
): (index: number) => string {
  return (index) => {
    const first = start + index * block;
    const length = Math.min(block, end - first);
    return JSON.stringify(Array.from({ length }, (_, k) => resultAt(first + k)));
  };
}

/**
 * Appends to `found` until it holds `total` results, so those so far outlast a stop. Timing sizes
 * the batches and their items, and no result depends on either.
 */
export function* inBatches<Shared, Result>(
  kind: TaskKind<Shared, Span, string>,
  shared: Shared,
  found: Result[],
  total: number,
  options: {
    readonly workers?: number;
    readonly onBatch?: () => void;
    /** For one result, if that is known. */ readonly nanoseconds?: number;
  },
): Work<void> {
  const workers = options.workers || 1;
  for (
    let size = options.nanoseconds ? workers : 1, each = options.nanoseconds || ITEM_NANOSECONDS;
    found.length < total;
  ) {
    const length = Math.min(size, total - found.length);
    const block = Math.ceil(ITEM_NANOSECONDS / each);
    const input = { start: found.length, end: found.length + length, block };
    const [count, started] = [Math.ceil(length / block), performance.now()];
    const items = yield* perform({ kind, shared, input, count, nanoseconds: length * each });
    each = (1e6 * (performance.now() - started) * Math.min(workers, count) + 1) / length;
    size = Math.min(8 * size, workers * Math.ceil(BATCH_NANOSECONDS / each));
    for (const item of items) found.push(...(JSON.parse(item) as Result[]));
    options.onBatch?.();
  }
}
