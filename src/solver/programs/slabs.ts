// The tasks that prove and list points in doubles. The points are in order of real part, and a slab is a
// run of them: "In slabs" in docs/guarantee.md.
import {
  isProven,
  stepSize,
  verdictsFrom,
  withConjugates,
} from "../../certificate/doubles/inclusion.js";
import { printFromDoubles } from "../../certificate/doubles/print.js";
import { gapsOf } from "../../certificate/neighbours.js";
import { inOrder } from "../../certificate/print.js";
import { STEP } from "../../evaluation/newton.js";
import { blockKind } from "../../execution/blocks.js";
import type { TaskKind } from "../../execution/task.js";
import { exponentOf, log2, modulus, powerOfTwo } from "../../number/double.js";
import { SLACK } from "../../number/magnitude.js";
import { pickWide, type WideArray, wideLength, wideMagnitude } from "../../number/wide.js";
import { ONE } from "../../polynomial/arithmetic.js";
import { compiled } from "../../programs/compiled.js";
import { stepsInDoubleDoubles } from "../../programs/in-double-doubles.js";
import type { RootDocument } from "../../result/document.js";
import { linesOf } from "../../result/listing.js";
import type { Evaluated } from "./parts.js";

/** Points of band 0, in order of real part. It travels once for both tasks. */
export interface Sorted {
  readonly factor: Evaluated;
  readonly real: boolean;
  readonly points: WideArray;
}

/** The radius of a point is Infinity if it is left to big floats. */
export interface Judged {
  readonly steps: Float64Array;
  readonly rooms: Float64Array;
  readonly radii: Float64Array;
}

/** A point that is proven here has a room of at least its modulus over 2 to this power. */
export const LEAST_ROOM_BITS = 36;

/** And it moves by less than its modulus over 2 to this power, which keeps the slabs in order. */
export const MOST_MOVE_BITS = 40;

/** A root this short in binary is tried exactly. Balls stay exact while they fit. */
export const SHORT_BITS = 16;

function mayBeShort(re: number, im: number): boolean {
  const up = powerOfTwo(SHORT_BITS - exponentOf(modulus(re, im)));
  return modulus(re * up - Math.round(re * up), im * up - Math.round(im * up)) < 1e-6;
}

/** A slab sees `halo` more points on each side. Any other is at least as far off as its real part is. */
export function gapsInSlab(
  { real, points }: Omit<Sorted, "factor">,
  from: number,
  to: number,
  halo: number,
): Float64Array {
  const [first, end] = [Math.max(0, from - halo), Math.min(wideLength(points), to + halo)];
  const left = first > 0 ? points[3 * (first - 1)] : -Infinity;
  const right = end < wideLength(points) ? points[3 * end] : Infinity;
  const seen = points.subarray(3 * first, 3 * end);
  return gapsOf(real ? withConjugates(seen) : seen)
    .subarray(from - first, to - first)
    .map((gap, k) => {
      const re = points[3 * (from + k)];
      return Math.min(gap, log2(Math.min(re - left, right - re)) - SLACK);
    });
}

const HALO = 128;

export const judging = blockKind(
  "program-judge",
  (sorted: Sorted, { bits }: { bits: number }) =>
    (from, to): Judged => {
      const { factor, real } = sorted;
      const points = sorted.points.subarray(3 * from, 3 * to);
      const steps = stepsInDoubleDoubles(compiled(factor.program), points);
      const claim = { degree: factor.degree, real, points, steps };
      const verdicts = verdictsFrom(claim, gapsInSlab(sorted, from, to, HALO));
      for (let i = 0; i < to - from; i++) {
        const size = wideMagnitude(points, i);
        const isDone =
          isProven(claim, verdicts, i, bits) &&
          verdicts.rooms[i] >= size - LEAST_ROOM_BITS &&
          stepSize(claim, i) < size - MOST_MOVE_BITS &&
          !mayBeShort(points[3 * i], points[3 * i + 1]);
        if (!isDone) verdicts.radii[i] = Infinity;
      }
      return { steps, ...verdicts };
    },
);

export interface Printing extends Judged {
  readonly multiplicity: number;
  readonly digits: number;
  /** Part k lists the points from cut k up to the next, and the k-th of the roots that are printed already. */
  readonly cuts: readonly number[];
  readonly printed: readonly (readonly RootDocument[])[];
}

export const listing: TaskKind<Sorted, Printing, Uint8Array> = {
  name: "program-list",
  prepare:
    ({ factor, real, points }, { steps, rooms, radii, multiplicity, digits, cuts, printed }) =>
    (part) => {
      const done: number[] = [];
      for (let i = cuts[part]; i < cuts[part + 1]; i++) if (radii[i] < Infinity) done.push(i);
      const picked = (values: Float64Array, width: number): Float64Array =>
        new Float64Array(width * done.length).map(
          (_, at) => values[width * done[Math.floor(at / width)] + (at % width)],
        );
      const roots = printFromDoubles(
        { base: ONE, multiplicity },
        { degree: factor.degree, real, points: pickWide(points, done), steps: picked(steps, STEP) },
        { rooms: picked(rooms, 1), radii: picked(radii, 1) },
        digits,
      );
      return new TextEncoder().encode(linesOf(inOrder(roots.concat(printed[part]))));
    },
};
