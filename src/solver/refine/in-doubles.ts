// The usual case: simple roots, well conditioned, to about the accuracy of doubles.
import {
  certifyInDoubles,
  type ClaimInDoubles,
  isProven,
  stepError,
  stepSize,
} from "../../certificate/doubles/inclusion.js";
import { printFromDoubles } from "../../certificate/doubles/print.js";
import { gapsOf } from "../../certificate/neighbours.js";
import { bitsFor } from "../../certificate/print.js";
import { STEP, writeStep } from "../../evaluation/newton.js";
import { sampleSmall } from "../../evaluation/small.js";
import type { Work } from "../../execution/task.js";
import { log2 } from "../../number/double.js";
import { indices } from "../../number/order.js";
import {
  pickWide,
  setWide,
  toWideArray,
  type WideArray,
  wideLength,
  wideMagnitude,
} from "../../number/wide.js";
import { zeros } from "../../number/zeros.js";
import { degreeOf, type Factor, isReal } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { sampleAll } from "../../sweeps/sampling.js";
import { type Located, unfolded } from "../isolate.js";
import { approximationsOf } from "../iterates.js";
import { byModulus } from "../locate/aberth.js";

const MOST_PASSES = 3;

/** The roots of an isolated factor, to `digits` printed digits. Undefined if doubles do not suffice. */
export function* proveInDoubles(
  factor: Factor,
  located: Located,
  digits: number,
): Work<RootDocument[] | undefined> {
  const { base } = factor;
  const real = isReal(base);
  const bits = bitsFor(digits);
  const small = located.stride === 1 ? located.small : undefined;
  const points = pointsToProve(located, real);
  const count = wideLength(points);
  let pending: number[] = [];
  while (pending.length < count) pending.push(pending.length);
  const steps = zeros(STEP * count);
  const claim = { degree: degreeOf(base), real, points, steps };

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const asked = pass === 0 ? points : pickWide(points, pending);
    const samples = small ? sampleSmall(small, asked) : yield* sampleAll(base, asked, "proven");
    for (let k = 0; k < pending.length; k++) writeStep(asked, samples, k, steps, STEP * pending[k]);
    const verdicts = certifyInDoubles(claim);
    if (!verdicts) return undefined;

    pending = [];
    for (let i = 0; i < count; i++) {
      if (isProven(claim, verdicts, i, bits)) continue;
      const [room, modulus] = [verdicts.rooms[i], wideMagnitude(points, i)];
      // A better double may still do, unless the correction is far off or already that small.
      const size = stepSize(claim, i);
      if (!(size < room - 4 && size > modulus - 51 && stepError(claim, i) < size - 8))
        return undefined;
      pending.push(i);
    }
    if (pending.length === 0) return printFromDoubles(factor, claim, verdicts, digits);
    for (const i of pending) takeStep(claim, i);
  }
  return undefined;
}

/** Moves point i by its correction. A real point of a real polynomial stays real. */
export function takeStep({ real, points, steps }: ClaimInDoubles, i: number): void {
  const at = STEP * i;
  const im = real && points[3 * i + 1] === 0 ? 0 : points[3 * i + 1] - steps[at + 1];
  setWide(points, i, points[3 * i] - steps[at], im, points[3 * i + 2]);
}

/**
 * For a real polynomial. A root off the axis is at most twice its height from another, its conjugate,
 * so a point that is far nearer to the axis than its gap is put on it. Those below are then dropped.
 */
export function onAndAboveAxis(points: WideArray, gaps: Float64Array): WideArray {
  const isOnAxis = (i: number): boolean =>
    points[3 * i + 2] + log2(Math.abs(points[3 * i + 1])) < gaps[i] - 2;
  const kept: number[] = [];
  for (let i = 0; i < wideLength(points); i++)
    if (points[3 * i + 1] >= 0 || isOnAxis(i)) kept.push(i);
  const above = pickWide(points, kept);
  for (let k = 0; k < kept.length; k++) if (isOnAxis(kept[k])) above[3 * k + 1] = 0;
  return above;
}

function pointsToProve({ iterates, gaps, stride, small }: Located, real: boolean): WideArray {
  const all =
    stride === 1
      ? iterates.points
      : toWideArray(unfolded(approximationsOf(iterates), stride).map(({ x }) => x));
  const points = real ? onAndAboveAxis(all, stride === 1 ? gaps : gapsOf(all)) : all.slice();
  if (small && stride === 1) return points;
  return pickWide(points, byModulus(points, indices(wideLength(points))));
}
