// A model's formulas as terms of a graph, for what exact algebra cannot evaluate.
import { bitsForDigits } from "../certificate/print.js";
import { compile } from "../formula/compile.js";
import type { Graph, Term } from "../formula/graph.js";
import { translate } from "../formula/translate.js";
import { type Ball, hasBits, isRealBall } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import { numerals } from "../number/decimal-text.js";
import type { Exact } from "../number/exact.js";
import type { Formula, ParsedModel } from "./parse-model.js";

/** What an output shows where it has no value. */
export const UNDEFINED = "NaN";

/** A ball that still holds 0 at this precision, of some 500 digits, is followed no further. */
export const DEEPEST_BITS = 1664;

/** What names stand for. Variable k of a graph is `unknowns[k]`. */
interface Scope {
  readonly unknowns: readonly { readonly name: string }[];
  readonly parameters: ReadonlyMap<string, Exact>;
}

export function termOf(
  graph: Graph,
  { tree }: Pick<Formula, "tree">,
  { unknowns, parameters }: Scope,
): Term {
  const names = unknowns.map(({ name }) => name);
  const named = (name: string): Term => {
    const value = parameters.get(name);
    return value && !names.includes(name)
      ? graph.exact(value)
      : graph.variable(names.indexOf(name));
  };
  return translate(tree, graph, named, new Set([...names, ...parameters.keys()]));
}

export function timesLog10Term(graph: Graph, factor: number, x: Term): Term {
  return graph.div(
    graph.mul(graph.whole(factor), graph.call("log", x)),
    graph.call("log", graph.whole(10)),
  );
}

export function outputTerm(
  graph: Graph,
  output: ParsedModel["outputs"][number],
  scope: Scope,
): Term {
  const term = termOf(graph, output, scope);
  return output.logarithm === 0 ? term : timesLog10Term(graph, output.logarithm, term);
}

/** A term's value to `digits`, at a point that can be had to any precision. */
export function numeralOf(
  term: Term,
  pointAt: (bits: number) => readonly Ball[],
  digits: number,
  deepest: number = DEEPEST_BITS,
): string {
  const wanted = bitsForDigits(digits + 3);
  for (let bits = wanted + 16; ; bits *= 2) {
    const [ball] = compile([term], bigBalls(bits))(pointAt(bits));
    if (isRealBall(ball) && hasBits(ball, wanted)) return numerals(ball.centre, digits + 2).re;
    if (bits > wanted + deepest)
      return isRealBall(ball) && ball.radius < Infinity ? "0" : UNDEFINED;
  }
}
