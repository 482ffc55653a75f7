import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { type WideArray, wideLength } from "../number/wide.js";
import { FAR_AWAY, REPULSION, slotOfPoint } from "./band-tables.js";
import { multipoleNanoseconds, repulsionByMultipoles } from "./multipole/whole.js";
import { tablesOf } from "./point-table.js";

interface Input {
  readonly points: WideArray;
  readonly targets: Uint32Array;
}

export const repulsion = blockKind("repulsion", (_: undefined, { points, targets }: Input) => {
  const tableFor = tablesOf(points);
  return (from, to) => {
    const sums = new Float64Array(REPULSION * (to - from));
    for (let k = from; k < to; k++) {
      const i = targets[k];
      const { kernels, heap, end } = tableFor(points[3 * i + 2]);
      heap[slotOfPoint(i)] = FAR_AWAY;
      kernels.reciprocalSum(0, 8 * end, points[3 * i], points[3 * i + 1], 8 * end);
      heap[slotOfPoint(i)] = points[3 * i];
      for (let part = 0; part < REPULSION; part++)
        sums[REPULSION * (k - from) + part] = heap[end + part];
    }
    return sums;
  };
});

/** The sums of Aberth's method. */
export function* repulsionAt(points: WideArray, targets: Uint32Array): Work<Float64Array> {
  const elements = { length: targets.length, nanoseconds: 30 + 0.5 * wideLength(points) };
  const isQuicker =
    multipoleNanoseconds(wideLength(points), targets.length) <
    elements.length * elements.nanoseconds;
  if (isQuicker && points.every((band, at) => at % 3 !== 2 || band === points[2]))
    return yield* repulsionByMultipoles(points, targets);
  return concatenate(yield* performInBlocks(repulsion, undefined, { points, targets }, elements));
}
