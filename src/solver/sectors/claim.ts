import { type ClaimInDoubles, stepError, stepSize } from "../../certificate/doubles/inclusion.js";
import type { Wedge } from "../../certificate/doubles/wedge.js";
import { gapsOf } from "../../certificate/neighbours.js";
import { sampleSome } from "../../evaluation/in-doubles.js";
import { STEP, writeStep } from "../../evaluation/newton.js";
import { pickWide, wideLength, wideMagnitude } from "../../number/wide.js";
import { degreeOf, isReal, type Polynomial } from "../../polynomial/polynomial.js";
import { onAndAboveAxis, takeStep } from "../refine/in-doubles.js";
import { iteratesOf, type PointList } from "./point-list.js";

const MOST_PASSES = 3;

/** A sector's points, each as near its root as a double can be, with their proven corrections. */
export function claimOf(f: Polynomial, list: PointList, wedge: Wedge): ClaimInDoubles {
  const real = isReal(f);
  const points = real
    ? onAndAboveAxis(list.points, gapsBesideAxis(list, wedge))
    : list.points.slice();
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

/** Only the two wedges at the ends meet the axis. A point's partner counts among its neighbours. */
function gapsBesideAxis(list: PointList, { index, count }: Wedge): Float64Array {
  if (index === 0 || index === count - 1) return gapsOf(iteratesOf(list).points);
  return new Float64Array(list.ids.length).fill(-Infinity);
}
