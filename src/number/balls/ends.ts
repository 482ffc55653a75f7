// The ends of real ranges, in doubles or big floats, with operations that round in a given direction.
import { type Ball, pointBall } from "../ball.js";
import { BigComplex } from "../big-complex.js";
import { log2, powerOfTwo } from "../double.js";
import { shift } from "../integer.js";
import { type Magnitude, MOST_MAGNITUDE, SLACK } from "../magnitude.js";
import { bigFormat } from "./big.js";
import { type DoubleBall, doubleFormat } from "./doubles.js";
import type { Format } from "./format.js";

/** Towards -Infinity or Infinity. */
export type Direction = -1 | 1;

/** Numbers and the two infinities. An infinite end is never reached, so 0 times it is 0. */
export interface Ends<E, B = unknown> {
  readonly format: Format<B>;
  /** Exactly this double, which may be infinite. */
  readonly number: (x: number) => E;
  readonly add: (a: E, b: E, direction: Direction) => E;
  readonly mul: (a: E, b: E, direction: Direction) => E;
  /** For a >= 0. */
  readonly inverse: (a: E, direction: Direction) => E;
  readonly neg: (a: E) => E;
  readonly isBelow: (a: E, b: E) => boolean;
  readonly sign: (a: E) => number;
  /** Within SLACK. */
  readonly magnitude: (a: E) => Magnitude;
  /** For a finite end. */
  readonly toBall: (a: E) => B;
  /** A bound on the real part. */
  readonly endOf: (ball: B, direction: Direction) => E;
}

/** Past a rounded result, by at least a unit in its last place. */
function beyond(x: number, direction: Direction): number {
  if (x === -direction * Infinity) return -direction * Number.MAX_VALUE;
  return x + direction * (Math.abs(x) * 2 ** -52 + Number.MIN_VALUE);
}

/** The same for a result of a known sign, which underflow must not change. */
function signed(x: number, sign: number, direction: Direction): number {
  const bound = beyond(x, direction);
  return bound * sign < 0 ? 0 : bound;
}

function addDoubles(a: number, b: number, direction: Direction): number {
  const sum = a + b;
  // Knuth's exact error of a sum.
  const part = sum - a;
  const error = a - (sum - part) + (b - part);
  return error * direction <= 0 ? sum : beyond(sum, direction);
}

function mulDoubles(a: number, b: number, direction: Direction): number {
  if (a === 0 || b === 0) return 0;
  return a === 1 || b === 1 ? a * b : signed(a * b, a < 0 === b < 0 ? 1 : -1, direction);
}

export const doubleEnds: Ends<number, DoubleBall> = {
  format: doubleFormat,
  number: (x) => x,
  add: addDoubles,
  mul: mulDoubles,
  inverse: (a, direction) => (a === Infinity ? 0 : signed(1 / Math.abs(a), 1, direction)),
  neg: (a) => -a,
  isBelow: (a, b) => a < b,
  sign: Math.sign,
  magnitude: (a) => log2(Math.abs(a)),
  toBall: doubleFormat.number,
  endOf({ re, radius, exponent }, direction) {
    let end = addDoubles(re, direction * radius, direction);
    // Three factors cross the range of doubles, and each is within it.
    const held = Math.max(-3000, Math.min(3000, exponent));
    const third = Math.trunc(held / 3);
    if (held !== 0)
      for (const k of [third, third, held - 2 * third])
        end = mulDoubles(end, powerOfTwo(k), direction);
    return end;
  },
};

/** A real big float, or an infinity. */
export type BigEnd = BigComplex | number;

const signOfEnd = (a: BigEnd): number =>
  typeof a === "number" ? Math.sign(a) : a.re > 0n ? 1 : a.re < 0n ? -1 : 0;
const topOf = (a: BigComplex): number => a.exponent + a.size;

export function bigEnds(bits: number): Ends<BigEnd, Ball> {
  function rounded(x: BigComplex, direction: Direction): BigEnd {
    const [top, isOutwards] = [topOf(x), signOfEnd(x) === direction];
    const limit = MOST_MAGNITUDE / 2;
    if (top > limit)
      return isOutwards ? direction * Infinity : BigComplex.of(BigInt(-direction), 0n, limit - 1);
    if (top < -limit) return BigComplex.of(BigInt(isOutwards ? direction : 0), 0n, -limit);
    const dropped = x.size - bits;
    if (dropped <= 0) return x;
    const re = direction < 0 ? shift(x.re, -dropped) : -shift(-x.re, -dropped);
    return BigComplex.of(re, 0n, x.exponent + dropped, Infinity, bits + 2);
  }

  function add(a: BigEnd, b: BigEnd, direction: Direction): BigEnd {
    if (typeof a === "number" || typeof b === "number") return typeof a === "number" ? a : b;
    const [larger, smaller] = topOf(a) > topOf(b) ? [a, b] : [b, a];
    const unit = topOf(larger) - bits - 2;
    if (a.isZero || b.isZero || topOf(smaller) > unit) return rounded(a.add(b), direction);
    const push = signOfEnd(smaller) === direction ? direction : 0;
    return rounded(larger.add(BigComplex.of(BigInt(push), 0n, unit)), direction);
  }

  const neg = (a: BigEnd): BigEnd => (typeof a === "number" ? -a : a.neg());

  return {
    format: bigFormat(bits),
    number: (x) => (Number.isFinite(x) ? BigComplex.fromDoubles(x) : x),
    add,
    mul(a, b, direction) {
      const sign = signOfEnd(a) * signOfEnd(b);
      if (sign === 0) return BigComplex.ZERO;
      if (typeof a === "number" || typeof b === "number") return sign * Infinity;
      return rounded(a.mul(b), direction);
    },
    inverse(a, direction) {
      if (typeof a === "number") return BigComplex.ZERO;
      if (a.isZero) return Infinity;
      const up = a.size + bits;
      const quotient = (shift(1n, up) + (direction > 0 ? a.re - 1n : 0n)) / a.re;
      return rounded(BigComplex.of(quotient, 0n, -up - a.exponent), direction);
    },
    neg,
    // Rounding down keeps the sign of a difference that is negative, and makes no other so.
    isBelow: (a, b) => a !== b && signOfEnd(add(a, neg(b), -1)) < 0,
    sign: signOfEnd,
    magnitude: (a) => (typeof a === "number" ? Infinity : a.magnitude()),
    toBall: (a) => pointBall(a as BigComplex),
    endOf({ centre, radius }, direction) {
      if (radius === Infinity) return direction * Infinity;
      const reach = radius === -Infinity ? BigComplex.ZERO : BigComplex.polar(radius + SLACK, 0);
      return add(centre.realPart(), direction > 0 ? reach : reach.neg(), direction);
    },
  };
}
