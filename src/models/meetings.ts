import { compareNumerals } from "../number/decimal-text.js";
import type { Exact } from "../number/exact.js";
import { Algebraic } from "../algebra/algebraic.js";
import { fractionOf } from "../algebra/fraction.js";
import {
  commonTerm,
  determinant,
  type Multivariate,
  overTerm,
  partial,
  powerIn,
} from "../algebra/multivariate.js";
import type { Values } from "./document.js";
import { type Equations, equationsOf, quantityAt, zerosOf } from "./equations.js";

import type { Range } from "./model.js";
import type { ParsedModel } from "./parse-model.js";
import { stateAt } from "./state.js";

/** The stretch of one parameter in which to look, ends included. */
export interface Stretch {
  readonly parameter: string;
  readonly low: Exact;
  readonly high: Exact;
  readonly digits: number;
}

export interface Located {
  readonly kind: "fold" | "crossing";
  readonly value: string;
  readonly state: Values;
}

/**
 * Where admissible states meet as one parameter p varies, in ascending order. With p as one more
 * unknown, these solve F = 0 and det F_x = 0; for one variable, their resultant is the discriminant.
 * The branch is smooth, and so folds, if [F_x F_p] has full rank. Otherwise branches cross.
 */
export function meetingsIn(
  model: ParsedModel,
  fixed: ReadonlyMap<string, Exact>,
  { parameter, low, high, digits }: Stretch,
): Located[] {
  const range: Range = low.re > 0n ? "positive" : low.re === 0n ? "nonnegative" : "real";
  const equations = equationsOf(model, fixed, [{ name: parameter, range }]);
  const p = model.variables.length;
  const minors = equations.unknowns.map((_, k) => minorWithout(equations, k));
  const isInStretch = (unknown: number, t: Algebraic): boolean => {
    if (unknown !== p) return true;
    const value = quantityAt(equations, p, new Array<Algebraic>(p + 1).fill(t));
    const against = (end: Exact): number => value.sub(Algebraic.at(fractionOf(end), [t])).sign();
    return against(low) >= 0 && against(high) <= 0;
  };
  const singular = { ...equations, polynomials: [...equations.polynomials, minors[p]] };
  // A branch that is multiple for every p comes back as a continuum, and is no meeting.
  const located = zerosOf(singular, model.principal, digits, isInStretch)
    .filter((finding) => finding.fate === "solution")
    .map(({ values }): Located => {
      const isSmooth = minors.some((minor, k) => k !== p && Algebraic.at(minor, values).sign());
      return {
        kind: isSmooth ? "fold" : "crossing",
        value: quantityAt(equations, p, values).numeral(digits),
        state: stateAt(model, equations, values, digits),
      };
    });
  const distinct = new Map(located.map((meeting) => [JSON.stringify(meeting), meeting]));
  return [...distinct.values()].sort((a, b) => compareNumerals(a.value, b.value));
}

/** A minor of the Jacobian. The factor t^(q-1) that x = t^q brings into a column is taken out. */
function minorWithout({ polynomials, unknowns }: Equations, omitted: number): Multivariate {
  const minor = determinant(
    polynomials.map((f) => unknowns.map((_, k) => partial(f, k)).toSpliced(omitted, 1)),
  );
  if (minor.length === 0) return minor;
  const common = commonTerm(minor);
  const powers = unknowns.map(({ root }, k) =>
    k === omitted ? 0 : Math.min(root - 1, powerIn(common, k)),
  );
  return overTerm(minor, { ...common, powers });
}
