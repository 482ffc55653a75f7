import type { Formula } from "./formula.js";
import { type Term, termsBehind } from "./graph.js";

/** A product of terms, each to a whole power that may be negative. */
type Powers = ReadonlyMap<Term, number>;

function combined(a: Powers, b: Powers, combine: (j: number, k: number) => number): Powers {
  const bases = new Set([...a.keys(), ...b.keys()]);
  return new Map([...bases].map((base) => [base, combine(a.get(base) ?? 0, b.get(base) ?? 0)]));
}

function denominatorOf(powers: Powers): Powers {
  return new Map([...powers].filter(([, k]) => k < 0).map(([base, k]) => [base, -k]));
}

/**
 * Functions without poles, among whose zeros are all the zeros of f: the factors of its numerator,
 * once it is a single fraction. So no pole can cancel a zero in a count, and a power that is written
 * as one costs no precision. A pole inside the argument of a function stays, as a singularity.
 */
export function factorsOf({ graph, f }: Formula): Term[] {
  const known = new Map<Term, Powers>();
  const times = (a: Powers, b: Powers): Powers => combined(a, b, (j, k) => j + k);
  const over = (a: Powers, b: Powers): Powers => combined(a, b, (j, k) => j - k);
  const alone = (term: Term): Powers => new Map([[term, 1]]);
  const product = (powers: Powers): Term =>
    [...powers].reduce((all, [base, k]) => graph.mul(all, graph.raise(base, k)), graph.one);

  function powersOf(term: Term): Powers {
    if (term.isConstant) return alone(term);
    const [a, b] = term.operands.map((operand) => known.get(operand) as Powers);
    if (term.kind === "mul") return times(a, b);
    if (term.kind === "div") return over(a, b);
    if (term.kind === "neg") return times(a, alone(graph.whole(-1)));
    if (term.kind === "raise") return new Map([...a].map(([base, k]) => [base, k * term.k]));
    if (term.kind === "add" || term.kind === "sub") {
      const common = combined(denominatorOf(a), denominatorOf(b), Math.max);
      if (common.size === 0) return alone(term);
      const numerator = graph[term.kind](product(times(a, common)), product(times(b, common)));
      return over(alone(numerator), common);
    }
    if (term.kind === "call" && (term.name === "tan" || term.name === "tanh")) {
      const [sine, cosine] =
        term.name === "tan" ? (["sin", "cos"] as const) : (["sinh", "cosh"] as const);
      const [x] = term.operands;
      return over(alone(graph.call(sine, x)), alone(graph.call(cosine, x)));
    }
    return alone(term);
  }

  for (const term of termsBehind([f])) known.set(term, powersOf(term));
  const isExponential = (term: Term): boolean => term.kind === "call" && term.name === "exp";
  return [...(known.get(f) as Powers)]
    .filter(([base, k]) => k > 0 && !base.isConstant && !isExponential(base))
    .map(([base]) => base);
}
