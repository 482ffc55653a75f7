import type { Work } from "../execution/task.js";
import type { Magnitude } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import type { Product } from "../polynomial/polynomial.js";
import type { Scheme } from "../schemes/scheme.js";
import { type SchemeState, schemeSweep } from "../sweeps/scheme-sweep.js";
import type { RunOutcome } from "./comparison.js";
import { errorMeter, type Target } from "./reference.js";

/** What all the runs of a comparison share. */
export interface Course {
  /** As it was given, so that an expanded polynomial is evaluated expanded. */
  readonly product: Product;
  readonly targets: readonly Target[];
  readonly start: SchemeState;
  /** The working precision, and the relative accuracy at which a run ends. */
  readonly bits: number;
  readonly toleranceBits: number;
  readonly mostSweeps: number;
}

/** A run so far. Element 0 of each list is the start. */
export interface History {
  readonly states: SchemeState[];
  readonly errors: Magnitude[];
}

/** A run has diverged once its error is 2^ESCAPE_BITS times the roots and the first error. */
const ESCAPE_BITS = 100;

/** Sweeps with no safeguard. The history grows as it goes, so a run that is stopped leaves one too. */
export function* iterate(
  { product, targets, start, bits, toleranceBits, mostSweeps }: Course,
  scheme: Scheme,
  { states, errors }: History,
): Work<{ outcome: RunOutcome; reason?: string }> {
  const measure = errorMeter(targets, toleranceBits);
  states.push(start);
  errors.push(measure(start.x).largest);
  const escape = Math.max(errors[0], largest(targets.map(({ size }) => size))) + ESCAPE_BITS;
  for (let sweep = 1; sweep <= mostSweeps; sweep++) {
    const state = yield* schemeSweep(product, scheme, states[sweep - 1], bits);
    if (state === undefined)
      return { outcome: "breakdown", reason: `sweep ${sweep} divided by zero or overflowed` };
    if (state.x.some((x) => x.magnitude() > escape))
      return { outcome: "diverged", reason: `a point flew off in sweep ${sweep}` };
    const { largest: error, areMet } = measure(state.x);
    states.push(state);
    errors.push(error);
    if (areMet) return { outcome: "converged" };
  }
  return { outcome: "unfinished", reason: `the limit on sweeps, ${mostSweeps}, was reached` };
}

/** The same sweeps again, with nothing measured between them. Gives the state after each. */
export function* replay(
  { product, start, bits }: Course,
  scheme: Scheme,
  sweeps: number,
): Work<SchemeState[]> {
  const states = [start];
  while (states.length <= sweeps) {
    const state = yield* schemeSweep(product, scheme, states[states.length - 1], bits);
    if (state === undefined) break;
    states.push(state);
  }
  return states;
}
