// The states at one choice of the parameters: by exact algebra, or else by a search in boxes.
import { InputError } from "../errors.js";
import type { Work } from "../execution/task.js";
import { BeyondAlgebra } from "../algebra/budget.js";
import type { Candidate } from "../algebra/system.js";
import { conservationOf } from "./conservation.js";
import type { Equilibria } from "./document.js";
import { type Equations, equationsOf, type Instance } from "./equations.js";
import { type ExactStates, exactStates } from "./exact-states.js";
import type { Listed, Request } from "./listing.js";
import type { ParsedModel } from "./parse-model.js";
import { lawText } from "./totals.js";

export interface Found extends Pick<Equilibria, "continua" | "searched" | "reason"> {
  readonly states: readonly Listed[];
  readonly candidates: readonly Candidate[];
}

export const NOTHING: Found = { states: [], candidates: [] };

/** `known` spares a scan the translation of its model at every point. */
export function* findStates(
  instance: () => Instance,
  request: Request,
  known?: { readonly model: ParsedModel; readonly equations: Equations },
): Work<Found> {
  let exact: ExactStates;
  try {
    const { model } = known ?? instance();
    exact = yield* exactStates(model, known?.equations ?? equationsOf(instance()), request);
  } catch (error) {
    if (!(error instanceof BeyondAlgebra)) throw error;
    throw error;
  }
  const { states, candidates, continua, isInDoubt } = exact;
  if (continua.length === 0 && !isInDoubt) return { states, candidates };
  if (continua.length === 0) {
    const reason =
      "the equations have a continuum of complex solutions, and whether any of it is admissible could not be decided";
    return { states, candidates, reason };
  }
  if (states.length === 0) throw new InputError(continuumMessage(instance()));
  return {
    states,
    candidates,
    continua,
    reason: "beside the isolated states there is a continuum of them",
  };
}

function continuumMessage({ model, parameters, unknowns, laws }: Instance): string {
  const all = conservationOf(model, parameters, unknowns, "all").laws;
  const open =
    all.length > laws.length &&
    all.find((law) => law.some((c, k) => c !== 0n && !model.variables[k].initial));
  const advice = open
    ? `${lawText(model, open)} never changes, so give each variable in it an initial value`
    : "look for a rate that is zero at these parameters, or for a variable that nothing acts on once others are 0";
  return `the equations vanish on a whole continuum, so the equilibria cannot be listed; ${advice}`;
}
