// All the points, as the kernels that sum over them read them. They have a memory of their own, since
// their sums take turns with evaluations, whose tables are long.
import { instantiate, type Kernels } from "../kernels/instance.js";
import { intoBand, type WideArray, wideLength } from "../number/wide.js";
import { FAR_AWAY, slotOfPoint } from "./band-tables.js";

/** Positions are in doubles. The table starts at 0, and there is room for a kernel's output at its end. */
export interface PointTable {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
  readonly end: number;
}

let memory: Omit<PointTable, "end"> | undefined;
let lastUser: unknown;

function layOut(heap: Float64Array, points: WideArray, band: number): void {
  for (let j = 0, count = wideLength(points); j < count; j++) {
    const scale = intoBand(points, j, band);
    heap[slotOfPoint(j)] = points[3 * j] * scale;
    heap[slotOfPoint(j) + 2] = points[3 * j + 1] * scale;
  }
}

/** Gives the points in the units of a band. A table is good until the next call of any such function. */
export function tablesOf(points: WideArray): (band: number) => PointTable {
  const end = 8 * Math.ceil(wideLength(points) / 4);
  let last: { band: number; table: PointTable } | undefined;
  return (band) => {
    if (last && lastUser === last && last.band === band) return last.table;
    if (!memory || memory.heap.length < end + 8) memory = instantiate(16 * (end + 8));
    memory.heap.fill(FAR_AWAY, Math.max(0, end - 8), end);
    layOut(memory.heap, points, band);
    lastUser = last = { band, table: { kernels: memory.kernels, heap: memory.heap, end } };
    return last.table;
  };
}
