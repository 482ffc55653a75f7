import { exp2, log2 } from "./double.js";

/**
 * A size, held as its base-2 logarithm so that it never overflows: -Infinity is zero, and a
 * product of sizes is a sum.
 */
export type Magnitude = number;

/** A solve whose terms could pass this magnitude is refused. Below it, a rounding costs under 2^-16. */
export const MOST_MAGNITUDE: Magnitude = 68_719_476_736;

/** Added to an upper bound and taken from a lower one. It covers 60 roundings. */
export const SLACK: Magnitude = 1 / 1024;

export const LOG2_10 = 3.321928094887362;

/** The magnitude of the sum of two sizes. */
export function plus(a: Magnitude, b: Magnitude): Magnitude {
  const larger = Math.max(a, b);
  const gap = Math.min(a, b) - larger;
  return gap > -60 ? larger + log2(1 + exp2(gap)) : larger;
}

/** The magnitude of the difference of two sizes; zero unless `b` is at most half of `a`. */
export function minus(a: Magnitude, b: Magnitude): Magnitude {
  return b <= a - 1 ? a + log2(1 - exp2(b - a)) : -Infinity;
}
