import { checkTimeout } from "../checks.js";
import { drive, driveSync, type Stopping } from "../execution/drive.js";
import { type Executor, Stopped, type Work } from "../execution/task.js";
import type { Candidate } from "../algebra/system.js";
import type { Equilibria, SetAside } from "./document.js";
import { instanceOf } from "./equations.js";
import { withoutCount } from "./listing.js";
import type { Model, ReactionModel } from "./model.js";
import { headingOf, type ModelOptions, parsedOf, problemFor } from "./problem.js";
import { findStates, type Found, NOTHING } from "./steady-states.js";
import { conservedIn } from "./totals.js";

export interface StatesProgress {
  /** The total of a stage is not known beforehand, and may grow. */
  readonly stage: "cases" | "primes" | "boxes";
  readonly done: number;
  readonly total: number;
}

export interface EquilibriaOptions extends ModelOptions, Stopping {
  /** List the roots that were set aside too. */
  readonly all?: boolean;
  readonly onProgress?: (progress: StatesProgress) => void;
}

export interface SteadyStatesOptions extends EquilibriaOptions {
  /** Where the primes and boxes are worked on; on the calling thread by default. */
  readonly executor?: Executor;
}

type Source = string | Model | ReactionModel;

/** Every steady state of a model, with its multiplicity and stability, all proven. */
export function equilibria(model: Source, options: EquilibriaOptions = {}): Equilibria {
  return driveSync(equilibriaOf(model, options), options);
}

/** As `equilibria`, but it lets other things run meanwhile, and can use threads or a queue. */
export async function steadyStates(
  model: Source,
  options: SteadyStatesOptions = {},
): Promise<Equilibria> {
  return (await drive(equilibriaOf(model, options), options.executor, options)).result;
}

function* equilibriaOf(source: Source, options: EquilibriaOptions): Work<Equilibria> {
  checkTimeout(options.timeout);
  const problem = problemFor(source, options);
  const instance = instanceOf(parsedOf(problem), problem.fixed);
  let found: Found;
  try {
    found = yield* findStates(() => instance, {
      ...problem,
      onProgress: (stage, done, total) => options.onProgress?.({ stage, done, total }),
    });
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    found = { ...NOTHING, reason: error.message };
  }
  const { states, candidates, reason, ...rest } = found;
  const count = (wanted: Candidate["fate"]): number =>
    candidates.reduce((sum, { fate, root }) => sum + (fate === wanted ? root.multiplicity : 0), 0);
  const others = candidates.flatMap(({ fate, of, root: { re, im, multiplicity } }): SetAside[] =>
    fate === "solution" ? [] : [{ reason: fate, of, re, im, multiplicity }],
  );
  return {
    ...headingOf(problem),
    ...(reason ? { status: "partial", reason } : {}),
    conserved: conservedIn(instance, problem.digits),
    degree: count("solution") + count("complex") + count("negative"),
    equilibria: states.map(withoutCount),
    ...rest,
    setAside: { complex: count("complex"), negative: count("negative"), pole: count("pole") },
    ...(options.all ? { others } : {}),
  };
}
