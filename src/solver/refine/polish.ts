import type { Correction, CorrectionRequest } from "../../evaluation/newton.js";
import type { Work } from "../../execution/task.js";
import type { Ball } from "../../number/ball.js";
import type { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { type Magnitude, plus } from "../../number/magnitude.js";
import { largest, sortedBy } from "../../number/order.js";
import { degreeOf, type Factor, isReal } from "../../polynomial/polynomial.js";
import { accurateCorrections, bitsFor, quickCorrections } from "../../sweeps/corrections.js";
import { certify, type ProvenRoot, provenRoot, ROOM_BITS } from "../../certificate/inclusion.js";
import { gapsBetween } from "../../certificate/neighbours.js";
import type { Approximation } from "../iterates.js";
import type { Goal } from "../listing.js";
import type { Observer } from "../observer.js";

/** A square-free factor, with a point near each of its roots. */
export interface Isolated extends Factor {
  readonly points: readonly Approximation[];
}

/** An approximation to a root of the whole polynomial. */
export interface Estimate extends Approximation {
  readonly multiplicity: number;
}

/** One point on its way to a proof. */
interface Candidate extends Correction {
  x: BigComplex;
  step: Ball | undefined;
  error: Magnitude;
  /** The distance to the nearest other root of the same factor, which sets Newton's rate. */
  readonly basin: Magnitude;
  room: Magnitude;
  lastStep: Magnitude;
  /** The relative accuracy to prove. */
  bits: number;
  cancelled: number;
  next: "double-double" | "multiprecision" | "nothing";
}

interface Track extends Factor {
  readonly corrections: Candidate[];
}

const MOST_PASSES = 100;

/**
 * Newton's method, each root at the precision that it needs, until the certifier proves every root
 * to `bits` relative bits. Undefined if the points turn out not to be near distinct roots.
 */
export function* polish(
  factors: readonly Isolated[],
  bits: number | Goal,
  observer: Observer<Estimate>,
): Work<ProvenRoot[] | undefined> {
  const goal = typeof bits === "number" ? () => bits : bits;
  const tracks = factors.map((factor): Track => ({
    ...factor,
    corrections: candidatesFor(factor, goal),
  }));
  if (tracks.some((track) => estimatesOf(track).length !== degreeOf(track.base))) return undefined;
  observer.holds(() => tracks.flatMap(estimatesOf));
  const total = tracks.reduce((count, { corrections }) => count + corrections.length, 0);

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const precisions: number[] = [];
    for (const track of tracks) precisions.push(yield* correct(track));
    const verdicts = certify(tracks);
    const proven: ProvenRoot[] = [];
    const steps: Magnitude[] = [];
    let hasMoved = false;
    for (const [k, track] of tracks.entries()) {
      const real = isReal(track.base);
      for (const [i, candidate] of track.corrections.entries()) {
        const root = provenRoot(track, real, candidate.x, verdicts[k][i], candidate.bits);
        // The goal was set from an estimate, and the root may turn out to be one that is listed.
        if (root) candidate.bits = Math.max(candidate.bits, goal(root.centre, real));
        candidate.room = verdicts[k][i].room;
        if (root && root.radius <= root.centre.magnitude() - candidate.bits) {
          proven.push(root);
          candidate.next = "nothing";
        } else {
          const before = candidate.x;
          steps.push(candidate.step?.centre.magnitude() ?? -Infinity);
          if (!advance(candidate, degreeOf(track.base))) return undefined;
          hasMoved ||= candidate.x !== before;
        }
      }
    }
    if (proven.length === total) return proven;
    // A pass that only asks for tighter bounds is no sweep.
    if (!hasMoved) continue;
    observer.swept({
      method: "newton",
      bits: largest(precisions),
      maxCorrection: largest(steps),
      moving: steps.length,
      total,
    });
  }
  return undefined;
}

/** Of a real factor, only the points on and above the real axis are kept. */
function candidatesFor({ base, points }: Isolated, goal: Goal): Candidate[] {
  const [gaps, real] = [gapsBetween(points.map(({ x }) => x)), isReal(base)];
  const candidates: Candidate[] = [];
  points.forEach(({ x, error, cancelled = 0 }, i) => {
    const [basin, size] = [gaps[i], x.magnitude()];
    // A root off the axis is at most twice its height from another: its own conjugate.
    const isOnAxis = real && x.imaginaryPart().magnitude() < basin - 2;
    if (real && !isOnAxis && x.im < 0n) return;
    const fitsDoubles = error > size - 60 && basin > size - 40 && cancelled < 50;
    candidates.push({
      x: isOnAxis ? x.realPart() : x,
      step: undefined,
      error: Math.min(error, basin - 4),
      basin,
      room: basin - 1,
      lastStep: basin - 2,
      bits: goal(x, real),
      cancelled,
      next: fitsDoubles ? "double-double" : "multiprecision",
    });
  });
  return sortedBy(candidates, ({ x }) => x.magnitude());
}

function estimatesOf({ base, multiplicity, corrections }: Track): Estimate[] {
  const real = isReal(base);
  const estimates = corrections.map(({ x, error }) => ({ x, error, multiplicity }));
  const conjugates = estimates
    .filter(({ x }) => real && x.im !== 0n)
    .map((above) => ({ ...above, x: above.x.conjugate() }));
  return [...estimates, ...conjugates];
}

function targetOf({ x, room, bits }: Candidate): Magnitude {
  return Math.min(x.magnitude() - bits, room - ROOM_BITS);
}

/** How near its root a point must be for one more correction to prove the target. */
function lastStepOf(candidate: Candidate, degree: number): Magnitude {
  const { room } = candidate;
  return Math.min((targetOf(candidate) + room - log2(degree)) / 2, room - log2(degree)) - 3;
}

/**
 * Newton's step squares the error, in units of the basin. Counted back from the goal, each rung has
 * half the bits of the next, so that no late step is paid for in full and then gains little.
 */
function rungBelow(error: Magnitude, basin: Magnitude, goal: Magnitude): Magnitude {
  const reach = 2 * error - basin;
  // Points that have met leave each other no room, and so have no goal.
  let rung = goal > -Infinity ? goal : reach;
  while (rung < reach && rung < basin - 16) rung = (rung + basin) / 2 - 2;
  return Math.max(reach, Math.min(rung, error - 16));
}

function requestFor(candidate: Candidate, degree: number): CorrectionRequest {
  const { x, error, basin, cancelled } = candidate;
  const last = lastStepOf(candidate, degree);
  // The proof weighs the correction together with its error, so that too must be under the last step.
  const finest = Math.min(targetOf(candidate), last);
  const wanted = error <= last ? finest : rungBelow(error, basin, last - 2);
  return { x, expected: error, error: wanted - 3, cancelled };
}

/** Computes the corrections that are wanted, and returns the highest precision used. */
function* correct({ base, corrections }: Track): Work<number> {
  const quick = corrections.filter(({ next }) => next === "double-double");
  if (quick.length > 0) {
    const found = yield* quickCorrections(
      base,
      quick.map(({ x }) => x),
    );
    quick.forEach((candidate, i) => Object.assign(candidate, found[i]));
  }
  const slow = corrections.filter(({ next }) => next === "multiprecision");
  if (slow.length === 0) return 106;
  const requests = slow.map((candidate) => requestFor(candidate, degreeOf(base)));
  const found = yield* accurateCorrections(base, requests);
  slow.forEach((candidate, i) => Object.assign(candidate, found[i]));
  return largest(requests.map(bitsFor));
}

/** Takes Newton's step and chooses the next arithmetic. False if the iteration is not converging. */
function advance(candidate: Candidate, degree: number): boolean {
  const { x, step, basin, next: last } = candidate;
  candidate.step = undefined;
  candidate.next = "multiprecision";
  if (step === undefined) return last === "double-double";
  const length = step.centre.magnitude();
  if (length < step.radius + 2) {
    candidate.error = Math.min(candidate.error, step.radius + 3);
    return true;
  }
  if (length > candidate.lastStep - 1) return false;
  const size = x.magnitude();
  const error = plus(step.radius, 2 * length - basin + 1);
  const doublesSuffice =
    last === "double-double" &&
    length > size - 48 &&
    step.radius < length - 12 &&
    lastStepOf(candidate, degree) > size - 51;
  candidate.x = x.sub(step.centre).rounded(doublesSuffice ? 53 : Math.ceil(size - error) + 6);
  candidate.error = doublesSuffice ? Math.max(error, size - 52) : error;
  candidate.lastStep = length;
  if (doublesSuffice) candidate.next = "double-double";
  return true;
}
