import { checkLimit, spend } from "../limits.js";
import { bitLength, gcd, lcm, powerOfTen } from "./integer.js";
import { LOG2_10 } from "./magnitude.js";

/** The Gaussian rational (re + im i) / denominator, not always in lowest terms. */
export interface Exact {
  readonly re: bigint;
  readonly im: bigint;
  /** Positive. */
  readonly denominator: bigint;
}

export function exact(re: bigint, im: bigint = 0n, denominator: bigint = 1n): Exact {
  return denominator < 0n
    ? { re: -re, im: -im, denominator: -denominator }
    : { re, im, denominator };
}

export function isZero(a: Exact): boolean {
  return a.re === 0n && a.im === 0n;
}

/** About as many decimal digits as n has. */
export function digitsOf(n: bigint): number {
  return bitLength(n) / LOG2_10;
}

/** Euclid's algorithm takes quadratic time. This is that time, in digits of a product. */
function costOfGcd(a: bigint, b: bigint): number {
  const [shorter, longer] = [digitsOf(a), digitsOf(b)].sort((s, t) => s - t);
  return (shorter * longer) / 1000;
}

export function commonDenominator(a: bigint, b: bigint): bigint {
  if (a === b || a % b === 0n) return a;
  if (b % a === 0n) return b;
  spend(() => costOfGcd(a, b));
  return lcm(a, b);
}

export function lowestTerms(a: Exact): Exact {
  spend(() => costOfGcd(a.denominator, a.re) + costOfGcd(a.denominator, a.im));
  const common = gcd(gcd(a.denominator, a.re), a.im);
  return exact(a.re / common, a.im / common, a.denominator / common);
}

export function negated(a: Exact): Exact {
  return exact(-a.re, -a.im, a.denominator);
}

export function reciprocal(a: Exact): Exact {
  if (a.im === 0n) return exact(a.denominator, 0n, a.re);
  return exact(a.denominator * a.re, -a.denominator * a.im, a.re * a.re + a.im * a.im);
}

/** a + b i. */
export function fromParts(a: Exact, b: Exact): Exact {
  const denominator = commonDenominator(a.denominator, b.denominator);
  const [s, t] = [denominator / a.denominator, denominator / b.denominator];
  return exact(a.re * s - b.im * t, a.im * s + b.re * t, denominator);
}

/** (re + im i) 10^exponent. */
export function timesPowerOfTen(re: bigint, im: bigint, exponent: number): Exact {
  const scale = powerOfTen(Math.abs(exponent));
  return exponent < 0 ? exact(re, im, scale) : exact(re * scale, im * scale);
}

const SHORT_INTEGER = /^-?\d{1,15}$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:(?:[eEdD]|\*\^)([+-]?\d+))?$/;

/** Smaller powers of ten cost no more than the rest of reading a number. */
const FREE_EXPONENT = 400;

/** The value of a numeral such as `-2.5e-1`, `1.5D+03` or `1.5*^3`; undefined for any other text. */
export function parseDecimal(text: string): Exact | undefined {
  if (SHORT_INTEGER.test(text)) return exact(BigInt(Number(text)));
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  checkLimit("numeral", text.length);
  const [, sign, whole, fraction = "", written = "0"] = match;
  const exponent = Number(written);
  checkLimit("exponent", Math.abs(exponent));
  if (Math.abs(exponent) > FREE_EXPONENT) spend(() => Math.abs(exponent));
  return timesPowerOfTen(BigInt(sign + whole + fraction), 0n, exponent - fraction.length);
}
