// What the drivers have in common: their settings, their result, and the count of iterations.
import { Stopped } from "../../execution/task.js";
import type { BigComplex } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import type { Projection } from "../method.js";
import type { ParameterValues } from "../parameters.js";
import { Halt } from "../stops.js";

export type Real = number | BigComplex;

export interface Settings {
  /** The caller's bound on ‖F‖, which then replaces any other test. */
  readonly tolerance?: number;
  /** The caller's limit, over all the methods that run. */
  readonly mostIterations?: number;
  readonly parameters: ParameterValues;
  readonly project?: Projection;
  /** Whether anything could stop the solve, so that a driver must offer moments for it. */
  readonly isStoppable: boolean;
  readonly onIterate?: (x: ArrayLike<Real>, residual: Magnitude) => void;
}

/** A solve under way, which may run several methods in turn. */
export interface Course extends Settings {
  iterations: number;
  readonly methods: Set<string>;
}

export interface Run<T> {
  /** Why it failed; nothing if it converged. */
  readonly halt?: Halt;
  /** The root, or else the point of least residual. */
  readonly x: ArrayLike<T>;
  readonly residual: Magnitude;
  /** The computed order of convergence, if it can be told. */
  readonly order?: number;
}

/** Ends a run at the caller's limit, or if there is none, once the driver's own patience is spent. */
export function checkIterations({ iterations, mostIterations }: Course, isSpent: boolean): void {
  if (mostIterations === undefined ? isSpent : iterations >= mostIterations)
    throw new Halt(
      "limit",
      `there was no convergence in ${iterations} iteration${iterations === 1 ? "" : "s"}`,
    );
}

/** The ending that an error stands for. Any other error is thrown on. */
export function haltFor(error: unknown): Halt {
  if (error instanceof Halt) return error;
  if (error instanceof Stopped) return new Halt("interrupted", error.message);
  throw error;
}

/** The least of a series of sizes, to within a hundredth, and how long it has stood. */
export class Low {
  age: number = 0;
  #size: Magnitude = Infinity;

  note(size: Magnitude): void {
    this.age++;
    if (!(size < this.#size - 1 / 64)) return;
    this.#size = size;
    this.age = 0;
  }
}
