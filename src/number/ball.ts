import { type BigComplex, ROUNDING } from "./big-complex.js";
import { type Magnitude, minus, plus, SLACK } from "./magnitude.js";

/** A closed disc that is proven to hold some number. */
export interface Ball {
  readonly centre: BigComplex;
  readonly radius: Magnitude;
}

/** An upper bound on the modulus of every number in the ball. */
export function largestIn(ball: Ball): Magnitude {
  return plus(ball.centre.magnitude(), ball.radius) + SLACK;
}

/** A ball that holds every quotient, from `bits` >= 32; undefined if the divisor comes near zero. */
export function divideBalls(dividend: Ball, divisor: Ball, bits: number): Ball | undefined {
  const smallest = minus(divisor.centre.magnitude() - SLACK, divisor.radius);
  if (smallest === -Infinity) return undefined;
  const centre = dividend.centre.at(bits).div(divisor.centre.at(bits));
  const size = centre.magnitude() + SLACK;
  // |a'/b' - a/b| <= (|a' - a| + |a/b| |b' - b|) / |b'|, and the centre took three roundings.
  const spread = plus(dividend.radius, size + divisor.radius) - smallest;
  return { centre: centre.at(Infinity), radius: plus(spread, size + ROUNDING + 2 - bits) + SLACK };
}
