import type { Arithmetic } from "../number/balls/arithmetic.js";
import type { Magnitude } from "../number/magnitude.js";

/**
 * An arithmetic of rounded numbers. Where a result is undefined, doubles give NaN or an infinity, and
 * big floats, which have neither, throw a RangeError: see `unlessUndefined`.
 */
export interface Floating<T> extends Arithmetic<T> {
  readonly bits: number;
  /** The base-2 logarithm of the modulus. It is NaN or Infinity unless the number is finite. */
  readonly magnitude: (a: T) => Magnitude;
}

/** The result of a computation, or nothing if big floats met an undefined operation in it. */
export function unlessUndefined<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** An operation that is proven undefined, such as a division by exactly zero. */
export class NoValue extends RangeError {}
