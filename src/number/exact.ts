import { checkLimit } from "../limits.js";
import { gcd, lcm, powerOfTen } from "./integer.js";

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

export function lowestTerms(a: Exact): Exact {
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
  const denominator = lcm(a.denominator, b.denominator);
  const [s, t] = [denominator / a.denominator, denominator / b.denominator];
  return exact(a.re * s - b.im * t, a.im * s + b.re * t, denominator);
}

/** (re + im i) 10^exponent. */
export function timesPowerOfTen(re: bigint, im: bigint, exponent: number): Exact {
  const scale = powerOfTen(Math.abs(exponent));
  return exponent < 0 ? exact(re, im, scale) : exact(re * scale, im * scale);
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** The value of a numeral such as `-2.5e-1`; undefined for any other text. */
export function parseDecimal(text: string): Exact | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  checkLimit("exponent", Math.abs(Number(exponent)));
  return timesPowerOfTen(BigInt(sign + whole + fraction), 0n, Number(exponent) - fraction.length);
}
