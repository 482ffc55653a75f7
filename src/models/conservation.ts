// The linear combinations of the variables that no reaction changes.
import { onBudget } from "../algebra/budget.js";
import { type Exact, exact } from "../number/exact.js";
import { type Fraction, fractionOf, negativeOf, productOf, sumOf } from "../algebra/fraction.js";
import { cleared, echelon, type Vector } from "../algebra/linear.js";
import { TermTable } from "../algebra/term-table.js";
import type { ParsedModel, ParsedVariable } from "./parse-model.js";
import { Translator, type Unknown } from "./translate.js";

/** Σ coefficients[k] x_k keeps its initial value. */
export type Law = Vector;

export interface Conservation {
  /** The variables whose rate is 0, and which so count as constants in the other rates. */
  readonly frozen: readonly number[];
  readonly laws: readonly Law[];
}

const NO_LAWS: Conservation = { frozen: [], laws: [] };

/** Past this many candidates, a law may be shown with negative coefficients that it could do without. */
const MOST_RAYS = 500;

/**
 * Every linear dependency among the rates of the variables that have an initial value, or of `all`.
 * What is not rational counts as one more unknown, so each law holds whatever that function is.
 */
export function conservationOf(
  model: ParsedModel,
  parameters: ReadonlyMap<string, Exact>,
  unknowns: readonly Unknown[],
  among: "initialised" | "all" = "initialised",
): Conservation {
  const { variables } = model;
  const chosen = [...variables.keys()].filter((k) => among === "all" || variables[k].initial);
  if (chosen.length === 0 || !model.hasDynamics) return NO_LAWS;
  for (let frozen: number[] = []; ;) {
    const constants = frozen.map((k) => variables[k]);
    const translator = new Translator(unknowns, parameters, { constants, isOpaque: true });
    const rates = chosen.map((k) => translator.terms(variables[k]));
    const found = onBudget(() => TermTable.of(rates, []).dependencies());
    const laws = found.map((row) => variables.map((_, k) => row[chosen.indexOf(k)] ?? 0n));
    const still = laws
      .map(supportOf)
      .flatMap((support) => (support.length === 1 && variables[support[0]].initial ? support : []));
    if (still.length === frozen.length) return { frozen, laws: asMoieties(laws) };
    frozen = still;
  }
}

export function supportOf(law: Law): number[] {
  return law.flatMap((c, k) => (c === 0n ? [] : [k]));
}

/** Terms whose sum is a multiple of what a variable, whose value is `now`, has gained since the start. */
export function gainedBy(
  factor: bigint,
  now: Fraction,
  variable: ParsedVariable,
  translator: Translator,
): Fraction[] {
  const start = variable.initial ? translator.terms(variable.initial) : [];
  return [now, ...start.map(negativeOf)].map((term) => productOf(fractionOf(exact(factor)), term));
}

/** Σ coefficients[k] values[k]. */
export function totalOf(law: Law, valueOf: (k: number) => Fraction): Fraction {
  return supportOf(law)
    .map((k) => productOf(fractionOf(exact(law[k])), valueOf(k)))
    .reduce(sumOf);
}

/**
 * A basis of the same laws with as few negative coefficients as may be: the totals that a modeller
 * would write. They are extreme rays of a cone, by double description (Schuster and Höfer 1991).
 */
function asMoieties(basis: readonly Law[]): Law[] {
  const columns = [...(basis.at(0)?.keys() ?? [])];
  let rays = basis;
  for (const column of columns) {
    const [above, below] = [1n, -1n].map((side) => rays.filter((ray) => side * ray[column] > 0n));
    const mixed =
      above.length * below.length > MOST_RAYS
        ? []
        : below.flatMap((b) => above.map((a) => cleared(b, a, column)));
    const settled = basis.map((law) => supportOf(law)[0]);
    const isSettled = (k: number): boolean => k <= column || settled.includes(k);
    const all = [...rays.filter((ray) => ray[column] >= 0n), ...mixed];
    const supports = all.map((ray) => supportOf(ray).filter(isSettled));
    const covers = (i: number, j: number): boolean =>
      supports[j].every((k) => all[i][k] !== 0n) &&
      (supports[j].length < supports[i].length || j < i);
    rays = all.filter((_, i) => !all.some((_, j) => covers(i, j)));
  }
  const chosen: Law[] = [];
  for (const law of [
    ...rays.toSorted(
      (a, b) => supportOf(a).length - supportOf(b).length || supportOf(a)[0] - supportOf(b)[0],
    ),
    ...basis,
  ])
    if (chosen.length < basis.length && echelon([...chosen, law], columns).length > chosen.length)
      chosen.push(law);
  return chosen;
}
