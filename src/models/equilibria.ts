import type { Candidate } from "../algebra/system.js";
import type { Equilibria, SetAside } from "./document.js";
import { equationsOf } from "./equations.js";
import type { Model } from "./model.js";
import { parseModel } from "./parse-model.js";
import { headingOf, type ModelOptions, problemFor } from "./problem.js";
import { steadyStates } from "./steady-states.js";

export interface EquilibriaOptions extends ModelOptions {
  /** List the roots that were set aside too. */
  readonly all?: boolean;
}

/** Every steady state of a model, with its multiplicity and stability, all proven. */
export function equilibria(model: string | Model, options: EquilibriaOptions = {}): Equilibria {
  const problem = problemFor(model, options);
  const parsed = parseModel(problem.model);
  const { equilibria, candidates } = steadyStates(
    parsed,
    equationsOf(parsed, new Map(problem.fixed)),
    problem.digits,
  );
  const count = (wanted: Candidate["fate"]): number =>
    candidates.reduce((sum, { fate, root }) => sum + (fate === wanted ? root.multiplicity : 0), 0);
  const others = candidates.flatMap(({ fate, of, root: { re, im, multiplicity } }): SetAside[] =>
    fate === "solution" ? [] : [{ reason: fate, of, re, im, multiplicity }],
  );
  return {
    ...headingOf(problem),
    degree: count("solution") + count("complex") + count("negative"),
    equilibria,
    setAside: { complex: count("complex"), negative: count("negative"), pole: count("pole") },
    ...(options.all ? { others } : {}),
  };
}
