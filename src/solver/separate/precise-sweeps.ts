// Where a high degree has many roots that are a little too ill conditioned for doubles, as a filter with
// a deep stop band has, a round of the secular form takes quadratic time. Sweeps on a grid's values do not.
import { SAMPLE } from "../../evaluation/sample.js";
import type { Work } from "../../execution/task.js";
import { exp2 } from "../../number/double.js";
import { wideToBig } from "../../number/wide.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { accurateCorrections } from "../../sweeps/corrections.js";
import { type Iterates, leadersOf } from "../iterates.js";
import { aberth, type Sampler } from "../locate/aberth.js";
import type { Observer } from "../observer.js";

/** From this degree, and so many points, a sweep takes under a fifth of the time of a round. */
const [LEAST_DEGREE, FEWEST_POINTS] = [14_000, 500];

/** Points that need more sweeps are far from their roots or in clusters, which the secular form does better. */
const MOST_SWEEPS = 25;

/** A correction is wanted to this many bits of its point. Doubles gave up where f′ had lost about the second. */
const [BITS, FIRST_CANCELLED] = [56, 48];

/** The secular form would take up any point that is not known to this many bits of its gap. */
const SETTLED_BITS = 30;

export function unsettledLeaders(iterates: Iterates, gaps: Float64Array): number[] {
  return leadersOf(iterates).filter((i) => !(iterates.errors[i] < gaps[i] - SETTLED_BITS));
}

export function suitsPreciseSweeps(f: Polynomial, active: readonly number[]): boolean {
  return degreeOf(f) >= LEAST_DEGREE && active.length >= FEWEST_POINTS;
}

/** Aberth sweeps in doubles, on Newton's corrections in multiprecision. */
export function* sweepPrecisely(
  f: Polynomial,
  iterates: Iterates,
  active: readonly number[],
  observer: Observer,
): Work<void> {
  const total = degreeOf(f);
  const cancelled = new Float64Array(total).fill(FIRST_CANCELLED);
  let bits = BITS;
  // f and x f′ are in the ratio of the correction to x.
  const sample: Sampler = function* (points, members) {
    const requests = Array.from(members, (i, k) => {
      const x = wideToBig(points, k);
      return { x, expected: x.magnitude(), error: x.magnitude() - BITS, cancelled: cancelled[i] };
    });
    const samples = new Float64Array(SAMPLE * members.length);
    for (const [k, found] of (yield* accurateCorrections(f, requests)).entries()) {
      cancelled[members[k]] = found.cancelled;
      bits = Math.max(bits, BITS + Math.ceil(found.cancelled));
      if (!found.step) continue;
      const [re, im, band] = points.subarray(3 * k, 3 * k + 3);
      const step = found.step.centre.timesPowerOfTwo(-band).toDoubles();
      samples.set([...step, re, im, exp2(found.step.radius - band), 0], SAMPLE * k);
    }
    return samples;
  };
  yield* aberth(iterates, {
    sample,
    active,
    mostSweeps: MOST_SWEEPS,
    swept: (maxCorrection, moving) =>
      observer.swept({ method: "aberth", bits, maxCorrection, moving, total }),
  });
}
