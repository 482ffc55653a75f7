import { spend } from "../limits.js";
import { sizeInDigits } from "./arithmetic.js";
import { degreeOf, fromNumerators, numeratorsOf, type Polynomial } from "./polynomial.js";

/** T_k has k/2 terms of up to 0.4 k digits. Adding digits is some 30 times quicker than multiplying. */
function costOfChebyshev(series: Polynomial): number {
  const width = sizeInDigits(series) / Math.max(1, series.powers.length);
  const size = (k: number): number => (k / 2) * (0.4 * k + width);
  return series.powers.reduce((cost, k) => cost + size(k) / 30, size(degreeOf(series) + 1));
}

/** Σ c_k T_k(x), where c_k is the coefficient of x^k in `series`. */
export function fromChebyshev(coefficients: Polynomial): Polynomial {
  const series = numeratorsOf(coefficients);
  const length = degreeOf(series) + 1;
  spend(() => costOfChebyshev(series));
  const [re, im] = [new Array<bigint>(length).fill(0n), new Array<bigint>(length).fill(0n)];
  series.powers.forEach((k, t) => {
    // T_k = Σ_j c_j x^(k-2j), with c_0 = 2^(k-1), and each c_j a rational multiple of the last.
    let c = k === 0 ? 1n : 1n << BigInt(k - 1);
    for (let j = 0, power = k; power >= 0; j++, power -= 2) {
      re[power] += c * series.re[t];
      im[power] += c * series.im[t];
      if (power >= 2) c = (-c * BigInt(power * (power - 1))) / BigInt(4 * (j + 1) * (k - j - 1));
    }
  });
  return fromNumerators(
    re.map((_, k) => k),
    re,
    im,
    series.denominator,
  );
}
