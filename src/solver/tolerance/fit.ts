import type { Work } from "../../execution/task.js";
import type { Magnitude } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { type Data, type Dense, sumOfSizes } from "./data.js";
import { quotientByRoot, times, withRoots } from "./dense.js";
import { LeastSquares, shiftsOf } from "./least-squares.js";
import { countOf, type Root } from "./roots.js";

/** The polynomial q Π (x - z)^m near the data. The cofactor q holds the simple roots. */
export interface Fit {
  readonly multiple: readonly Root[];
  readonly cofactor: Dense;
  /** The largest relative change of a coefficient. */
  readonly backwardError: Magnitude;
  /** The Jacobian there: a column for each coefficient of q, then one for each z. */
  readonly jacobian: LeastSquares;
}

export interface Precision {
  readonly bits: number;
  /** A relative step below this ends the iteration. */
  readonly goal: Magnitude;
}

const MOST_STEPS = 60;

/** Gauss-Newton may get worse before it gets better. */
const FREE_STEPS = 3;

/**
 * Gauss-Newton on the polynomials with these multiplicities (Zeng 2005, §3), with q eliminated by
 * linear least squares. The tolerance is in the maximum norm, so a fit that misses it narrowly is
 * reweighted (Lawson 1961). Undefined if none is found within the tolerance.
 */
export function* fitStructure(
  start: readonly Root[],
  data: Data,
  { bits, goal }: Precision,
): Work<Fit | undefined> {
  const { coefficients: f, tolerance } = data;
  let multiple = start.map(({ z, multiplicity }) => ({ z: z.at(bits), multiplicity }));
  let weights: Magnitude[] = f.map(() => 0);
  let isReweighting = false;
  let last = { mean: Infinity, move: Infinity };

  for (let step = 0; step < MOST_STEPS; step++) {
    const scales = data.scales.map((scale, k) => scale - weights[k] / 2);
    const u = withRoots(multiple, bits);
    const shifts = shiftsOf(u, f.length - countOf(multiple));
    const cofactor = (yield* LeastSquares.of(shifts, scales, bits)).solve(f);
    const g = times(u, cofactor);
    const residual = f.map((a, k) => a.sub(g[k]));
    const errors = residual.map((r, k) => r.magnitude() - data.scales[k]);
    const backwardError = largest(errors);
    // At a minimum, this weighted root mean square is a lower bound for the largest error.
    const mean =
      (sumOfSizes(errors.map((error, k) => 2 * error + weights[k])) - sumOfSizes(weights)) / 2;
    const isHopeless =
      mean > tolerance && mean > last.mean - 0.1 && (step >= FREE_STEPS || mean < last.mean + 0.1);
    if (isHopeless) return undefined;

    const slopes = multiple.map(({ z, multiplicity }) => ({
      offset: 0,
      values: quotientByRoot(g, z).map((a) => a.mul(-multiplicity)),
    }));
    const jacobian = yield* LeastSquares.of([...shifts, ...slopes], scales, bits);
    const moves = jacobian.solve(residual).slice(shifts.length);
    const move = largest(moves.map((delta, j) => delta.magnitude() - multiple[j].z.magnitude()));
    if (!(move < 8)) return undefined;
    const isSettled = move < goal || (step >= FREE_STEPS && move > last.move - 0.5);
    if (backwardError <= tolerance && (isSettled || isReweighting || step === MOST_STEPS - 1))
      return { multiple, cofactor, backwardError, jacobian };

    isReweighting ||= isSettled && mean <= tolerance;
    last = { mean, move };
    multiple = multiple.map((root, j) => ({ ...root, z: root.z.add(moves[j]) }));
    // The problem is all but linear by now, so each new set of weights needs only one step.
    if (isReweighting && step % 2 === 0) {
      weights = weights.map((weight, k) => Math.max(-30, weight + errors[k] - mean));
      last.mean = Infinity;
    }
  }
  return undefined;
}
