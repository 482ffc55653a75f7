// Where only some roots will be listed, the others are proven to the usual 20 digits and no further.
import { MOST_PRINTED_DIGITS } from "../certificate/doubles/print.js";
import { bitsFor } from "../certificate/print.js";
import type { Ball } from "../number/ball.js";
import type { BigComplex } from "../number/big-complex.js";

export interface Listing {
  readonly real?: boolean;
  /** False only if the caller will drop every root whose printed disc lies within this one. */
  readonly mayList?: (disc: Ball) => boolean;
}

/** The relative accuracy to prove for the root at x, and for its conjugate if it has one. */
export type Goal = (x: BigComplex, hasConjugate: boolean) => number;

/** The disc that is asked about is this many bits smaller than its centre, and so holds the printed one. */
const MARGIN_BITS = 40;

function meetsRealAxis({ centre, radius }: Ball): boolean {
  return centre.imaginaryPart().magnitude() <= radius + 1;
}

export function goalFor(bits: number, { real, mayList }: Listing): Goal {
  const least = bitsFor(MOST_PRINTED_DIGITS);
  if (!(real || mayList) || bits <= least) return () => bits;
  const isWanted = (disc: Ball): boolean =>
    (!real || meetsRealAxis(disc)) && (!mayList || mayList(disc));
  return (x, hasConjugate) => {
    const [centre, radius] = [x.rounded(64), x.magnitude() - MARGIN_BITS];
    const centres = hasConjugate ? [centre, centre.conjugate()] : [centre];
    return centres.some((each) => isWanted({ centre: each, radius })) ? bits : least;
  };
}
