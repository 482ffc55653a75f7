// 1/Γ and its derivatives. Unlike Γ it has no poles, so a formula holds Γ as its reciprocal.
import { BigComplex } from "../big-complex.js";
import { pointBall } from "../ball.js";
import { powerOfTwo } from "../double.js";
import { sin } from "./elementary.js";
import { constant, exp, log, pi, raise } from "./exponential.js";
import type { Format } from "./format.js";

/** The argument is moved to the right in steps of 1, and by no more than this. */
const MOST_STEPS = 1 << 15;

let tangentNumbers: bigint[] = [];

/** 1, 2, 16, 272, ..., from index 1 (Brent and Harvey 2013). */
function tangentNumber(index: number): bigint {
  if (index < tangentNumbers.length) return tangentNumbers[index];
  const count = Math.ceil(1.5 * index) + 16;
  const T = [0n, 1n];
  for (let k = 2; k <= count; k++) T[k] = BigInt(k - 1) * T[k - 1];
  for (let k = 2; k <= count; k++)
    for (let j = k; j <= count; j++) T[j] = BigInt(j - k) * T[j - 1] + BigInt(j - k + 2) * T[j];
  tangentNumbers = T;
  return T[index];
}

const stirlingCoefficients = new WeakMap<object, unknown[]>();

/** B_2k / (2k (2k-1)) = (-1)^(k-1) T_k / (4^k (4^k - 1) (2k - 1)). */
function stirlingCoefficient<B>(F: Format<B>, k: number): B {
  const known = (stirlingCoefficients.get(F) ?? []) as B[];
  stirlingCoefficients.set(F, known);
  if (known[k] !== undefined) return known[k];
  const whole = (n: bigint): B => F.from(pointBall(BigComplex.of(n)));
  const power = 1n << BigInt(2 * k);
  const size = F.div(whole(tangentNumber(k)), whole(power * (power - 1n) * BigInt(2 * k - 1)));
  return (known[k] = k % 2 === 1 ? size : F.neg(size));
}

const logOfRootOfTwoPi = constant((F) => F.scaled(log(F, F.scaled(pi(F), 1)), -1));

/**
 * The Taylor coefficients of log Γ at z, for Re z > 0, from Stirling's series. By Euler and Maclaurin's
 * formula, each remainder is at most the last term taken, with Re z in the place of z.
 */
function logGamma<B>(F: Format<B>, z: B, order: number): B[] {
  const { add, sub, mul, div, number } = F;
  const [w, logarithm] = [div(number(1), z), log(F, z)];
  const [square, excess] = [mul(w, w), F.largest(z) - F.smallest(F.re(z))];
  if (!(excess < Infinity) || F.side(z) < 0) return new Array<B>(order + 1).fill(F.unbounded);
  return Array.from({ length: order + 1 }, (_, m) => {
    // The m-th coefficient of z^(1-2k) is (-1)^m C(2k+m-2, m) z^(1-2k-m).
    let [sum, power] = [number(0), raise(F, w, m + 1)];
    for (let k = 1, previous = Infinity; ; k++) {
      const term = mul(stirlingCoefficient(F, k), power);
      const remainder = F.largest(term) + (2 * k + m - 1) * excess;
      sum = add(sum, term);
      if (remainder < -F.bits || !(remainder < previous)) {
        sum = F.widened(sum, remainder, F.isReal(z));
        break;
      }
      previous = remainder;
      power = mul(power, square);
      if (m > 0)
        power = div(mul(power, number((2 * k + m - 1) * (2 * k + m))), number(2 * k * (2 * k - 1)));
    }
    if (m === 0)
      return add(add(sub(mul(sub(z, number(0.5)), logarithm), z), logOfRootOfTwoPi(F)), sum);
    if (m === 1) return sub(sub(logarithm, F.scaled(w, -1)), sum);
    const leading = mul(raise(F, w, m - 1), add(div(number(1), number(m - 1)), F.scaled(w, -1)));
    const size = add(div(leading, number(m)), sum);
    return m % 2 === 0 ? size : F.neg(size);
  });
}

/** The derivative of an order of 1/Γ(z) = z (z+1) ... (z+n-1) exp(-log Γ(z+n)), by power series. */
export function reciprocalGamma<B>(F: Format<B>, z: B, order: number): B {
  const { add, mul, number } = F;
  if (F.radius(z) > 8) return F.unbounded;
  const [re, , exponent] = F.rough(z);
  const far = F.bits / 4 + order + 2 * 2 ** Math.ceil(F.radius(z));
  const steps = Math.max(0, Math.ceil(far - (re && re * powerOfTwo(exponent))));
  if (order === 0 && steps > far + 64) {
    const mirrored = reciprocalGamma(F, F.sub(number(1), z), 0);
    return F.div(sin(F, mul(pi(F), z)), mul(pi(F), mirrored));
  }
  if (steps > MOST_STEPS) return F.unbounded;

  const logs = logGamma(F, add(z, number(steps)), order);
  const series = [exp(F, F.neg(logs[0]))];
  for (let k = 1; k <= order; k++) {
    let sum = number(0);
    for (let j = 1; j <= k; j++) sum = add(sum, mul(mul(number(j), logs[j]), series[k - j]));
    series.push(F.div(sum, number(-k)));
  }
  for (let j = 0; j < steps; j++) {
    const factor = add(z, number(j));
    for (let k = order; k > 0; k--) series[k] = add(mul(series[k], factor), series[k - 1]);
    series[0] = mul(series[0], factor);
  }
  return mul(series[order], factorial(F, order));
}

export function factorial<B>(F: Format<B>, n: number): B {
  let product = F.number(1);
  for (let k = 2; k <= n; k++) product = F.mul(product, F.number(k));
  return product;
}

export const eulerGamma = constant((F) => reciprocalGamma(F, F.number(1), 1));
