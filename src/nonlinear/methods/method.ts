import type { Magnitude } from "../../number/magnitude.js";
import type { MethodEntry } from "../../result/method.js";
import type { Floating } from "../../formula/arithmetic.js";

/** The operations that a big float and a Complex have in common. */
export interface Scalar<T> {
  add(other: T | number): T;
  sub(other: T | number): T;
  mul(other: T | number): T;
  div(other: T | number): T;
}

/** What a step may use. A value is computed once for each point, however often it is asked for. */
export interface Problem<T> {
  readonly f: (x: T) => T;
  readonly df: (x: T) => T;
  readonly d2f: (x: T) => T;
  /** The size of f, which is Infinity outside its domain. */
  readonly residual: (x: T) => Magnitude;
  /** The multiplicity that the user gave, or 1. */
  readonly m: number;
  readonly parameters: Readonly<Record<string, T>>;
  readonly arithmetic: Floating<T>;
  /** A whole number at the working precision. */
  readonly whole: (n: number) => T;
}

/** A method for one root. Its step has no loop over iterates, no stopping test and no guard for 0/0. */
export interface Method extends Omit<MethodEntry, "kind"> {
  /** The default of each parameter. */
  readonly parameters?: Readonly<Record<string, number>>;
  readonly usesMultiplicity?: true;
  readonly step: <T extends Scalar<T>>(x: T, problem: Problem<T>) => T;
}
