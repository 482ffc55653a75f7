import type { BigComplex } from "../number/big-complex.js";

/** The monic polynomial at one point, to the precision of that point. */
export interface Values {
  readonly value: BigComplex;
  readonly first: BigComplex;
  readonly second: BigComplex;
  /** N = f/f'. */
  readonly newton: BigComplex;
  /** The point is a root to working precision, so a further step would divide 0 by 0. */
  readonly isRoot: boolean;
}

/** What a stage may read. All of it was complete at the last barrier. */
export interface Sweep {
  readonly f: (x: BigComplex) => Values;
  /** One point for each distinct root. */
  readonly x: readonly BigComplex[];
  readonly m: readonly number[];
  /** The results of the stages before this one. */
  readonly earlier: readonly (readonly BigComplex[])[];
}

/** Computes one number for root i. */
export type Stage = (sweep: Sweep, i: number) => BigComplex;

/** A simultaneous method. The last stage gives the new points. */
export interface Scheme {
  readonly id: string;
  /** The order of convergence. */
  readonly order: number;
  /** Runs first, if there is one: its real part, rounded, is the multiplicity in this sweep. */
  readonly estimate?: Stage;
  readonly stages: readonly Stage[];
}
