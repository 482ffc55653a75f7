import type { Correction } from "../evaluation/newton.js";
import { type Ball, largestIn } from "../number/ball.js";
import { log2 } from "../number/double.js";
import { type Magnitude, plus, SLACK } from "../number/magnitude.js";
import { degreeOf, type Factor, isReal } from "../polynomial/polynomial.js";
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

/** Whether the claim has as many points as the factor has roots. */
function isComplete({ base, corrections }: Claim): boolean {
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

function enclose({ x, step }: Correction, degree: number, room: Magnitude): Ball | undefined {
  if (step === undefined) return undefined;
  // Some root is within degree |N| of x.
  const size = largestIn(step);
  if (!(size + log2(degree) <= room - 2) || room === -Infinity) return undefined;
  // The others are beyond the room, so x - root = N / (1 - t) with |t| <= (degree - 1) |N| / room <= 1/4.
  const pull = size + log2(degree - 1) - room;
  return {
    centre: x.sub(step.centre),
    radius: plus(step.radius, size + pull + log2(4 / 3)) + SLACK,
  };
}
