import type { Exact } from "../number/exact.js";
import { abs } from "../number/integer.js";
import { perPolynomial, type Polynomial } from "./polynomial.js";

const sumOfSizes = perPolynomial((f) =>
  f.re.reduce((sum, re, t) => sum + abs(re) + abs(f.im[t]), 0n),
);

/**
 * Whether f(x) is exactly 0. At a root, every partial value of Horner's rule is a Gaussian integer
 * no larger than the sum of the coefficients' sizes, so any other x is turned away early.
 */
export function isExactRoot(f: Polynomial, x: Exact): boolean {
  const bound = sumOfSizes(f);
  let [re, im] = [0n, 0n];
  for (let t = f.powers.length - 1; t >= 0; t--) {
    re += f.re[t];
    im += f.im[t];
    const gap = f.powers[t] - (t > 0 ? f.powers[t - 1] : 0);
    for (let step = 0; step < gap && (re !== 0n || im !== 0n); step++) {
      if (abs(re) > bound || abs(im) > bound) return false;
      [re, im] = [re * x.re - im * x.im, re * x.im + im * x.re];
      if (x.denominator === 1n) continue;
      if (re % x.denominator !== 0n || im % x.denominator !== 0n) return false;
      [re, im] = [re / x.denominator, im / x.denominator];
    }
  }
  return re === 0n && im === 0n;
}
