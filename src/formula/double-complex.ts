import { Complex } from "complex.js";

/**
 * A complex number in doubles, for the loop of `basins`. complex.js parses every operand and every
 * result, which takes longer than the arithmetic, so it is left only what is not finite.
 */
export class DoubleComplex {
  // Declared fields would start as undefined, and V8 would then box each number.
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im: number = 0) {
    this.re = re;
    this.im = im;
  }

  static from({ re, im }: Complex): DoubleComplex {
    return new DoubleComplex(re, im);
  }

  toComplex(): Complex {
    return new Complex(this.re, this.im);
  }

  isZero(): boolean {
    return this.re === 0 && this.im === 0;
  }

  isFinite(): boolean {
    return Number.isFinite(this.re) && Number.isFinite(this.im);
  }

  abs(): number {
    const square = this.re * this.re + this.im * this.im;
    return square < Infinity ? Math.sqrt(square) : this.toComplex().abs();
  }

  add(other: DoubleComplex | number): DoubleComplex {
    const z = lift(other);
    return new DoubleComplex(this.re + z.re, this.im + z.im);
  }

  sub(other: DoubleComplex | number): DoubleComplex {
    const z = lift(other);
    return new DoubleComplex(this.re - z.re, this.im - z.im);
  }

  mul(other: DoubleComplex | number): DoubleComplex {
    const z = lift(other);
    const re = this.re * z.re - this.im * z.im;
    const product = new DoubleComplex(re, this.re * z.im + this.im * z.re);
    return product.isFinite() ? product : DoubleComplex.from(this.toComplex().mul(z.re, z.im));
  }

  /** Smith (1962). */
  div(other: DoubleComplex | number): DoubleComplex {
    const { re: a, im: b } = this;
    const { re: c, im: d } = lift(other);
    const isSteep = Math.abs(c) < Math.abs(d);
    const r = isSteep ? c / d : d / c;
    const t = isSteep ? c * r + d : d * r + c;
    const re = (isSteep ? a * r + b : a + b * r) / t;
    const quotient = new DoubleComplex(re, (isSteep ? b * r - a : b - a * r) / t);
    return quotient.isFinite() ? quotient : DoubleComplex.from(this.toComplex().div(c, d));
  }
}

function lift(z: DoubleComplex | number): DoubleComplex {
  return typeof z === "number" ? new DoubleComplex(z) : z;
}
