// The states at one choice of the parameters: by exact algebra, or else by a search in boxes.
import { InputError } from "../errors.js";
import { Stopped, type Work } from "../execution/task.js";
import { BeyondAlgebra } from "../algebra/budget.js";
import type { Candidate } from "../algebra/system.js";
import { statesInBoxes } from "./boxes/states.js";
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

const IN_DOUBT =
  "the equations have a continuum of complex solutions, and whether any of it is admissible could not be decided";

export const NOTHING: Found = { states: [], candidates: [] };

/**
 * Algebra comes first, since it also settles multiple states and continua. What it finds hard goes to
 * the boxes, and comes back for a longer try if they leave any undecided. `known` spares a scan the
 * translation of its model at every point.
 */
export function* findStates(
  instance: () => Instance,
  request: Request,
  known?: { readonly model: ParsedModel; readonly equations: Equations },
): Work<Found> {
  function* byAlgebra(isThorough: boolean): Work<ExactStates | undefined> {
    try {
      const { model } = known ?? instance();
      return yield* exactStates(model, known?.equations ?? equationsOf(instance()), {
        ...request,
        isThorough,
      });
    } catch (error) {
      if (error instanceof BeyondAlgebra) return undefined;
      throw error;
    }
  }
  let exact = yield* byAlgebra(false);
  if (!exact || (exact.isInDoubt && exact.continua.length === 0)) {
    const found = { candidates: [], ...(yield* statesInBoxes(instance(), request)) };
    if (found.reason === undefined) return found;
    try {
      exact ??= yield* byAlgebra(true);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    if (!exact) return found;
  }
  const { states, candidates, continua, isInDoubt } = exact;
  if (continua.length === 0) return { states, candidates, ...(isInDoubt && { reason: IN_DOUBT }) };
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
