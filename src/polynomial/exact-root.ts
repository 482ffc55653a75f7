import type { Exact } from "../number/exact.js";
import { abs } from "../number/integer.js";
import { field, firstImage, fractionMod, valueMod } from "./images.js";
import {
  integersOf,
  isTermwise,
  type Numerators,
  perPolynomial,
  type Polynomial,
} from "./polynomial.js";
import { overOneDenominator } from "./terms.js";

const sumOfSizes = perPolynomial((f) => {
  const { re, im } = integersOf(f);
  return re.reduce((sum, a, t) => sum + abs(a) + abs(im[t]), 0n);
});

/** Beyond so many digits over one denominator, a root keeps its disc even if it is exact. */
const MOST_DIGITS = 5e7;

/** True only if f(x) is exactly 0. */
export function isExactRoot(f: Polynomial, x: Exact): boolean {
  if (!isTermwise(f)) return vanishes(f, x);
  const expanded = mayVanish(f, x) && overOneDenominator(f, (added) => added <= MOST_DIGITS);
  return !!expanded && vanishes(expanded, x);
}

function mayVanish(f: Polynomial, x: Exact): boolean {
  const [image, point] = [firstImage(f), fractionMod(x.re, x.im, x.denominator, field(0))];
  return !image || point === undefined || valueMod(image, point, field(0).prime) === 0;
}

/**
 * At a root, every partial value of Horner's rule is a Gaussian integer
 * no larger than the sum of the coefficients' sizes, so any other x is turned away early.
 */
function vanishes(f: Numerators, x: Exact): boolean {
  let [re, im] = [0n, 0n];
  for (let t = f.powers.length - 1; t >= 0; t--) {
    re += f.re[t];
    im += f.im[t];
    const gap = f.powers[t] - (t > 0 ? f.powers[t - 1] : 0);
    for (let step = 0; step < gap && (re !== 0n || im !== 0n); step++) {
      [re, im] = [re * x.re - im * x.im, re * x.im + im * x.re];
      if (x.denominator !== 1n) {
        if (re % x.denominator !== 0n || im % x.denominator !== 0n) return false;
        [re, im] = [re / x.denominator, im / x.denominator];
      }
      if (abs(re) > sumOfSizes(f) || abs(im) > sumOfSizes(f)) return false;
    }
  }
  return re === 0n && im === 0n;
}
