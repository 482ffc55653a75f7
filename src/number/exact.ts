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

export function sumOf(a: Exact, b: Exact): Exact {
  const denominator = commonDenominator(a.denominator, b.denominator);
  const [s, t] = [denominator / a.denominator, denominator / b.denominator];
  return exact(a.re * s + b.re * t, a.im * s + b.im * t, denominator);
}

/** a + b i. */
export function fromParts(a: Exact, b: Exact): Exact {
  return sumOf(a, exact(-b.im, b.re, b.denominator));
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

/** This allows 1/k! at any degree k. */
const EXPONENT_PER_TERM = 10;

/** a 10^tens, at the expense of the reading under way. */
export function scaledByTen(a: Exact, tens: number): Exact {
  if (tens === 0) return a;
  if (Math.abs(tens) > FREE_EXPONENT) spend(() => Math.abs(tens));
  const scale = powerOfTen(Math.abs(tens));
  if (tens < 0) return exact(a.re, a.im, a.denominator === 1n ? scale : a.denominator * scale);
  return exact(a.re * scale, a.im === 0n ? 0n : a.im * scale, a.denominator);
}

/** mantissa 10^tens, which is short however large or small it is. */
export interface Scientific {
  readonly mantissa: Exact;
  readonly tens: number;
}

/**
 * A numeral such as `-2.5e-1`, `1.5D+03` or `1.5*^3`; undefined for any other text. The limit on
 * its exponent rises with the number of `terms` that it is one of.
 */
export function parseScientific(text: string, terms: number = 0): Scientific | undefined {
  if (SHORT_INTEGER.test(text)) return { mantissa: exact(BigInt(Number(text))), tens: 0 };
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  checkLimit("numeral", text.length);
  const [, sign, whole, fraction = "", written = "0"] = match;
  const exponent = Number(written);
  if (Math.abs(exponent) > EXPONENT_PER_TERM * terms) checkLimit("exponent", Math.abs(exponent));
  return { mantissa: exact(BigInt(sign + whole + fraction)), tens: exponent - fraction.length };
}

export function valueOf({ mantissa, tens }: Scientific): Exact {
  return scaledByTen(mantissa, tens);
}

export function columnsOf(values: readonly Scientific[]): [mantissas: Exact[], tens: number[]] {
  return [values.map(({ mantissa }) => mantissa), values.map(({ tens }) => tens)];
}

/** The value of such a numeral. */
export function parseDecimal(text: string): Exact | undefined {
  const parsed = parseScientific(text);
  return parsed && valueOf(parsed);
}

/** a + b i. */
export function fromScientificParts(a: Scientific, b: Scientific): Scientific {
  const [re, im] = [isZero(a.mantissa) ? b.tens : a.tens, isZero(b.mantissa) ? a.tens : b.tens];
  const tens = Math.min(re, im);
  const mantissa = fromParts(
    isZero(a.mantissa) ? a.mantissa : scaledByTen(a.mantissa, a.tens - tens),
    isZero(b.mantissa) ? b.mantissa : scaledByTen(b.mantissa, b.tens - tens),
  );
  return { mantissa, tens };
}
