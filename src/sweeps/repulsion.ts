import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { kernels, workspace } from "../kernels/instance.js";
import { intoBand, type WideArray, wideLength } from "../number/wide.js";
import { FAR_AWAY, perBand, REPULSION, slotOfPoint } from "./band-tables.js";
import { multipoleNanoseconds, repulsionByMultipoles } from "./multipole/whole.js";

interface Input {
  readonly points: WideArray;
  readonly targets: Uint32Array;
}

export const repulsion = blockKind("repulsion", (_: undefined, { points, targets }: Input) => {
  const count = wideLength(points);
  const tableFor = perBand((band) => {
    const table = new Float64Array(8 * Math.ceil(count / 4)).fill(FAR_AWAY);
    for (let j = 0; j < count; j++) {
      const scale = intoBand(points, j, band);
      table[slotOfPoint(j)] = points[3 * j] * scale;
      table[slotOfPoint(j) + 2] = points[3 * j + 1] * scale;
    }
    return table;
  });
  return (from, to) => {
    const sums = new Float64Array(REPULSION * (to - from));
    for (let k = from; k < to; k++) {
      const i = targets[k];
      const sources = tableFor(points[3 * i + 2]);
      const { heap, table, scratch } = workspace(sources, REPULSION);
      heap[table + slotOfPoint(i)] = FAR_AWAY;
      kernels.reciprocalSum(
        8 * table,
        8 * (table + sources.length),
        points[3 * i],
        points[3 * i + 1],
        8 * scratch,
      );
      heap[table + slotOfPoint(i)] = points[3 * i];
      for (let part = 0; part < REPULSION; part++)
        sums[REPULSION * (k - from) + part] = heap[scratch + part];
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
