// The comparison of methods that follow one point: a single root, or a system.
import { Decimal } from "decimal.js";
import { InputError } from "../errors.js";
import type { Work } from "../execution/task.js";
import type { Input } from "../input/input.js";
import type { MethodFamily, Trial } from "../result/method.js";
import type { ComparedSweep, Findings } from "./comparison.js";
import type { Settings } from "./options.js";
import { timed } from "./resources.js";
import type { Runner } from "./timing.js";

function equationsOf(input: Input): readonly string[] {
  if (typeof input === "string") return [input];
  if ("text" in input) return [input.text];
  const entries = Array.from(input);
  if (entries.every((entry) => typeof entry === "string")) return entries;
  throw new InputError("these methods take expressions, not coefficients");
}

/** No root is certified here, so the errors of a run that converged are from its own last point. */
function sweepsOf({ status, iterates }: Trial): ComparedSweep[] {
  const last = iterates.at(-1)?.point ?? [];
  return iterates.map(({ point, residual }, k) => {
    if (status !== "converged" || k === iterates.length - 1)
      return { maxError: null, residual, points: point };
    const error = point
      .map(({ re, im }, i) =>
        Decimal.hypot(Decimal.sub(re, last[i].re), Decimal.sub(im, last[i].im)),
      )
      .reduce((most, distance) => Decimal.max(most, distance));
    return { maxError: error.toSignificantDigits(4).toString(), residual, points: point };
  });
}

function* momentToStop(): Work<void> {
  yield;
}

export async function compareTrials(
  input: Input,
  family: MethodFamily,
  settings: Settings & { methods: readonly string[] },
  run: Runner,
  { runs }: Findings,
): Promise<void> {
  const { methods, start, digits, sweeps, multiplicities = [], executors, onRun } = settings;
  if (typeof start !== "string" || start === "near" || start === "circle")
    throw new InputError('these methods need a start, as text such as "1.5"');
  if (multiplicities.length > 1 || executors.length > 0)
    throw new InputError(
      "these methods follow one point, so they take no threads, and at most one multiplicity",
    );
  const equations = equationsOf(input);
  const request = {
    equations,
    start,
    digits,
    mostIterations: sweeps,
    multiplicity: multiplicities.at(0),
  };
  const refusals: InputError[] = [];
  for (const [done, method] of methods.entries()) {
    await run(momentToStop());
    onRun?.(method, done, methods.length);
    try {
      const { result, seconds, cpuSeconds } = await timed(() =>
        family.trial({ ...request, method }),
      );
      const { status, reason, order = null, evaluations } = result;
      const outcome = status === "converged" ? status : "unfinished";
      runs.push({
        method,
        outcome,
        reason,
        order,
        seconds,
        cpuSeconds,
        evaluations,
        sweeps: sweepsOf(result),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
      runs.push({
        method,
        outcome: "inapplicable",
        reason: error.message,
        order: null,
        sweeps: [],
      });
    }
  }
  // What every method refuses is a fault of the input.
  if (refusals.length === methods.length) throw refusals[0];
}
