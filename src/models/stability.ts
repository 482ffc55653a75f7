import { Algebraic } from "../algebra/algebraic.js";
import { type Fraction, partialOf, productOf } from "../algebra/fraction.js";
import { coefficientsIn, partial } from "../algebra/multivariate.js";
import type { Stability } from "./document.js";
import { stabilityOfMatrix } from "./eigenvalues.js";
import type { Equations } from "./equations.js";
import { type Unknown, valueOf } from "./translate.js";

/** The derivative of a rate by a variable, as far as its value at a state goes. */
function slopeOf(rate: Fraction, variable: Unknown, index: number): Fraction {
  if (variable.root === 1) return { ...rate, numerator: partial(rate.numerator, index) };
  const { numerator, denominator } = partialOf(valueOf(variable, index), index);
  return productOf(partialOf(rate, index), { numerator: denominator, denominator: numerator });
}

/** `values` are those of t at a state, and `order` is its multiplicity in them, if that is known. */
export function stabilityAt(
  { rates, unknowns }: Equations,
  values: readonly Algebraic[],
  order: number | undefined,
): Stability {
  const isSingular = rates.some((_, k) => unknowns[k].root > 1 && values[k].sign() === 0);
  if (!isSingular && order !== undefined && order > 1) return "degenerate";
  if (isSingular && rates.length === 1) {
    // At x = 0 the slope may be infinite. The lowest term has the sign of the rate just to the right.
    const [{ numerator, denominator }] = rates;
    const terms = coefficientsIn(numerator, 0).slice(0, unknowns[0].root + 1);
    const lowest = terms.find((term) => Algebraic.at(term, values).sign() !== 0) ?? [];
    return stabilityOfMatrix([[Algebraic.at({ numerator: lowest, denominator }, values)]]);
  }
  const slopes = rates.map((rate) => rates.map((_, k) => slopeOf(rate, unknowns[k], k)));
  const isInfinite = ({ denominator }: Fraction): boolean =>
    Algebraic.at(denominator, values).sign() === 0;
  if (isSingular && slopes.flat().some(isInfinite)) return "degenerate";
  return stabilityOfMatrix(slopes.map((row) => row.map((slope) => Algebraic.at(slope, values))));
}
