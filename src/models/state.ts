import { Graph } from "../formula/graph.js";
import type { Ball } from "../number/ball.js";
import { Algebraic } from "../algebra/algebraic.js";
import type { Fraction } from "../algebra/fraction.js";
import { UNIT } from "../algebra/multivariate.js";
import type { Values } from "./document.js";
import { type Equations, quantityAt } from "./equations.js";
import type { ParsedModel } from "./parse-model.js";
import { numeralOf, outputTerm, timesLog10Term, UNDEFINED } from "./terms.js";

/** The variables and outputs at a solution, each to `digits`. */
export function stateAt(
  { variables, outputs, names }: ParsedModel,
  equations: Equations,
  values: readonly Algebraic[],
  digits: number,
): Values {
  const outputAt = (
    output: ParsedModel["outputs"][number],
    formula: Fraction | undefined,
  ): string => {
    const { logarithm } = output;
    if (!formula) {
      const point = (bits: number): Ball[] =>
        equations.unknowns.map((_, k) => quantityAt(equations, k, values).ball(bits));
      return numeralOf(outputTerm(new Graph(), output, equations), point, digits);
    }
    if (Algebraic.at(formula.denominator, values).sign() === 0) return UNDEFINED;
    const value = Algebraic.at(formula, values);
    return logarithm === 0 ? value.numeral(digits) : timesLog10(logarithm, value, digits);
  };
  return Object.fromEntries<string>([
    ...names.map((name) => {
      const k = variables.findIndex((variable) => variable.name === name);
      return [name, quantityAt(equations, k, values).numeral(digits)] as const;
    }),
    ...outputs.map((output, k) => [output.name, outputAt(output, equations.outputs[k])] as const),
  ]);
}

function timesLog10(factor: number, x: Algebraic, digits: number): string {
  if (x.sign() <= 0) return UNDEFINED;
  if (x.sub(Algebraic.at(UNIT, [x])).sign() === 0) return "0";
  const graph = new Graph();
  return numeralOf(
    timesLog10Term(graph, factor, graph.variable(0)),
    (bits) => [x.ball(bits)],
    digits,
    Infinity,
  );
}
