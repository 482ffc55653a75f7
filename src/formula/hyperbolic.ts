import { exact } from "../number/exact.js";
import type { Graph, Term } from "./graph.js";

/**
 * A sum with sinh and cosh written as exponentials, if one of those then drops out. As it stands,
 * cosh(x) - sinh(x) cancels 2x/ln 2 bits, and its ranges are of no use far from 0.
 */
export function withoutCancellingExponentials(graph: Graph, sum: Term): Term {
  const { add, mul, neg, zero, one } = graph;
  const weights = new Map<Term, Term>();
  const half = graph.exact(exact(1n, 0n, 2n));
  let isHyperbolic = false;
  const pending = [[sum, one]];
  for (let next; (next = pending.pop());) {
    const [term, weight] = next;
    const [a, b] = term.operands;
    if (term.kind === "add" || term.kind === "sub")
      pending.push([a, weight], [b, term.kind === "add" ? weight : neg(weight)]);
    else if (term.kind === "neg") pending.push([a, neg(weight)]);
    else if (term.kind === "mul" && (a.kind === "exact" || b.kind === "exact"))
      pending.push(a.kind === "exact" ? [b, mul(weight, a)] : [a, mul(weight, b)]);
    else if (
      term.kind === "call" &&
      (term.name === "sinh" || term.name === "cosh") &&
      !term.isConstant
    ) {
      const [rising, falling] = [a, a.kind === "neg" ? a.operands[0] : neg(a)].map((u) =>
        graph.call("exp", u),
      );
      const share = mul(weight, half);
      pending.push([rising, share], [falling, term.name === "cosh" ? share : neg(share)]);
      isHyperbolic = true;
    } else weights.set(term, add(weights.get(term) ?? zero, weight));
  }
  const dropped = [...weights].filter(([, weight]) => weight === zero).map(([term]) => term);
  // What drops out must not take a part of the domain with it, so its mirror image has to stay.
  const kept = [...weights].flatMap(([term, weight]) =>
    weight !== zero && isExponential(term) ? [unsigned(term.operands[0])] : [],
  );
  const isSafe = dropped.every(
    (term) => isExponential(term) && kept.includes(unsigned(term.operands[0])),
  );
  if (!isHyperbolic || dropped.length === 0 || !isSafe) return sum;
  return [...weights].reduce((all, [term, weight]) => add(all, mul(weight, term)), zero);
}

const isExponential = (term: Term): boolean => term.kind === "call" && term.name === "exp";
const unsigned = (term: Term): Term => (term.kind === "neg" ? term.operands[0] : term);
