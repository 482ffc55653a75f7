import type { Expression } from "../input/expression.js";
import type { FunctionName } from "../input/functions.js";
import { isBessel } from "../number/balls/arithmetic.js";
import { exact } from "../number/exact.js";
import { type Graph, type Term, termsBehind } from "./graph.js";

/** Gives the term for a name, which stands at a place in the text. `pi` and `e` reach it only if declared. */
export type Names = (name: string, at: number) => Term;

const ONE: Expression = { kind: "number", value: exact(1n), at: 0 };

/** A syntax tree as a term of a graph. */
export function translate(
  expression: Expression,
  graph: Graph,
  names: Names,
  declared?: ReadonlySet<string>,
): Term {
  const termOf = (node: Expression): Term => {
    switch (node.kind) {
      case "number":
        return graph.exact(node.value);
      case "name":
        if (declared?.has(node.name)) return names(node.name, node.at);
        if (node.name === "pi" || node.name === "π") return graph.pi();
        return node.name === "e" ? graph.call("exp", graph.one) : names(node.name, node.at);
      case "sum":
        return node.terms.reduce(
          (sum, next) =>
            next.kind === "negative"
              ? graph.sub(sum, termOf(next.operand))
              : graph.add(sum, termOf(next)),
          graph.zero,
        );
      case "product":
        return node.factors.reduce(
          (product, next) =>
            next.kind === "reciprocal"
              ? graph.div(product, termOf(next.operand))
              : graph.mul(product, termOf(next)),
          graph.one,
        );
      case "negative":
        return graph.neg(termOf(node.operand));
      case "reciprocal":
        return graph.div(graph.one, termOf(node.operand));
      case "power":
        return graph.pow(termOf(node.base), termOf(node.exponent));
      case "call":
        return called(graph, node.name, termOf(node.operand), termOf(node.other ?? ONE));
    }
  };
  return termOf(expression);
}

const RECIPROCALS = { sec: "cos", csc: "sin", coth: "tanh", sech: "cosh", csch: "sinh" } as const;

function called(graph: Graph, name: FunctionName, x: Term, other: Term): Term {
  const { call, div, neg, max, one, whole } = graph;
  if (name === "max") return max(x, other);
  if (name === "min") return neg(max(neg(x), neg(other)));
  if (name === "gamma") return div(one, call("rgamma", x));
  if (isBessel(name)) {
    const n = other.kind === "exact" ? Number(other.value.re) : 0;
    const value = call(name, x, Math.abs(n));
    return n % 2 === -1 && (name === "besselj" || name === "bessely") ? neg(value) : value;
  }
  if (name === "ln") return call("log", x);
  if (name === "log2" || name === "log10")
    return div(call("log", x), call("log", whole(name === "log2" ? 2 : 10)));
  if (name === "cot") return div(call("cos", x), call("sin", x));
  return hasReciprocal(name) ? div(one, call(RECIPROCALS[name], x)) : call(name, x);
}

function hasReciprocal(name: FunctionName): name is keyof typeof RECIPROCALS {
  return name in RECIPROCALS;
}

/** Whether some constant has an imaginary part. A real arithmetic takes that for undefined. */
export function hasImaginaryConstant(terms: readonly Term[]): boolean {
  return termsBehind(terms).some((term) => term.kind === "exact" && term.value.im !== 0n);
}
