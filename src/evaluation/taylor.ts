import { BigComplex } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import { shift } from "../number/integer.js";
import type { Magnitude } from "../number/magnitude.js";
import { coefficientsOf } from "../polynomial/coefficients.js";
import { type NewtonPolygon, upperHull } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { peakAt } from "./evaluate.js";

export interface TaylorTerm {
  readonly value: BigComplex;
  /** An estimate of the rounding error. */
  readonly noise: Magnitude;
}

/** The coefficients of f(c (1 + h)) up to h^order, with `bits` below the largest term of f at c. */
export function relativeTaylor(
  f: Polynomial,
  centre: BigComplex,
  order: number,
  bits: number,
): TaylorTerm[] {
  const [c, coefficients] = [centre.at(bits), coefficientsOf(f, bits)];
  const unit = Math.round(peakAt(f, c)) - bits;
  let power = BigComplex.ONE;
  let terms = f.powers.map((k, t) => {
    power = power.mul(c.pow(k - (t > 0 ? f.powers[t - 1] : 0)));
    const { re, im, exponent, size } = power.mul(coefficients[t]);
    return exponent + size < unit
      ? { k, re: 0n, im: 0n }
      : { k, re: shift(re, exponent - unit), im: shift(im, exponent - unit) };
  });

  const taylor: TaylorTerm[] = [];
  let [factorial, noise] = [1n, 2 * log2(degreeOf(f)) + 4 + unit];
  // The coefficient of h^j is Σ a_k c^k k (k - 1) ... (k - j + 1) / j!.
  for (let j = 0; j <= order; j++) {
    terms = terms.filter(({ re, im }) => re !== 0n || im !== 0n);
    let [re, im] = [0n, 0n];
    for (const term of terms) {
      re += term.re;
      im += term.im;
      term.re *= BigInt(term.k - j);
      term.im *= BigInt(term.k - j);
    }
    taylor.push({ value: BigComplex.of(re / factorial, im / factorial, unit), noise });
    factorial *= BigInt(j + 1);
    noise += log2((degreeOf(f) - j) / (j + 1));
  }
  return taylor;
}

/** A term is taken to be no smaller than its rounding error. */
export function sizeOfTerm({ value, noise }: TaylorTerm): Magnitude {
  return Math.max(value.magnitude(), noise);
}

/** The Newton polygon of f about c, in powers of x - c, from the terms of `relativeTaylor`. */
export function taylorPolygon(taylor: readonly TaylorTerm[], centre: BigComplex): NewtonPolygon {
  const size = centre.magnitude();
  return upperHull(
    [...taylor.keys()],
    taylor.map((term, k) => sizeOfTerm(term) - k * size),
  );
}
