import type { Ball } from "../number/ball.js";
import { BigComplex } from "../number/big-complex.js";
import type { Magnitude } from "../number/magnitude.js";
import { coefficientsOf, granuleOf } from "../polynomial/coefficients.js";
import { largestTerm, polygonOf } from "../polynomial/newton-polygon.js";
import { degreeOf, isTermwise, numeratorsOf, type Polynomial } from "../polynomial/polynomial.js";
import { horner, hornerInBlocks } from "./big-floats.js";
import { costsOf } from "./costs.js";
import { evaluateInLimbs, type Request } from "./limbs.js";

export type { Request };

/** The size of the largest term of f at x: what cancellation starts from. */
export function peakAt(f: Polynomial, x: BigComplex): Magnitude {
  return largestTerm(polygonOf(f), x.magnitude());
}

function constantTerm(f: Polynomial, error: Magnitude): Ball {
  if (f.powers[0] !== 0) return { centre: BigComplex.ZERO, radius: -Infinity };
  if (!isTermwise(f)) return { centre: coefficientsOf(f)[0], radius: -Infinity };
  return { centre: coefficientsOf(f, polygonOf(f).heights[0] - error + 1)[0], radius: error };
}

/**
 * The numerator of f at each point, within the error asked for. It is quickest when the points
 * come in order of modulus.
 */
export function evaluate(f: Polynomial, requests: readonly Request[]): Ball[] {
  const values: Ball[] = [];
  while (values.length < requests.length) {
    const request = requests[values.length];
    const { x, error } = request;
    if (x.isZero || degreeOf(f) < 1) {
      values.push(constantTerm(f, error));
      continue;
    }
    const bits = Math.max(0, peakAt(f, x) - error);
    const { inLimbs, byTerms, inBlocks } = costsOf(f, bits, x.size, x.magnitude());
    if (Math.min(byTerms, inBlocks) < inLimbs) {
      const centre =
        inBlocks < byTerms ? hornerInBlocks(numeratorsOf(f), x, bits) : horner(f, x, bits);
      values.push({ centre, radius: error });
      continue;
    }
    const next = requests.at(values.length + 1);
    const gap = next ? Math.abs(next.x.magnitude() - x.magnitude()) : Infinity;
    if (next && gap * degreeOf(f) < 48 + bits / 4 && gap < 8)
      values.push(...evaluateInLimbs(f, [request, next]));
    else values.push(evaluateInLimbs(f, [request, request])[0]);
  }
  return values;
}

/**
 * The numerator of f at each point, to `bits` correct bits of its own size; a value that comes out
 * as exactly zero is returned as it is. `cancelled` guesses how many bits each loses to cancellation.
 */
export function evaluateRelative(
  f: Polynomial,
  requests: readonly { x: BigComplex; bits: number; cancelled: number }[],
): Ball[] {
  const peaks = requests.map(({ x }) => (x.isZero || degreeOf(f) < 1 ? 0 : peakAt(f, x)));
  const errors = requests.map(({ bits, cancelled }, i) => peaks[i] - bits - cancelled - 8);
  const values = new Array<Ball>(requests.length);
  for (let pending = requests.map((_, i) => i); pending.length > 0;) {
    const found = evaluate(
      f,
      pending.map((i) => ({ x: requests[i].x, error: errors[i] })),
    );
    pending = pending.filter((i, k) => {
      const { x, bits } = requests[i];
      const { centre, radius } = (values[i] = found[k]);
      const size = centre.magnitude();
      // f(x) is a multiple of 2^(degree * exponent of x) granules, so a value well below that is zero.
      const finest = Math.min(0, degreeOf(f) * x.exponent) + granuleOf(f) - 2;
      if (size - radius >= bits || radius === -Infinity || Math.max(size, radius) < finest)
        return false;
      errors[i] =
        size > radius + 2 ? size - bits - 4 : Math.max(2 * errors[i] - peaks[i], finest - bits - 4);
      return true;
    });
  }
  return values;
}
