import type { BigComplex } from "./big-complex.js";
import { exponentOf, modulus, powerOfTwo } from "./double.js";
import { shift } from "./integer.js";

/** Exactly a b - product, where product is a b rounded (Dekker 1971). */
export function productError(a: number, b: number, product: number): number {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Exactly a + b - sum, where sum is a + b rounded (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

/** An operation errs by at most this share of |a||b|, or of |a| + |b|: 64 u². */
export const DOUBLE_DOUBLE_ROUNDING: number = powerOfTwo(-100);

/** Doubles in a row of a table. */
export const ROW = 6;

/** A mutable complex double-double of any scale: (re + reLow + (im + imLow) i) 2^exponent. */
export class DoubleDouble {
  // Fractions from the start make the engine store the fields as doubles.
  re: number = 0.5;
  im: number = 0.5;
  reLow: number = 0.5;
  imLow: number = 0.5;
  exponent: number = 0.5;

  set(re: number, im: number, reLow: number, imLow: number, exponent: number): this {
    this.re = re + reLow;
    this.im = im + imLow;
    this.reLow = sumError(re, reLow, this.re);
    this.imLow = sumError(im, imLow, this.im);
    this.exponent = exponent;
    return this;
  }

  /** Errs by less than 2^-103 of the modulus, and brings that into [1/2, 3/2]. */
  setBig({ re, im, exponent, size }: BigComplex): this {
    if (size <= 53)
      return this.set(
        Number(re) * powerOfTwo(-size),
        Number(im) * powerOfTwo(-size),
        0,
        0,
        exponent + size,
      );
    const dropped = Math.max(0, size - 110);
    const scale = powerOfTwo(dropped - size);
    const [a, b] = [shift(re, -dropped), shift(im, -dropped)];
    const lowOf = (part: bigint): number => Number(part - BigInt(Number(part))) * scale;
    return this.set(Number(a) * scale, Number(b) * scale, lowOf(a), lowOf(b), exponent + size);
  }

  /** From a row of a table that `writeRow` made. */
  setRow(table: Float64Array, at: number): this {
    return this.set(table[at], table[at + 1], table[at + 2], table[at + 3], table[at + 5]);
  }

  /** Six doubles: re, im, their low parts, the modulus, and the exponent of all. */
  writeRow(table: Float64Array, at: number): void {
    table[at] = this.re;
    table[at + 1] = this.im;
    table[at + 2] = this.reLow;
    table[at + 3] = this.imLow;
    table[at + 4] = modulus(this.re, this.im);
    table[at + 5] = this.exponent;
  }

  copy(other: DoubleDouble): this {
    return this.set(other.re, other.im, other.reLow, other.imLow, other.exponent);
  }

  /** Multiplies in place by a nonzero number, and keeps the parts near 1. */
  multiply(other: DoubleDouble): this {
    const { re: a, im: b, reLow: aLow, imLow: bLow } = this;
    const { re: c, im: d, reLow: cLow, imLow: dLow } = other;
    const re = a * c - b * d;
    const im = a * d + b * c;
    const reLost =
      productError(a, c, a * c) - productError(b, d, b * d) + sumError(a * c, -b * d, re);
    const imLost =
      productError(a, d, a * d) + productError(b, c, b * c) + sumError(a * d, b * c, im);
    const reLow = reLost + (a * cLow - b * dLow + (aLow * c - bLow * d));
    const imLow = imLost + (a * dLow + b * cLow + (aLow * d + bLow * c));
    const top = exponentOf(Math.max(Math.abs(re), Math.abs(im)));
    const scale = powerOfTwo(-top);
    return this.set(
      re * scale,
      im * scale,
      reLow * scale,
      imLow * scale,
      this.exponent + other.exponent + top,
    );
  }

  /** Multiplies in place by base^k. It errs no more than k multiplications would. */
  multiplyByPower(base: DoubleDouble, k: number): this {
    square.copy(base);
    for (let rest = k; rest > 0; rest >>= 1) {
      if (rest & 1) this.multiply(square);
      if (rest > 1) square.multiply(square);
    }
    return this;
  }

  /** Adds in place, keeping this number's exponent. */
  add(other: DoubleDouble): this {
    const scale = powerOfTwo(other.exponent - this.exponent);
    const [c, d] = [other.re * scale, other.im * scale];
    const [re, im] = [this.re + c, this.im + d];
    const reLow = sumError(this.re, c, re) + (this.reLow + other.reLow * scale);
    const imLow = sumError(this.im, d, im) + (this.imLow + other.imLow * scale);
    return this.set(re, im, reLow, imLow, this.exponent);
  }
}

const square = new DoubleDouble();
