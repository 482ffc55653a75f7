import type { BigComplex } from "../number/big-complex.js";
import type { Algebra, Rows } from "./algebra/algebra.js";
import type { Confirmation } from "./confirm.js";

/** F(x) = 0 in one precision, as the Newton driver sees it. */
export interface Equations<T> {
  readonly algebra: Algebra<T>;
  readonly start: readonly T[];
  /** Where these are undefined, they give nothing, or numbers that are not finite. */
  readonly values: (x: readonly T[]) => readonly T[] | undefined;
  readonly jacobian: (x: readonly T[], Fx: () => readonly T[]) => Rows<T> | undefined;
  /** Whether rounding errors, those of x included, explain what is left of every equation at x. */
  readonly vanishAt: (x: readonly T[]) => boolean;
}

/** The calls that methods have made. */
export interface Counts {
  evaluations: number;
  jacobians: number;
}

/** A system and its start, whether it came as expressions or as a function. */
export interface System {
  readonly equationCount: number;
  readonly start: Float64Array;
  readonly hasJacobian: boolean;
  readonly counts: Counts;
  readonly evaluate: (x: Float64Array, out: Float64Array) => void;
  readonly inDoubles: () => Equations<number>;
  /** Only expressions have these. */
  readonly names?: readonly string[];
  readonly confirm?: (x: readonly BigComplex[], bits: number) => Confirmation | undefined;
  readonly inBigFloats?: (bits: number) => Equations<BigComplex>;
}
