import { BigComplex, ROUNDING } from "./big-complex.js";
import { exp2, log2 } from "./double.js";
import { type Magnitude, minus, MOST_MAGNITUDE, plus, SLACK } from "./magnitude.js";

/** A closed disc that is proven to hold some number. Its radius is Infinity if nothing is known. */
export interface Ball {
  readonly centre: BigComplex;
  readonly radius: Magnitude;
  /** The number is proven real. */
  readonly isReal?: boolean;
}

export const UNBOUNDED: Ball = { centre: BigComplex.ZERO, radius: Infinity, isReal: false };

/** The ball that holds one number alone. */
export function pointBall(x: BigComplex): Ball {
  return { centre: x.at(Infinity), radius: -Infinity, isReal: x.im === 0n };
}

export function isRealBall({ centre, radius, isReal }: Ball): boolean {
  return isReal === true || (radius === -Infinity && centre.im === 0n);
}

/** An upper bound on the modulus of every number in the ball. */
export function largestIn(ball: Ball): Magnitude {
  return plus(ball.centre.magnitude(), ball.radius) + SLACK;
}

/** A lower bound on the difference of two sizes. It is -Infinity unless `a` is clearly the larger. */
export function excess(a: Magnitude, b: Magnitude): Magnitude {
  return b < a - 1 / 64 ? a + log2(1 - exp2(b - a + SLACK)) - SLACK : -Infinity;
}

/** A lower bound on the modulus. It is -Infinity if the ball holds zero, or all but reaches it. */
export function smallestIn({ centre, radius }: Ball): Magnitude {
  return excess(centre.magnitude(), radius);
}

/** Whether every number in the ball agrees with its centre to this many bits. */
export function hasBits({ centre, radius }: Ball, bits: number): boolean {
  return radius <= centre.magnitude() - bits;
}

/** A centre is rounded only if it is long, so exact numbers stay exact while they fit. */
export function roundedBall(
  centre: BigComplex,
  radius: Magnitude,
  isReal: boolean,
  bits: number,
): Ball {
  const top = centre.isZero ? -Infinity : centre.exponent + centre.size + 1;
  const reach = Math.max(top, radius);
  // SLACK covers the rounding of magnitudes only within these limits.
  if (!(reach < MOST_MAGNITUDE)) return UNBOUNDED;
  if (reach < -MOST_MAGNITUDE && reach > -Infinity)
    return { centre: BigComplex.ZERO, radius: 2 - MOST_MAGNITUDE, isReal };
  const bound = radius === -Infinity ? radius : Math.max(radius, -2 * MOST_MAGNITUDE);
  if (centre.size <= bits) return { centre, radius: bound + SLACK, isReal };
  return { centre: centre.rounded(bits), radius: plus(bound, top + 1 - bits) + SLACK, isReal };
}

export function addBalls(a: Ball, b: Ball, bits: number): Ball {
  const [x, y] = [a.centre.at(Infinity), b.centre.at(Infinity)];
  const [spread, isReal] = [plus(a.radius, b.radius), isRealBall(a) && isRealBall(b)];
  const gap = x.isZero || y.isZero ? 0 : x.exponent + x.size - y.exponent - y.size;
  if (Math.abs(gap) <= bits + 2) return roundedBall(x.add(y), spread, isReal, bits);
  const [larger, smaller] = gap > 0 ? [x, y] : [y, x];
  return roundedBall(larger, plus(spread, smaller.magnitude()), isReal, bits);
}

export function multiplyBalls(a: Ball, b: Ball, bits: number): Ball {
  if (a.radius === Infinity || b.radius === Infinity) return UNBOUNDED;
  const fromA = a.radius === -Infinity ? a.radius : a.radius + b.centre.magnitude();
  const fromB = b.radius === -Infinity ? b.radius : b.radius + plus(a.centre.magnitude(), a.radius);
  const centre = a.centre.at(Infinity).mul(b.centre.at(Infinity));
  return roundedBall(centre, plus(fromA, fromB), isRealBall(a) && isRealBall(b), bits);
}

/** A ball that holds every quotient, from `bits` >= 32; undefined if the divisor comes near zero. */
export function divideBalls(dividend: Ball, divisor: Ball, bits: number): Ball | undefined {
  const smallest = minus(divisor.centre.magnitude() - SLACK, divisor.radius);
  if (!(smallest > -Infinity)) return undefined;
  const centre = dividend.centre.at(bits).div(divisor.centre.at(bits));
  const size = centre.magnitude() + SLACK;
  // |a'/b' - a/b| <= (|a' - a| + |a/b| |b' - b|) / |b'|, and the centre took three roundings.
  const spread = plus(dividend.radius, size + divisor.radius) - smallest;
  return { centre: centre.at(Infinity), radius: plus(spread, size + ROUNDING + 2 - bits) + SLACK };
}
