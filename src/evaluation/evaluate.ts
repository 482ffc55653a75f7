import type { Ball } from "../number/ball.js";
import { BigComplex, ROUNDING } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import type { Magnitude } from "../number/magnitude.js";
import { coefficientsOf, largestTerm, polygonOf } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { evaluateInLimbs, LIMB_BITS, type Request } from "./limbs.js";
import { sparseSteps } from "./sparse.js";

export type { Request };

/** The size of the largest term of f at x: what cancellation starts from. */
export function peakAt(f: Polynomial, x: BigComplex): Magnitude {
  return largestTerm(polygonOf(f), x.magnitude());
}

function limbNanoseconds(f: Polynomial, bits: number, pointBits: number): number {
  const limbs = bits / LIMB_BITS + 5;
  const multiplierLimbs = Math.min((3 * pointBits) / LIMB_BITS + 3, 1.2 * limbs);
  return 4000 + degreeOf(f) * limbs * (1 + 0.13 * multiplierLimbs);
}

function bigIntNanoseconds(f: Polynomial, bits: number, pointBits: number): number {
  const steps = sparseSteps(f);
  const isDense = steps < 1.5 * f.powers.length;
  const [words, pointWords] = [bits / 64, (isDense ? Math.min(pointBits, bits) : bits) / 64];
  // The engine's multiplication turns subquadratic at a few dozen words.
  return steps * (500 + words * (10 + 4 * Math.min(pointWords, 8 * Math.sqrt(pointWords))));
}

/** The rough time to evaluate f at `bits` of precision, at a point of `pointBits`. */
export function evaluationNanoseconds(f: Polynomial, bits: number, pointBits: number): number {
  return Math.min(limbNanoseconds(f, bits, pointBits), bigIntNanoseconds(f, bits, pointBits));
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
      values.push({
        centre: f.powers[0] === 0 ? coefficientsOf(f)[0] : BigComplex.ZERO,
        radius: -Infinity,
      });
      continue;
    }
    const bits = Math.max(0, peakAt(f, x) - error);
    if (bigIntNanoseconds(f, bits, x.size) < limbNanoseconds(f, bits, x.size)) {
      values.push({ centre: horner(f, x, bits), radius: error });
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

/** Horner's rule in big floats, within 2^-accuracy of the largest term. */
function horner(f: Polynomial, point: BigComplex, accuracy: number): BigComplex {
  const { powers } = f;
  // Each of the terms meets at most 3 degree + 2 roundings, counting that of the point.
  const bits = Math.ceil(accuracy + log2(powers.length * (3 * degreeOf(f) + 2))) + ROUNDING + 8;
  const [x, coefficients] = [point.at(bits), coefficientsOf(f)];
  let value = BigComplex.ZERO.at(bits);
  for (let t = powers.length - 1; t >= 0; t--) {
    value = value.add(coefficients[t]);
    const gap = powers[t] - (t > 0 ? powers[t - 1] : 0);
    if (gap > 0) value = value.mul(x.pow(gap));
  }
  return value.at(Infinity);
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
      // f(x) is a multiple of 2^(degree * exponent of x), so a value well below that is zero.
      const finest = Math.min(0, degreeOf(f) * x.exponent) - 2;
      if (size - radius >= bits || radius === -Infinity || Math.max(size, radius) < finest)
        return false;
      errors[i] =
        size > radius + 2 ? size - bits - 4 : Math.max(2 * errors[i] - peaks[i], finest - bits - 4);
      return true;
    });
  }
  return values;
}
