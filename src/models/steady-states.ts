import { InputError } from "../errors.js";
import { compareNumerals } from "../number/decimal-text.js";
import { Algebraic } from "../algebra/algebraic.js";
import { determinant, type Multivariate, partial } from "../algebra/multivariate.js";
import type { Candidate } from "../algebra/system.js";
import type { Equilibrium } from "./document.js";
import { type Equations, zerosOf } from "./equations.js";

import type { ParsedModel } from "./parse-model.js";
import { stabilityAt } from "./stability.js";
import { stateAt } from "./state.js";

type Solution = Candidate & { readonly fate: "solution" };

export interface SteadyStates {
  readonly equilibria: Equilibrium[];
  readonly candidates: readonly Candidate[];
}

/** Every admissible steady state at one choice of the parameters. */
export function steadyStates(
  model: ParsedModel,
  equations: Equations,
  digits: number,
): SteadyStates {
  const findings = zerosOf(equations, model.principal, digits);
  const candidates = findings.filter((finding) => finding.fate !== "continuum");
  if (candidates.length < findings.length) {
    throw new InputError(
      "the equations vanish on a whole continuum, so the equilibria cannot be listed; look for a rate that is zero at these parameters, or for a conserved total that can replace a variable",
    );
  }
  const solutions = candidates.filter((candidate) => candidate.fate === "solution");
  const states = (shown: number): Equilibrium["state"][] => {
    const printed = solutions.map(({ values }) => stateAt(model, equations, values, shown));
    const distinct = new Set(printed.map((state) => Object.values(state).join()));
    return distinct.size === printed.length ? printed : states(2 * shown);
  };
  const names = [model.variables[model.principal], ...model.variables].map(({ name }) => name);
  const equilibria = states(digits)
    .map((state, k) => {
      const order = orderOf(solutions[k], equations);
      return {
        state,
        multiplicity: order === undefined ? null : multiplicityOf(order, equations, solutions[k]),
        stability: model.hasDynamics ? stabilityAt(equations, solutions[k].values, order) : null,
      };
    })
    .sort((a, b) =>
      names.reduce((order, name) => order || compareNumerals(a.state[name], b.state[name]), 0),
    );
  return { equilibria, candidates };
}

/** The multiplicity in the unknowns t, if it is known. */
function orderOf({ values, multiplicity }: Solution, equations: Equations): number | undefined {
  if (multiplicity !== undefined) return multiplicity;
  const { unknowns, polynomials, rates } = equations;
  const vanishes = (f: Multivariate): boolean => Algebraic.at(f, values).sign() === 0;
  if (rates.length > 1) {
    const jacobian = polynomials.map((f) => unknowns.map((_, k) => partial(f, k)));
    return vanishes(determinant(jacobian)) ? undefined : 1;
  }
  let order = 0;
  for (let f = polynomials[0]; vanishes(f); f = partial(f, 0)) order++;
  return order;
}

/** A root t = 0 of order m has the order m / q in x = t^q, which is rounded up. */
function multiplicityOf(order: number, { unknowns }: Equations, { values }: Solution): number {
  const inflation = unknowns.reduce(
    (product, { root }, k) => (root > 1 && values[k].sign() === 0 ? product * root : product),
    1,
  );
  return Math.ceil(order / inflation);
}
