import { Decimal } from "decimal.js";
import { exactValueOf } from "../input/coefficients.js";
import { complexBigFloats } from "../formula/big-floats.js";
import { BigComplex } from "../number/big-complex.js";
import { numerals } from "../number/decimal-text.js";
import { bitsForDigits } from "../certificate/print.js";
import { Algebraic } from "../algebra/algebraic.js";
import type { Fraction } from "../algebra/fraction.js";
import { UNIT } from "../algebra/multivariate.js";
import type { Values } from "./document.js";
import { type Equations, quantityAt } from "./equations.js";
import type { ParsedModel } from "./parse-model.js";

/** What an output shows where it has no value. */
const UNDEFINED = "NaN";

/** The variables and outputs at a solution, each to `digits`. */
export function stateAt(
  { variables, outputs }: ParsedModel,
  equations: Equations,
  values: readonly Algebraic[],
  digits: number,
): Values {
  const outputAt = (formula: Fraction, logarithm: number): string => {
    if (Algebraic.at(formula.denominator, values).sign() === 0) return UNDEFINED;
    const value = Algebraic.at(formula, values);
    return logarithm === 0 ? value.numeral(digits) : timesLog10(logarithm, value, digits);
  };
  return Object.fromEntries<string>([
    ...variables.map(
      ({ name }, k) => [name, quantityAt(equations, k, values).numeral(digits)] as const,
    ),
    ...outputs.map(
      ({ name, logarithm }, k) => [name, outputAt(equations.outputs[k], logarithm)] as const,
    ),
  ]);
}

function timesLog10(factor: number, x: Algebraic, digits: number): string {
  if (x.sign() <= 0) return UNDEFINED;
  // |ln x| >= min(|x - 1|, 1) / 2, so the digits that x shares with 1 are all that can cancel.
  const gap = new Decimal(x.sub(Algebraic.at(UNIT, [x])).numeral(1));
  if (gap.isZero()) return "0";
  const needed = digits + 4 + Math.max(0, -gap.e);
  const bits = bitsForDigits(needed) + 32;
  const log = (x: BigComplex): BigComplex => complexBigFloats(bits).call("log", x);
  const natural = log(BigComplex.fromExact(exactValueOf(x.numeral(needed)), bits));
  return numerals(natural.mul(factor).div(log(BigComplex.of(10n).at(bits))), digits + 2).re;
}
