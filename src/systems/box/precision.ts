import { type BigEnd, bigEnds, doubleEnds, type Ends } from "../../number/balls/ends.js";
import { type Range, rangeArithmetic, type Ranges } from "../../number/balls/ranges.js";
import { pointBall } from "../../number/ball.js";
import { BigComplex, type BigComplexData } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import type { Algebra } from "../algebra/algebra.js";
import { bigAlgebra } from "../algebra/big-floats.js";
import { doubleAlgebra } from "../algebra/doubles.js";

/** A range for each unknown. */
export type Box<E = BigEnd> = readonly Range<E>[];

/** A box of any precision, perhaps just back from another thread. */
export type AnyBox = Box<number | BigComplexData>;

/** Ranges for what must be proven, and rounded numbers for what may be guessed. */
export interface Precision<E> {
  readonly bits: number;
  readonly ends: Ends<E>;
  readonly ranges: Ranges<E>;
  readonly algebra: Algebra<E>;
  /** A rounded number as an end, which no operation rounds unless it is told to. */
  readonly exactly: (x: E) => E;
}

export const DOUBLES = 53;

/** Both are handled as `BigEnd`s, of which a double is one. */
export function precisionOf(bits: number): Precision<BigEnd> {
  const ends = (bits === DOUBLES ? doubleEnds : bigEnds(bits)) as Ends<BigEnd>;
  const algebra = (bits === DOUBLES ? doubleAlgebra : bigAlgebra(bits)) as Algebra<BigEnd>;
  const exactly = (x: BigEnd): BigEnd => (typeof x === "number" ? x : x.at(Infinity));
  return { bits, ends, ranges: rangeArithmetic(ends), algebra, exactly };
}

export function bigOf(end: number | BigComplexData): BigComplex {
  return typeof end === "number" ? BigComplex.fromDoubles(end) : BigComplex.revive(end);
}

/** The same box, rounded outwards if need be. */
export function boxIn<E>({ ends, ranges, bits }: Precision<E>, box: AnyBox): Box<E> {
  const convert = (end: number | BigComplexData, side: "low" | "high"): E => {
    if (typeof end === "number") return ends.number(end);
    return bits === DOUBLES ? ranges.spanning(pointBall(bigOf(end)))[side] : (bigOf(end) as E);
  };
  return box.map(({ low, high }) => ({
    low: convert(low, "low"),
    high: convert(high, "high"),
    isSmooth: true,
  }));
}

export function pointRange<E>(x: E): Range<E> {
  return { low: x, high: x, isSmooth: true };
}

export function widthOf<E>({ ends }: Precision<E>, { low, high }: Range<E>): Magnitude {
  return ends.magnitude(ends.add(high, ends.neg(low), 1));
}

export function sizeOf<E>({ ends }: Precision<E>, { low, high }: Range<E>): Magnitude {
  return Math.max(ends.magnitude(low), ends.magnitude(high));
}

/** A point of a finite range, about this share of the way along it. */
export function pointIn<E>(
  { ends }: Precision<E>,
  { low, high }: Range<E>,
  share: number = 0.5,
): E {
  const x = ends.add(low, ends.mul(ends.add(high, ends.neg(low), -1), ends.number(share), -1), -1);
  return ends.isBelow(x, low) ? low : x;
}

/**
 * Ranges that count `max`, and a positive power from 0 on, as smooth. Krawczyk's test needs only a
 * continuous function with bounded slopes, and a slope that is not bounded is still flagged.
 */
export function withKinks<E>(precision: Precision<E>): Precision<E> {
  const { ranges: R, ends } = precision;
  const continuous = (value: Range<E>, a: Range<E>, b: Range<E>): Range<E> =>
    value === R.empty ? value : { ...value, isSmooth: a.isSmooth && b.isSmooth };
  const ranges: Ranges<E> = {
    ...R,
    max: (a, b) => continuous(R.max(a, b), a, b),
    pow: (a, b) =>
      ends.sign(a.low) >= 0 && R.signOf(b) > 0 ? continuous(R.pow(a, b), a, b) : R.pow(a, b),
    // Here it is the slope of max. Where an equation has it, its own slope is flagged.
    call: (name, a, order) =>
      name === "sign" ? continuous(R.call(name, a), a, a) : R.call(name, a, order),
  };
  return { ...precision, ranges };
}
