import { type ClaimInDoubles, stepError, stepSize } from "../../certificate/doubles/inclusion.js";
import type { Wedge } from "../../certificate/doubles/wedge.js";
import { gapsOf } from "../../certificate/neighbours.js";
import { sampleSome } from "../../evaluation/in-doubles.js";
import { STEP, writeStep } from "../../evaluation/newton.js";
import { log2 } from "../../number/double.js";
import { pickWide, type WideArray, wideLength, wideMagnitude } from "../../number/wide.js";
import { degreeOf, isReal, type Polynomial } from "../../polynomial/polynomial.js";
import { takeStep } from "../refine/in-doubles.js";
import { iteratesOf, type PointList } from "./point-list.js";

const MOST_PASSES = 3;

/** A sector's points, each as near its root as a double can be, with their proven corrections. */
export function claimOf(f: Polynomial, list: PointList, wedge: Wedge): ClaimInDoubles {
  const real = isReal(f);
  const points = real ? onAndAboveAxis(list, wedge) : list.points.slice();
  const steps = new Float64Array(STEP * wideLength(points));
  const claim = { degree: degreeOf(f), real, points, steps };
  let pending = Array.from({ length: wideLength(points) }, (_, i) => i);
  for (let pass = 1; pending.length > 0; pass++) {
    const asked = pickWide(points, pending);
    const samples = sampleSome(f, asked, "proven");
    for (let k = 0; k < pending.length; k++) writeStep(asked, samples, k, steps, STEP * pending[k]);
    if (pass === MOST_PASSES) break;
    pending = pending.filter((i) => {
      const size = stepSize(claim, i);
      return size > wideMagnitude(points, i) - 52 && stepError(claim, i) < size - 8;
    });
    for (const i of pending) takeStep(claim, i);
  }
  return claim;
}

/** A point that is far nearer to the axis than to any other point, its partner included, is put on it. */
function onAndAboveAxis(list: PointList, { index, count }: Wedge): WideArray {
  const points = list.points.slice();
  const gaps = index === 0 || index === count - 1 ? gapsOf(iteratesOf(list).points) : undefined;
  const kept: number[] = [];
  for (let i = 0; i < list.ids.length; i++) {
    if (gaps && points[3 * i + 2] + log2(Math.abs(points[3 * i + 1])) < gaps[i] - 2)
      points[3 * i + 1] = 0;
    if (points[3 * i + 1] >= 0) kept.push(i);
  }
  return pickWide(points, kept);
}
