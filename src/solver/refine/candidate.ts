// Newton's method for one root: how accurate each correction must be, and what to do with it.
import { ROOM_BITS } from "../../certificate/inclusion.js";
import type { Correction, CorrectionRequest } from "../../evaluation/newton.js";
import type { Ball } from "../../number/ball.js";
import type { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { type Magnitude, plus } from "../../number/magnitude.js";

export const MOST_PASSES = 100;

/** One point on its way to a proof. */
export interface Candidate extends Correction {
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

function targetOf({ x, room, bits }: Candidate): Magnitude {
  return Math.min(x.magnitude() - bits, room - ROOM_BITS);
}

/** How near its root a point must be for one more correction to prove the target. */
export function lastStepOf(candidate: Candidate, degree: number): Magnitude {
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

export function requestFor(candidate: Candidate, degree: number): CorrectionRequest {
  const { x, error, basin, cancelled } = candidate;
  const last = lastStepOf(candidate, degree);
  // The proof weighs the correction together with its error, so that too must be under the last step.
  const finest = Math.min(targetOf(candidate), last);
  const wanted = error <= last ? finest : rungBelow(error, basin, last - 2);
  return { x, expected: error, error: wanted - 3, cancelled };
}

/** Takes Newton's step and chooses the next arithmetic. False if the iteration is not converging. */
export function advance(candidate: Candidate, degree: number): boolean {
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
