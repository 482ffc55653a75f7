import { Stopped, type Work } from "../../execution/task.js";
import type { BigComplex } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import type { Choice } from "../methods/choice.js";
import type { Estimator } from "../methods/estimators.js";
import type { Scalar } from "../methods/method.js";
import { type Breakdown, Stepper } from "../methods/step.js";
import type { Confirmed, Equation } from "./equation.js";

/** Why an iteration ended. */
export type Stop =
  "converged" | Breakdown | "stalled" | "diverged" | "iteration-limit" | "interrupted";

export interface Visit {
  readonly point: BigComplex;
  /** The size of f, which is Infinity where f has no value. */
  readonly residual: Magnitude;
  /** Of the multiplicity, from this point and the one before. */
  readonly estimate?: number;
}

export interface Run {
  readonly stop: Stop;
  /** What interrupted it. */
  readonly interruption?: string;
  /** The start, and each iterate. */
  readonly visits: readonly Visit[];
  readonly evaluations: number;
  readonly confirmed?: Confirmed;
}

/** An iterate this many bits above the start is not coming back. */
const RUNAWAY: Magnitude = 2 ** 16;

/** The driver of every single-root method. */
export function* iterate<T extends Scalar<T>>(
  equation: Equation<T>,
  choice: Choice,
  mostIterations: number,
  estimator?: Estimator,
): Work<Run> {
  const visits: Visit[] = [];
  let evaluations = 0;
  const ended = (stop: Stop): Run => ({ stop, visits, evaluations });
  const farthest = Math.max(0, equation.big(equation.start).magnitude()) + RUNAWAY;

  for (let next = equation.start, estimate: number | undefined; ;) {
    const { x, smooth } = equation.near(next);
    const { magnitude } = smooth.arithmetic;
    const value = smooth.at(x)(0);
    const residual = value && magnitude(value) < Infinity ? magnitude(value) : Infinity;
    visits.push({ point: equation.big(x), residual, estimate });
    if (residual === Infinity) return ended("outside-domain");
    const confirmed = equation.confirm(x, smooth);
    if (confirmed) return { ...ended("converged"), confirmed };
    if (residual === -Infinity) return ended("stalled");
    if (visits.length > mostIterations) return ended("iteration-limit");
    try {
      yield;
    } catch (error) {
      if (error instanceof Stopped) return { ...ended("interrupted"), interruption: error.message };
      throw error;
    }

    const stepper = new Stepper(choice, smooth);
    const y = stepper.step(x);
    evaluations += stepper.evaluations;
    if (typeof y === "string") return ended(y);
    if (magnitude(y) > farthest) return ended("diverged");
    if (magnitude(y.sub(x)) === -Infinity) return ended("stalled");
    const m = estimator && stepper.attempt((problem) => estimator.estimate(x, y, problem));
    [next, estimate] = [y, m && equation.big(m).toDoubles()[0]];
  }
}
