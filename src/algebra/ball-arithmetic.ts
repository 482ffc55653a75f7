import { type Ball, divideBalls } from "../number/ball.js";
import { BigComplex, ROUNDING } from "../number/big-complex.js";
import { type Magnitude, plus, SLACK } from "../number/magnitude.js";
import { type Multivariate, UNIT } from "./multivariate.js";

export function exactBall(n: bigint): Ball {
  return { centre: BigComplex.of(n), radius: -Infinity };
}

export const ZERO: Ball = exactBall(0n);

/** Centres are computed exactly, and rounded here only if they are long. So an exact 0 stays one. */
function rounded(centre: BigComplex, radius: Magnitude, bits: number): Ball {
  if (centre.size <= bits) return { centre, radius: radius + SLACK };
  const rounding = centre.exponent + centre.size + ROUNDING - bits;
  return { centre: centre.rounded(bits), radius: plus(radius, rounding) + SLACK };
}

function sum(a: Ball, b: Ball, bits: number): Ball {
  return rounded(a.centre.add(b.centre), plus(a.radius, b.radius), bits);
}

function product(a: Ball, b: Ball, bits: number): Ball {
  const fromB = b.radius + plus(a.centre.magnitude(), a.radius);
  const spread = a.radius === -Infinity ? fromB : plus(fromB, a.radius + b.centre.magnitude());
  return rounded(a.centre.mul(b.centre), spread, bits);
}

/** A ball that holds f / g at every point of the given balls; nothing if g comes near zero there. */
export function quotientOver(
  f: Multivariate,
  g: Multivariate,
  balls: readonly Ball[],
  bits: number,
): Ball | undefined {
  const powers = balls.map((ball): (Ball | undefined)[] => [undefined, ball]);
  const powerOf = (unknown: number, k: number): Ball =>
    (powers[unknown][k] ??= product(
      powerOf(unknown, k >> 1),
      powerOf(unknown, (k + 1) >> 1),
      bits,
    ));
  const valueOf = (h: Multivariate): Ball =>
    h.reduce((total, term) => {
      const value = term.powers.reduce(
        (soFar, k, unknown) => (k === 0 ? soFar : product(soFar, powerOf(unknown, k), bits)),
        exactBall(term.coefficient),
      );
      return total === ZERO ? value : sum(total, value, bits);
    }, ZERO);
  return g === UNIT ? valueOf(f) : divideBalls(valueOf(f), valueOf(g), bits);
}
