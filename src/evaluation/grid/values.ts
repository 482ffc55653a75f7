// The grid: one FFT in fixed point, of the coefficients divided by the window's Fourier transform.
import { type Ball, hasBits } from "../../number/ball.js";
import { bigFormat } from "../../number/balls/big.js";
import { exp, pi } from "../../number/balls/exponential.js";
import { BigComplex } from "../../number/big-complex.js";
import { exp2, log2 } from "../../number/double.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { coefficientsOf, sizesOf } from "../../polynomial/coefficients.js";
import {
  isReal,
  perPolynomial,
  type Polynomial,
  termsBetween,
} from "../../polynomial/polynomial.js";
import { type Address, type FixedPoint, unitOf } from "./fixed-point.js";
import { growthsOf, type Shape } from "./shape.js";

const knownSizes = perPolynomial(sizesOf);

/** A twiddle factor is the product of one from a table of this length, and one from another. */
const TABLE = 512;

/** How many numbers a grid takes. */
export function numbersInGrid({ size }: Shape): number {
  return size + TABLE + size / TABLE + 64;
}

/** Each constant meets fewer than 16 N² roundings in big floats, which at this precision are under ε in all. */
export function constantBits({ size, limbs }: Shape): number {
  return Math.ceil(2 * log2(size) + 10 - unitOf(limbs));
}

/** A function of π, to these bits. */
export function withPi(
  bits: number,
  compute: (F: ReturnType<typeof bigFormat>, pi: Ball) => Ball,
): BigComplex {
  const F = bigFormat(64 * Math.ceil(bits / 64 + 1));
  const ball = compute(F, pi(F));
  if (!hasBits(ball, bits)) throw new RangeError("a constant of the grid lacks precision");
  return ball.centre.at(bits);
}

function reversed(index: number, size: number): number {
  let n = ((index & 0x55555555) << 1) | ((index >>> 1) & 0x55555555);
  n = ((n & 0x33333333) << 2) | ((n >>> 2) & 0x33333333);
  n = ((n & 0x0f0f0f0f) << 4) | ((n >>> 4) & 0x0f0f0f0f);
  n = (n << 24) | ((n & 0xff00) << 8) | ((n >>> 8) & 0xff00) | (n >>> 24);
  return n >>> (Math.clz32(size) + 1);
}

/** G_j = Σ a_(c+κ) ρ^κ e^(π²κ²/(αN²)) ω^(κj) / 2^scale, for ω = e^(2πi/N). */
export class GridValues {
  /** Exactly 1/ρ. */
  readonly overRadius: BigComplex;
  readonly scale: number;
  private readonly values: Address;
  private readonly twiddles: readonly [fine: Address, coarse: Address];
  private readonly twiddle: Address;
  /** The values below the real axis are conjugates of those above, and are not computed. */
  private readonly isMirrored: boolean;

  constructor(
    f: Polynomial,
    private readonly shape: Shape,
    private readonly numbers: FixedPoint,
  ) {
    this.overRadius = BigComplex.polar(-shape.radius, 0);
    this.isMirrored = isReal(f);
    this.values = numbers.take(shape.size);
    this.twiddle = numbers.take();
    this.twiddles = [this.twiddleTable(1, TABLE), this.twiddleTable(TABLE, shape.size / TABLE / 2)];
    this.scale = this.storeCoefficients(f);
    this.transform(0, shape.size);
  }

  /** out <- G_j times a real weight. */
  weighted(out: Address, j: number, weight: Address): Address {
    const { shape, numbers } = this;
    const place = reversed(j & (shape.size - 1), shape.size);
    // Conjugates lie in one range of places between powers of two, in opposite orders.
    const first = place < 2 ? 0 : 1 << (31 - Math.clz32(place));
    const isMirror = this.isMirrored && (place & (first >> 1)) !== 0;
    const at = this.values + numbers.size * (isMirror ? 3 * first - 1 - place : place);
    numbers.kernels.fixedScale(numbers.limbs, out, at, weight, isMirror ? -1 : 1);
    return out;
  }

  /** out <- x ω^-j / ρ + addend. */
  turned(out: Address, x: BigComplex, j: number, addend: Address): Address {
    const place = reversed(-j & (this.shape.size - 1), this.shape.size);
    const y = x.at(Infinity).mul(this.overRadius);
    this.numbers.store(out, place & 1 ? y.neg() : y);
    return this.numbers.multiplyAdd(out, out, this.twiddleAt(place >> 1), addend);
  }

  /** The twiddle factors of the nodes `stride` apart. Node k's is ω to the k with its bits reversed. */
  private twiddleTable(stride: number, count: number): Address {
    const { numbers } = this;
    const table = numbers.store(numbers.take(Math.max(1, count)), BigComplex.ONE);
    for (let known = 1; known < count; known *= 2) {
      const root = withPi(constantBits(this.shape), (F, pi) =>
        exp(F, F.timesI(F.div(pi, F.number(2 * known * stride)))),
      );
      numbers.store(this.twiddle, root);
      for (let at = table; at < table + known * numbers.size; at += numbers.size)
        numbers.multiplyAdd(at + known * numbers.size, at, this.twiddle);
    }
    return table;
  }

  private twiddleAt(node: number): Address {
    const { numbers, twiddles } = this;
    const fine = twiddles[0] + numbers.size * (node % TABLE);
    if (node < TABLE) return fine;
    return numbers.multiplyAdd(
      this.twiddle,
      fine,
      twiddles[1] + numbers.size * Math.floor(node / TABLE),
    );
  }

  /** Splits a remainder modulo z^length - w² into those modulo z^(length/2) ∓ w, down to values. */
  private transform(node: number, length: number): void {
    if (length === 1 || (node === 3 && this.isMirrored)) return;
    const { kernels, limbs, size } = this.numbers;
    const twiddle = node === 0 ? 0 : this.twiddleAt(node);
    kernels.fixedButterflies(limbs, this.values + node * length * size, length / 2, twiddle);
    this.transform(2 * node, length / 2);
    this.transform(2 * node + 1, length / 2);
  }

  /** The power of two by which the terms must be divided. */
  private scaleOf(f: Polynomial, from: number, to: number): number {
    const { size, middle, sharpness } = this.shape;
    const [radius, spread] = [
      -this.overRadius.magnitude(),
      (Math.PI * Math.LOG2E) / (sharpness * size),
    ];
    const sizes = knownSizes(f)
      .slice(from, to)
      .map((own, t) => {
        const kappa = f.powers[from + t] - middle;
        return own + kappa * (radius + kappa * spread);
      });
    const top: Magnitude = largest(sizes);
    const sum = top + log2(sizes.reduce((total, own) => total + exp2(own - top), 0));
    return Math.ceil(sum + SLACK - growthsOf(this.shape).total);
  }

  private storeCoefficients(f: Polynomial): number {
    const { shape, numbers } = this;
    const { size, low, high, middle, sharpness } = shape;
    const [from, to] = termsBetween(f, low, high);
    const [bits, scale, below] = [constantBits(shape), this.scaleOf(f, from, to), middle - low];
    const coefficients = coefficientsOf(f, bits);
    const d = withPi(bits, (F, pi) => exp(F, F.div(pi, F.number(sharpness * size))));
    const [overRadius, dSquared] = [this.overRadius.at(bits), d.mul(d)];
    // ρ^κ d^(κ²), and the ratio of the next such factor to it.
    let factor = overRadius
      .pow(below)
      .mul(d.pow(below * below))
      .timesPowerOfTwo(-scale);
    let ratio = d.div(overRadius.mul(dSquared.pow(below)));
    for (let k = low, t = from; t < to; k++) {
      const at = this.values + numbers.size * ((k - middle) & (size - 1));
      if (f.powers[t] === k) numbers.store(at, coefficients[t++].mul(factor));
      [factor, ratio] = [factor.mul(ratio), ratio.mul(dSquared)];
    }
    return scale;
  }
}
