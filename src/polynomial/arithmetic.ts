import { checkLimit, foresee, spend } from "../limits.js";
import { digitsOf, type Exact, exact } from "../number/exact.js";
import { LOG2_10 } from "../number/magnitude.js";
import { convolve, widest } from "./convolve.js";
import {
  degreeOf,
  fromNumerators,
  fromTerms,
  integersOf,
  monomial,
  type Numerators,
  numeratorsOf,
  perPolynomial,
  type Polynomial,
  type Product,
  termOf,
  withIntegers,
  withPowers,
} from "./polynomial.js";
import { DIGITS_PER_TERM } from "./terms.js";

export const ONE: Numerators = monomial(exact(1n));
export const X: Numerators = monomial(exact(1n), 1);

/** A single term shorter than this costs no more than reading the text that gave it. */
const FREE_DIGITS = 200;

function longestNumerator(f: Numerators): number {
  return Math.max(widest(f.re), widest(f.im)) / LOG2_10;
}

/** The size of f, in the units of the limit on expanding. */
export function sizeInDigits(given: Polynomial): number {
  const f = numeratorsOf(given);
  return f.powers.length * (longestNumerator(f) + DIGITS_PER_TERM) + digitsOf(f.denominator);
}

function costOfProducts(count: number, f: Numerators, g: Numerators): number {
  const each = longestNumerator(f) + longestNumerator(g) + DIGITS_PER_TERM;
  const cost = count * each + digitsOf(f.denominator) + digitsOf(g.denominator);
  return count <= 1 && cost < FREE_DIGITS ? 0 : cost;
}

/** About the size of f^k: its numerators are near ‖f‖₁^k, and each factor adds terms. */
function costOfPower(f: Numerators, k: number): number {
  const terms = f.powers.length;
  const growth = longestNumerator(f) + Math.log10(terms / 2);
  return k * ((k * (terms - 1) + 1) * growth + digitsOf(f.denominator >> 1n));
}

function isPowerOfX({ re, im, denominator }: Numerators): boolean {
  return re.length === 1 && re[0] === 1n && im[0] === 0n && denominator === 1n;
}

export function sum(addends: readonly Polynomial[]): Polynomial {
  const [powers, values]: [number[], Exact[]] = [[], []];
  for (const f of addends) {
    for (let t = 0; t < f.powers.length; t++) {
      powers.push(f.powers[t]);
      values.push(termOf(f, t));
    }
  }
  return fromTerms(powers, values);
}

export function scale(given: Polynomial, factor: Exact): Numerators {
  const f = numeratorsOf(given);
  return fromNumerators(
    f.powers,
    f.re.map((re, t) => re * factor.re - f.im[t] * factor.im),
    f.im.map((im, t) => im * factor.re + f.re[t] * factor.im),
    f.denominator * factor.denominator,
  );
}

export function negate(f: Polynomial): Polynomial {
  const { re, im } = integersOf(f);
  return withIntegers(f, { re: re.map((a) => -a), im: im.map((b) => -b) });
}

export function conjugate(f: Polynomial): Polynomial {
  const { re, im } = integersOf(f);
  return withIntegers(f, { re, im: im.map((b) => -b) });
}

export function subtract(f: Polynomial, g: Polynomial): Polynomial {
  return sum([f, negate(g)]);
}

export function multiply(first: Polynomial, second: Polynomial): Numerators {
  const [f, g] = [numeratorsOf(first), numeratorsOf(second)];
  const [terms, otherTerms] = [f.powers.length, g.powers.length];
  const length = degreeOf(f) + degreeOf(g) + 1;
  checkLimit("degree", length - 1);
  if (terms === 1 && isPowerOfX(g)) return withPowers(f, (power) => power + g.powers[0]);
  // Packing costs about as much as 16 products for each power of the result.
  const isSparse = terms * otherTerms <= 16 * Math.max(length, 1);
  spend(() => costOfProducts(isSparse ? terms * otherTerms : length, f, g));
  if (isSparse) return multiplyTermByTerm(f, g);
  const [a, b, c, d] = [dense(f, f.re), dense(f, f.im), dense(g, g.re), dense(g, g.im)];
  const [ac, bd, ad, bc] = [convolve(a, c), convolve(b, d), convolve(a, d), convolve(b, c)];
  return fromNumerators(
    ac.map((_, k) => k),
    ac.map((value, k) => value - bd[k]),
    ad.map((value, k) => value + bc[k]),
    f.denominator * g.denominator,
  );
}

function multiplyTermByTerm(f: Numerators, g: Numerators): Numerators {
  const sums = new Map<number, { re: bigint; im: bigint }>();
  f.powers.forEach((power, s) => {
    g.powers.forEach((otherPower, t) => {
      let total = sums.get(power + otherPower);
      if (total === undefined) sums.set(power + otherPower, (total = { re: 0n, im: 0n }));
      total.re += f.re[s] * g.re[t] - f.im[s] * g.im[t];
      total.im += f.re[s] * g.im[t] + f.im[s] * g.re[t];
    });
  });
  const terms = [...sums].sort(([a], [b]) => a - b);
  return fromNumerators(
    terms.map(([power]) => power),
    terms.map(([, total]) => total.re),
    terms.map(([, total]) => total.im),
    f.denominator * g.denominator,
  );
}

function dense(f: Polynomial, part: readonly bigint[]): bigint[] {
  const values = new Array<bigint>(degreeOf(f) + 1).fill(0n);
  f.powers.forEach((power, t) => (values[power] = part[t]));
  return values;
}

/** Multiplies by halves, so that the operands of each product are of like size. */
export function multiplyAll(factors: readonly Polynomial[]): Polynomial {
  if (factors.length <= 1) return factors[0] ?? ONE;
  const half = factors.length >> 1;
  return multiply(multiplyAll(factors.slice(0, half)), multiplyAll(factors.slice(half)));
}

export function power(f: Polynomial, k: number): Polynomial {
  if (k <= 1) return k === 1 ? f : ONE;
  checkLimit("degree", degreeOf(f) * k);
  if (degreeOf(f) < 0 || isPowerOfX(numeratorsOf(f))) return withPowers(f, (power) => power * k);
  foresee(() => costOfPower(numeratorsOf(f), k));
  const half = power(f, Math.floor(k / 2));
  const square = multiply(half, half);
  return k % 2 === 0 ? square : multiply(square, f);
}

export function expand(product: Product): Polynomial {
  return multiplyAll(product.map(({ base, multiplicity }) => power(base, multiplicity)));
}

export const derivative: (f: Polynomial) => Polynomial = perPolynomial((f) => {
  const { re, im } = integersOf(f);
  const times = (n: bigint, t: number): bigint => (n === 0n ? 0n : n * BigInt(f.powers[t]));
  return withIntegers(
    withPowers(f, (k) => k - 1),
    { re: re.map(times), im: im.map(times) },
  );
});

/** Whether two nonzero polynomials differ only by a constant factor. */
export function areProportional(f: Polynomial, g: Polynomial): boolean {
  const last = f.powers.length - 1;
  if (g.powers.length !== last + 1) return false;
  const [a, b] = [scale(f, termOf(g, last)), scale(g, termOf(f, last))];
  return a.powers.every((k, t) => k === b.powers[t] && a.re[t] === b.re[t] && a.im[t] === b.im[t]);
}
