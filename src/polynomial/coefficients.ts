// The coefficients as floating-point numbers. Like roots, they ignore a common denominator.
import { BigComplex, ROUNDING } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import { powerOfTen } from "../number/integer.js";
import { LOG2_10, type Magnitude } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import { integersOf, isTermwise, perPolynomial, type Polynomial } from "./polynomial.js";
import type { Termwise } from "./terms.js";

/** A power of ten is that of a multiple of this, which is remembered, times an exact one. */
const STRIDE = 64;

/** A term with the factor 10^k meets fewer than 2|k| + STRIDE roundings. */
export function bitsToRoundAt({ tens }: Termwise, bits: number): number {
  return bits + ROUNDING + Math.ceil(log2(2 * largest(tens.map(Math.abs)) + STRIDE)) + 1;
}

function rounded(f: Termwise, bits: number): BigComplex[] {
  const { mantissas, tens, denominators } = f;
  const working = bitsToRoundAt(f, bits);
  const step = BigComplex.of(powerOfTen(STRIDE), 0n, 0, working);
  const strides = new Map<number, BigComplex>();
  return tens.map((k, t) => {
    const whole = Math.floor(k / STRIDE);
    let scale = strides.get(whole);
    if (!scale)
      strides.set(whole, (scale = (whole < 0 ? step.inverse() : step).pow(Math.abs(whole))));
    const rest = powerOfTen(k - STRIDE * whole);
    const top = BigComplex.of(mantissas.re[t] * rest, mantissas.im[t] * rest).mul(scale);
    return (denominators[t] === 1n ? top : top.div(BigComplex.of(denominators[t]))).at(Infinity);
  });
}

/** Few precisions are used, so that what is derived from each can be kept: 128, 192, 256, 384… */
export function precisionFor(f: Polynomial, bits: number): number {
  if (!isTermwise(f)) return Infinity;
  let precision = 128;
  while (1.5 * precision < bits) precision *= 2;
  return precision < bits ? 1.5 * precision : precision;
}

/** Remembers what `derive` gives for each polynomial, at the precision that it is asked for. */
export function perPrecision<T>(
  derive: (f: Polynomial, bits: number) => T,
): (f: Polynomial, bits?: number) => T {
  const known = perPolynomial(() => new Map<number, T>());
  return (f, bits = 0) => {
    const [kept, precision] = [known(f), precisionFor(f, bits)];
    let derived = kept.get(precision);
    if (derived === undefined) kept.set(precision, (derived = derive(f, precision)));
    return derived;
  };
}

/** Each errs by under 2^-bits of itself, and under 2^-128. Over one denominator, they are exact. */
export const coefficientsOf: (f: Polynomial, bits?: number) => readonly BigComplex[] = perPrecision(
  (f, bits) => (isTermwise(f) ? rounded(f, bits) : f.re.map((re, t) => BigComplex.of(re, f.im[t]))),
);

function sizeOf(re: bigint, im: bigint): Magnitude {
  const [a, b] = [Number(re), im === 0n ? 0 : Number(im)];
  const norm = a * a + b * b;
  return norm < 1e300 ? log2(norm) / 2 : BigComplex.of(re, im).magnitude();
}

/** The size of each coefficient. */
export function sizesOf(f: Polynomial): Float64Array {
  const { re, im } = integersOf(f);
  const sizes = new Float64Array(re.length);
  for (let t = 0; t < sizes.length; t++) sizes[t] = sizeOf(re[t], im[t]);
  if (!isTermwise(f)) return sizes;
  return sizes.map((size, t) => size + LOG2_10 * f.tens[t] - sizeOf(f.denominators[t], 0n));
}

/** A nonzero sum of whole multiples of the coefficients is at least this large. */
export const granuleOf: (f: Polynomial) => Magnitude = perPolynomial((f) =>
  isTermwise(f)
    ? f.denominators.reduce(
        (size, own) => size - sizeOf(own, 0n),
        -LOG2_10 * largest(f.tens.map((k) => -k)),
      )
    : 0,
);
