import type { BigComplex } from "../../number/big-complex.js";
import type { Zero } from "../zero.js";
import type { Smooth } from "../methods/step.js";

/** A root that has been checked by other means than the method that led to it. */
export interface Confirmed {
  readonly root: BigComplex;
  readonly multiplicity: number;
  /** The proof, which only a formula has. */
  readonly zero?: Zero;
}

/** f(x) = 0, as the driver sees it. */
export interface Equation<T> {
  readonly start: T;
  readonly big: (x: T) => BigComplex;
  /** The iterate and the function, at the precision that a step from there needs. */
  readonly near: (x: T) => { readonly x: T; readonly smooth: Smooth<T> };
  /** The root that x gives to all the digits, if it does. */
  readonly confirm: (x: T, smooth: Smooth<T>) => Confirmed | undefined;
  /** The order of convergence of a run that ended in a root, if it can be told. */
  readonly order: (confirmed: Confirmed, iterates: readonly BigComplex[]) => number | undefined;
}
