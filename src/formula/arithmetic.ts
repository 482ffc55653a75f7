import type { Exact } from "../number/exact.js";
import type { Magnitude } from "../number/magnitude.js";

/** The functions that an arithmetic provides, on their principal branches. */
export type Elementary =
  "exp" | "log" | "sqrt" | "abs" | `${"" | "a"}${"sin" | "cos" | "tan"}${"" | "h"}`;

/**
 * What a formula needs of its numbers. Where a result is undefined, doubles give NaN or an infinity,
 * and big floats, which have neither, throw a RangeError: see `unlessUndefined`.
 */
export interface Arithmetic<T> {
  readonly exact: (value: Exact) => T;
  readonly pi: () => T;
  readonly add: (a: T, b: T) => T;
  readonly sub: (a: T, b: T) => T;
  readonly mul: (a: T, b: T) => T;
  readonly div: (a: T, b: T) => T;
  readonly neg: (a: T) => T;
  /** a^k, for a whole k >= 2. */
  readonly raise: (a: T, k: number) => T;
  /** exp(b log a), and 0 if a is 0 and b is positive. */
  readonly pow: (a: T, b: T) => T;
  readonly call: (name: Elementary, a: T) => T;
}

/** An arithmetic of rounded numbers. */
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
