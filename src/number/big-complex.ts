import { argumentInTurns, exp2, exponentOf, log2, onUnitCircle, powerOfTwo } from "./double.js";
import type { Exact } from "./exact.js";
import { bitLength, shift } from "./integer.js";
import type { Magnitude } from "./magnitude.js";

/** The fields of a BigComplex: what is left of one after a trip to another thread. */
export interface BigComplexData {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
  readonly size: number;
  readonly bits: number;
}

/** An operation at `bits` errs by at most 2^(ROUNDING - bits) times the modulus of its result. */
export const ROUNDING = 4;

/**
 * The complex floating-point number (re + im i) 2^exponent. Each carries its working precision,
 * and an operation rounds to the lower precision of its operands. Infinity means no rounding.
 */
export class BigComplex implements BigComplexData {
  static readonly ZERO: BigComplex = BigComplex.of(0n);
  static readonly ONE: BigComplex = BigComplex.of(1n);

  private constructor(
    readonly re: bigint,
    readonly im: bigint,
    readonly exponent: number,
    /** The length in bits of the longer of `re` and `im`. */
    readonly size: number,
    readonly bits: number,
  ) {}

  static of(
    re: bigint,
    im: bigint = 0n,
    exponent: number = 0,
    bits: number = Infinity,
    sizeAtMost: number = Infinity,
  ): BigComplex {
    const size = Math.max(bitLength(re, sizeAtMost), bitLength(im, sizeAtMost));
    if (size <= bits) return new BigComplex(re, im, size === 0 ? 0 : exponent, size, bits);
    const dropped = BigInt(size - bits);
    return new BigComplex(
      dropBits(re, dropped),
      dropBits(im, dropped),
      exponent + size - bits,
      bits,
      bits,
    );
  }

  static revive(data: BigComplexData): BigComplex {
    return new BigComplex(data.re, data.im, data.exponent, data.size, data.bits);
  }

  /** (re + im i) 2^exponent, with the smaller part rounded to the last place of the larger. */
  static fromDoubles(re: number, im: number = 0, exponent: number = 0): BigComplex {
    if (re === 0 && im === 0) return BigComplex.ZERO;
    const larger = Math.max(Math.abs(re), Math.abs(im));
    if (larger < 1e-280)
      return BigComplex.fromDoubles(re * powerOfTwo(256), im * powerOfTwo(256), exponent - 256);
    const up = 52 - exponentOf(larger);
    const a = Math.round(re * powerOfTwo(up));
    const b = Math.round(im * powerOfTwo(up));
    return new BigComplex(BigInt(a), BigInt(b), exponent - up, 53, Infinity);
  }

  static fromExact(value: Exact, bits: number): BigComplex {
    return BigComplex.of(value.re, value.im, 0, bits).div(BigComplex.of(value.denominator));
  }

  /** The number of this magnitude and argument, to about 48 bits. */
  static polar(magnitude: Magnitude, turns: number): BigComplex {
    const whole = Math.round(magnitude);
    const radius = exp2(magnitude - whole);
    const [cos, sin] = onUnitCircle(turns);
    return BigComplex.fromDoubles(radius * cos, radius * sin, whole);
  }

  get isZero(): boolean {
    return this.size === 0;
  }

  /** The same number at another working precision, rounded if that is lower. */
  at(bits: number): BigComplex {
    if (this.size <= bits) return new BigComplex(this.re, this.im, this.exponent, this.size, bits);
    return BigComplex.of(this.re, this.im, this.exponent, bits, this.size + 1);
  }

  /** The same number, rounded to `bits` once and exact from then on. */
  rounded(bits: number): BigComplex {
    return this.at(bits).at(Infinity);
  }

  neg(): BigComplex {
    return new BigComplex(-this.re, -this.im, this.exponent, this.size, this.bits);
  }

  conjugate(): BigComplex {
    return new BigComplex(this.re, -this.im, this.exponent, this.size, this.bits);
  }

  realPart(): BigComplex {
    return BigComplex.of(this.re, 0n, this.exponent, this.bits, this.size + 1);
  }

  imaginaryPart(): BigComplex {
    return BigComplex.of(this.im, 0n, this.exponent, this.bits, this.size + 1);
  }

  timesPowerOfTwo(k: number): BigComplex {
    return this.isZero
      ? this
      : new BigComplex(this.re, this.im, this.exponent + k, this.size, this.bits);
  }

  add(operand: BigComplex | number): BigComplex {
    const other = lift(operand);
    const bits = Math.min(this.bits, other.bits);
    const [top, otherTop] = [this.exponent + this.size, other.exponent + other.size];
    if (other.isZero || (!this.isZero && top - otherTop > bits + 2)) return this.at(bits);
    if (this.isZero || otherTop - top > bits + 2) return other.at(bits);
    const exponent = Math.min(this.exponent, other.exponent);
    const [up, otherUp] = [this.exponent - exponent, other.exponent - exponent];
    const re = shift(this.re, up) + shift(other.re, otherUp);
    const im = shift(this.im, up) + shift(other.im, otherUp);
    return BigComplex.of(re, im, exponent, bits, Math.max(top, otherTop) - exponent + 2);
  }

  sub(operand: BigComplex | number): BigComplex {
    return this.add(lift(operand).neg());
  }

  mul(operand: BigComplex | number): BigComplex {
    const other = lift(operand);
    const re = this.re * other.re - this.im * other.im;
    const im = this.re * other.im + this.im * other.re;
    const bits = Math.min(this.bits, other.bits);
    return BigComplex.of(re, im, this.exponent + other.exponent, bits, this.size + other.size + 2);
  }

  /** One operand must have a finite precision. Dividing by zero throws a RangeError. */
  div(operand: BigComplex | number): BigComplex {
    const other = lift(operand);
    const bits = Math.min(this.bits, other.bits);
    const [re, im, divisor] =
      other.im === 0n
        ? [this.re, this.im, other.re]
        : [
            this.re * other.re + this.im * other.im,
            this.im * other.re - this.re * other.im,
            other.re * other.re + other.im * other.im,
          ];
    const up = Math.max(0, bits + 4 + other.size - this.size);
    const exponent = this.exponent - other.exponent - up;
    const sizeAtMost = this.size - other.size + up + 4;
    return BigComplex.of(
      shift(re, up) / divisor,
      shift(im, up) / divisor,
      exponent,
      bits,
      sizeAtMost,
    );
  }

  inverse(): BigComplex {
    return BigComplex.ONE.div(this);
  }

  /** The k-th power, for an integer k >= 0. It errs no more than k - 1 multiplications would. */
  pow(k: number): BigComplex {
    if (k <= 1) return k === 1 ? this : BigComplex.ONE.at(this.bits);
    const half = this.pow(Math.floor(k / 2));
    return k % 2 === 0 ? half.mul(half) : half.mul(half).mul(this);
  }

  /** The m-th root nearest to `near`, by Newton's method at doubling precision. */
  root(m: number, near: BigComplex = BigComplex.ONE): BigComplex {
    if (m === 1 || this.isZero) return this;
    const turns = this.turns();
    const branch = near.isZero ? 0 : Math.round(m * near.turns() - turns);
    const lost = Math.ceil(log2(m)) + 2;
    const whole = Math.round((this.exponent + this.size) / m);
    const scaled = this.timesPowerOfTwo(-whole * m);
    let root = BigComplex.polar(scaled.magnitude() / m, (turns + branch) / m);
    for (let correct = 40; correct < this.bits + 2;) {
      correct = Math.min(2 * correct - lost, this.bits + 2);
      root = root.at(correct + 8);
      root = root.add(
        scaled
          .at(correct + 8)
          .div(root.pow(m - 1))
          .sub(root)
          .div(m),
      );
    }
    return root.at(this.bits).timesPowerOfTwo(whole);
  }

  /** Doubles [re, im] of modulus in [1/2, 3/2], and their exponent. The error is below 2^-52 of that. */
  toScaledDoubles(): [re: number, im: number, exponent: number] {
    const dropped = this.size > 1000 ? this.size - 64 : 0;
    const scale = powerOfTwo(dropped - this.size);
    const [re, im] = [Number(shift(this.re, -dropped)), Number(shift(this.im, -dropped))];
    return [re * scale, im * scale, this.exponent + this.size];
  }

  /** The parts as doubles; they overflow and underflow as doubles do. */
  toDoubles(): [re: number, im: number] {
    const [re, im, exponent] = this.toScaledDoubles();
    const [first, second] = [exponent >> 1, exponent - (exponent >> 1)].map((half) =>
      powerOfTwo(Math.min(half, 1023)),
    );
    return [re * first * second, im * first * second];
  }

  magnitude(): Magnitude {
    const dropped = this.size > 500 ? this.size - 64 : 0;
    const re = Number(shift(this.re, -dropped));
    const im = Number(shift(this.im, -dropped));
    return this.exponent + dropped + log2(re * re + im * im) / 2;
  }

  /** The argument, in turns. */
  turns(): number {
    const [re, im] = this.toScaledDoubles();
    return argumentInTurns(re, im);
  }
}

function lift(operand: BigComplex | number): BigComplex {
  if (typeof operand !== "number") return operand;
  return Number.isInteger(operand)
    ? BigComplex.of(BigInt(operand))
    : BigComplex.fromDoubles(operand);
}

/** Rounds towards zero, so that conjugates stay conjugate and a mantissa never grows a bit. */
function dropBits(n: bigint, count: bigint): bigint {
  return n < 0n ? -(-n >> count) : n >> count;
}
