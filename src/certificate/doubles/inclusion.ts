// The proof of ../inclusion.ts on flat arrays, with no big float made for any root.
import { STEP } from "../../evaluation/newton.js";
import { log2, modulus } from "../../number/double.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";
import { type WideArray, wideArray, wideLength, wideMagnitude } from "../../number/wide.js";
import { zeros } from "../../number/zeros.js";
import { enclosureRadius, ROOM_BITS } from "../inclusion.js";
import { gapsOf } from "../neighbours.js";

/** The claim that these points are near all the roots of a polynomial, one each. */
export interface ClaimInDoubles {
  readonly degree: number;
  /** The polynomial is real, and a point off the axis stands for its conjugate too. */
  readonly real: boolean;
  readonly points: WideArray;
  /** Newton's correction at each point, as `writeStep` gives it. */
  readonly steps: Float64Array;
}

/** Root i is within radius i of point i minus its step. That is proven once every radius is finite. */
export interface VerdictsInDoubles {
  readonly rooms: Float64Array;
  readonly radii: Float64Array;
}

/** An upper bound on the modulus of correction i. */
export function stepSize({ points, steps }: ClaimInDoubles, i: number): Magnitude {
  const at = STEP * i;
  return points[3 * i + 2] + log2(modulus(steps[at], steps[at + 1]) + steps[at + 2]) + SLACK;
}

export function stepError({ points, steps }: ClaimInDoubles, i: number): Magnitude {
  return points[3 * i + 2] + log2(steps[STEP * i + 2]) + SLACK;
}

/** Theorems 1 and 2 of docs/guarantee.md. Undefined if the points do not number the degree. */
export function certifyInDoubles(claim: ClaimInDoubles): VerdictsInDoubles | undefined {
  const { degree, real, points } = claim;
  const everyPoint = real ? withConjugates(points) : points;
  if (wideLength(everyPoint) !== degree) return undefined;
  return verdictsFrom(claim, gapsOf(everyPoint));
}

/** From a lower bound on each point's distance to any other, which is also at most half its modulus. */
export function verdictsFrom(claim: ClaimInDoubles, gaps: Float64Array): VerdictsInDoubles {
  const { degree, points } = claim;
  const [rooms, radii] = [zeros(wideLength(points)), zeros(wideLength(points))];
  for (let i = 0; i < rooms.length; i++) {
    rooms[i] = gaps[i] - 1;
    radii[i] = enclosureRadius(stepSize(claim, i), stepError(claim, i), degree, rooms[i]);
  }
  return { rooms, radii };
}

/** Whether root i has `bits` relative bits, and can be printed within its room. */
export function isProven(
  { points }: ClaimInDoubles,
  { rooms, radii }: VerdictsInDoubles,
  i: number,
  bits: number,
): boolean {
  return radii[i] <= Math.min(wideMagnitude(points, i) - bits - SLACK, rooms[i] - ROOM_BITS);
}

export function withConjugates(points: WideArray): WideArray {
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
