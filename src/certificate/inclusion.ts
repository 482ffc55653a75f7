import type { Correction } from "../evaluation/newton.js";
import { type Ball, largestIn } from "../number/ball.js";
import type { BigComplex } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import { type Magnitude, minus, plus, SLACK } from "../number/magnitude.js";
import { degreeOf, type Factor, isReal, type Polynomial } from "../polynomial/polynomial.js";
import { gapsBetween } from "./neighbours.js";

/**
 * The claim that these points are near all the roots of a factor, one each. If the factor is real,
 * a point off the real axis stands for its conjugate too.
 */
export interface Claim extends Factor {
  readonly corrections: readonly Correction[];
}

export interface Verdict {
  /** The disc of this radius round the point meets no other such disc, and does not hold 0. */
  readonly room: Magnitude;
  /** Where the root is, if that could be shown. It is proven once every point has its enclosure. */
  readonly enclosure: Ball | undefined;
}

/** A ball that holds one root of the factor, and no other root of the polynomial within `room` / 2. */
export interface ProvenRoot extends Ball {
  readonly factor: Factor;
  readonly room: Magnitude;
  /** "pair" stands for the conjugate root too. */
  readonly symmetry: "real" | "pair" | "none";
}

/** An enclosure is this many bits smaller than its room, which leaves space to round it to decimals. */
export const ROOM_BITS = 10;

const FOUR_THIRDS: Magnitude = log2(4 / 3);

/** Whether the claim has as many points as the factor has roots. */
export function isComplete({ base, corrections }: Claim): boolean {
  const mirrored = isReal(base) ? corrections.filter(({ x }) => x.im !== 0n).length : 0;
  return corrections.length + mirrored === degreeOf(base);
}

/** Theorems 1 and 2 of docs/guarantee.md. It relies on nothing but the corrections' own bounds. */
export function certify(claims: readonly Claim[]): Verdict[][] {
  const points = claims.flatMap(({ corrections }) => corrections.map(({ x }) => x));
  const conjugates = claims
    .filter(({ base }) => isReal(base))
    .flatMap(({ corrections }) =>
      corrections.filter(({ x }) => x.im !== 0n).map(({ x }) => x.conjugate()),
    );
  const gaps = gapsBetween([...points, ...conjugates]);
  let [point, conjugate] = [0, points.length];
  return claims.map((claim) => {
    const [degree, real, complete] = [degreeOf(claim.base), isReal(claim.base), isComplete(claim)];
    return claim.corrections.map((correction) => {
      const room =
        Math.min(gaps[point++], real && correction.x.im !== 0n ? gaps[conjugate++] : Infinity) - 1;
      return { room, enclosure: complete ? enclose(correction, degree, room) : undefined };
    });
  });
}

/**
 * The verdict on a point that has moved on from one whose room is known. Its own room lies within that
 * one, so it needs no look at the others. A point on the axis must stay on it, and one off it off.
 */
export function verdictNear(
  before: { readonly x: BigComplex; readonly room: Magnitude },
  correction: Correction,
  base: Polynomial,
): Verdict {
  const { x } = correction;
  const shift = x.at(Infinity).sub(before.x.at(Infinity)).magnitude();
  const room = minus(before.room, shift + SLACK) - SLACK;
  const isAlike = !isReal(base) || (x.im === 0n) === (before.x.im === 0n);
  return { room, enclosure: isAlike ? enclose(correction, degreeOf(base), room) : undefined };
}

function enclose({ x, step }: Correction, degree: number, room: Magnitude): Ball | undefined {
  const radius = step ? enclosureRadius(largestIn(step), step.radius, degree, room) : Infinity;
  return step && radius < Infinity ? { centre: x.sub(step.centre), radius } : undefined;
}

/**
 * How far the root can be from x - N, for a correction N of at most `size`, known within `error`.
 * Infinity if the room is too small to show that it holds a root.
 */
export function enclosureRadius(
  size: Magnitude,
  error: Magnitude,
  degree: number,
  room: Magnitude,
): Magnitude {
  // Some root is within degree |N| of x. The others are beyond the room, so x - root = N / (1 - t)
  // with |t| <= degree |N| / room <= 1/4.
  const pull = size + log2(degree) - room;
  return pull <= -2 ? plus(error, size + pull + FOUR_THIRDS) + SLACK : Infinity;
}

/** The root near x, if its enclosure has `bits` relative bits and can be printed within its room. */
export function provenRoot(
  factor: Factor,
  real: boolean,
  x: BigComplex,
  { room, enclosure }: Verdict,
  bits: number,
): ProvenRoot | undefined {
  if (
    !enclosure ||
    !(enclosure.radius <= Math.min(enclosure.centre.magnitude() - bits, room - ROOM_BITS))
  )
    return undefined;
  // A disc that is its own mirror image, and holds one root of a real polynomial, holds a real one.
  const symmetry = !real ? "none" : x.im === 0n ? "real" : "pair";
  const centre = symmetry === "real" ? enclosure.centre.realPart() : enclosure.centre;
  return { centre, radius: enclosure.radius, factor, room, symmetry };
}
