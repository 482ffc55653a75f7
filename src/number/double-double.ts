import { exponentOf, powerOfTwo } from "./double.js";

/** Exactly a b - product, where product is a b rounded (Dekker 1971). */
export function productError(a: number, b: number, product: number): number {
  const [aScaled, bScaled] = [134217729 * a, 134217729 * b];
  const [aHigh, bHigh] = [aScaled - (aScaled - a), bScaled - (bScaled - b)];
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Exactly a + b - sum, where sum is a + b rounded (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

/** An operation errs by at most this share of |a||b|, or of |a| + |b|: 64 u². */
export const DOUBLE_DOUBLE_ROUNDING: number = powerOfTwo(-100);

/** A mutable complex double-double of any scale: (re + reLow + (im + imLow) i) 2^exponent. */
export class DoubleDouble {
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

  copy(other: DoubleDouble): this {
    return this.set(other.re, other.im, other.reLow, other.imLow, other.exponent);
  }

  /** Multiplies in place by a nonzero number, and keeps the parts near 1. */
  multiply(other: DoubleDouble): this {
    const { re: a, im: b, reLow: aLow, imLow: bLow } = this;
    const { re: c, im: d, reLow: cLow, imLow: dLow } = other;
    const [ac, bd, ad, bc] = [a * c, b * d, a * d, b * c];
    const [re, im] = [ac - bd, ad + bc];
    const reLost = productError(a, c, ac) - productError(b, d, bd) + sumError(ac, -bd, re);
    const imLost = productError(a, d, ad) + productError(b, c, bc) + sumError(ad, bc, im);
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
