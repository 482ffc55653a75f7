// The usual case: simple roots, well conditioned, to about the accuracy of doubles. The proof is
// that of certify.ts, on flat arrays, with no big float made for any root.
import { STEP, writeStep } from "../../evaluation/newton.js";
import { sampleSmall } from "../../evaluation/small.js";
import type { Work } from "../../execution/task.js";
import { log2, modulus } from "../../number/double.js";
import { SLACK } from "../../number/magnitude.js";
import {
  pickWide,
  setWide,
  toWideArray,
  type WideArray,
  wideArray,
  wideLength,
  wideMagnitude,
} from "../../number/wide.js";
import { zeros } from "../../number/zeros.js";
import { degreeOf, isReal, type Factor } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { sampleAll } from "../../sweeps/sampling.js";
import { byModulus } from "../../solver/locate/aberth.js";
import { enclosureRadius } from "../inclusion.js";
import { type Located, unfolded } from "../../solver/isolate.js";
import { gapsOf } from "../neighbours.js";
import { ROOM_BITS } from "../../solver/refine/polish.js";
import { bitsFor } from "../print.js";
import { approximationsOf } from "../../solver/iterates.js";
import { printFromDoubles } from "./print.js";

/** Double-doubles can print this many digits. */
export const MOST_PRINTED_DIGITS = 20;

const MOST_PASSES = 3;

/** The roots of an isolated factor, to `digits` printed digits. Undefined if doubles do not suffice. */
export function* proveInDoubles(
  factor: Factor,
  located: Located,
  digits: number,
): Work<RootDocument[] | undefined> {
  const { base } = factor;
  const degree = degreeOf(base);
  const real = isReal(base);
  const bits = bitsFor(digits);
  const small = located.stride === 1 ? located.small : undefined;
  const points = pointsToProve(located, real);
  const count = wideLength(points);
  let pending: number[] = [];
  while (pending.length < count) pending.push(pending.length);
  const steps = zeros((STEP + 1) * count);

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const asked = pass === 0 ? points : pickWide(points, pending);
    const samples = small ? sampleSmall(small, asked) : yield* sampleAll(base, asked, "proven");
    for (let k = 0; k < pending.length; k++)
      writeStep(asked, samples, k, steps, (STEP + 1) * pending[k]);
    const everyPoint = real ? withConjugates(points) : points;
    if (wideLength(everyPoint) !== degree) return undefined;
    const gaps = gapsOf(everyPoint);

    pending = [];
    for (let i = 0, at = 0; i < count; i++, at += STEP + 1) {
      const band = points[3 * i + 2];
      const size = band + log2(modulus(steps[at], steps[at + 1]) + steps[at + 2]) + SLACK;
      const error = band + log2(steps[at + 2]) + SLACK;
      const room = gaps[i] - 1;
      const target = Math.min(wideMagnitude(points, i) - bits - SLACK, room - ROOM_BITS);
      steps[at + STEP] = enclosureRadius(size, error, degree, room);
      if (steps[at + STEP] <= target) continue;
      // A better double may still do, unless the correction is far off or already that small.
      if (!(size < room - 4 && size > wideMagnitude(points, i) - 51 && error < size - 8))
        return undefined;
      pending.push(i);
    }
    if (pending.length === 0)
      return printFromDoubles(factor, { points, steps, gaps, real }, digits);
    for (const i of pending) {
      const at = (STEP + 1) * i;
      const im = real && points[3 * i + 1] === 0 ? 0 : points[3 * i + 1] - steps[at + 1];
      setWide(points, i, points[3 * i] - steps[at], im, points[3 * i + 2]);
    }
  }
  return undefined;
}

/** Of a real polynomial, only the points on and above the real axis are kept. */
function pointsToProve(
  { swarm, gaps: knownGaps, stride, small }: Located,
  real: boolean,
): WideArray {
  const all =
    stride === 1
      ? swarm.points
      : toWideArray(unfolded(approximationsOf(swarm), stride).map(({ x }) => x));
  const gaps = stride === 1 ? knownGaps : gapsOf(all);
  const isOnAxis = (i: number): boolean =>
    real && all[3 * i + 2] + log2(Math.abs(all[3 * i + 1])) < gaps[i] - 2;
  const kept: number[] = [];
  for (let i = 0; i < gaps.length; i++)
    if (!real || all[3 * i + 1] >= 0 || isOnAxis(i)) kept.push(i);
  const order = small && stride === 1 ? kept : byModulus(all, kept);
  const points = pickWide(all, order);
  for (let k = 0; k < order.length; k++) if (isOnAxis(order[k])) points[3 * k + 1] = 0;
  return points;
}

function withConjugates(points: WideArray): WideArray {
  let length = wideLength(points);
  for (let at = 1; at < points.length; at += 3) if (points[at] !== 0) length++;
  const all = wideArray(length);
  for (let at = 0; at < points.length; at++) all[at] = points[at];
  for (let at = 0, to = points.length; at < points.length; at += 3) {
    if (points[at + 1] === 0) continue;
    all[to++] = points[at];
    all[to++] = -points[at + 1];
    all[to++] = points[at + 2];
  }
  return all;
}
