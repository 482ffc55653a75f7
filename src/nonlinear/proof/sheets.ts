// Along a branch cut a function is not analytic, but each of its two sides continues analytically across
// it. A sheet is one choice of sides. Each zero near the cut is a zero of a sheet, on that sheet's side.
import { compile } from "../../formula/compile.js";
import { type Graph, type Term, termsBehind } from "../../formula/graph.js";
import { type Ball, smallestIn } from "../../number/ball.js";
import type { Arithmetic, Callable } from "../../number/balls/arithmetic.js";
import { bigFormat } from "../../number/balls/big.js";
import { missesCut } from "../../number/balls/exponential.js";
import { exact } from "../../number/exact.js";
import type { Expansion } from "./expansion.js";
import type { Subject } from "./subject.js";

/** For some of a term's logarithms and square roots, by their number: continued from above, or below. */
export type Turns = Readonly<Record<number, 1 | -1>>;

export interface Sheet {
  /** It has no cuts but those of logarithms and square roots. */
  readonly term: Term;
  /** The argument of each logarithm and square root. */
  readonly radicands: readonly Term[];
}

/** The graph, with each function that has a cut written by logarithms and square roots. */
function lowering(graph: Graph): Arithmetic<Term> {
  const { add, sub, mul, div, neg, raise, one } = graph;
  const [i, two] = [graph.exact(exact(0n, 1n)), graph.whole(2)];
  const [log, sqrt] = (["log", "sqrt"] as const).map((name) => (z: Term) => graph.call(name, z));
  function call(name: Callable, z: Term, order?: number): Term {
    if (z.isConstant) return graph.call(name, z, order);
    if (name === "asinh") return log(add(z, sqrt(add(raise(z, 2), one))));
    if (name === "acosh") return log(add(z, mul(sqrt(sub(z, one)), sqrt(add(z, one)))));
    if (name === "atanh") return div(sub(log(add(one, z)), log(sub(one, z))), two);
    if (name === "asin" || name === "atan") return mul(neg(i), call(`${name}h`, mul(i, z)));
    return name === "acos"
      ? sub(div(graph.pi(), two), call("asin", z))
      : graph.call(name, z, order);
  }
  const pow = (a: Term, b: Term): Term =>
    a.isConstant ? graph.pow(a, b) : call("exp", mul(b, log(a)));
  return { ...graph, pow, call };
}

const hasCut = (term: Term): boolean =>
  term.kind === "call" && (term.name === "log" || term.name === "sqrt") && !term.isConstant;

/**
 * The number of each cut, in the order of their ids. It depends on the term's shape alone, since
 * turns travel between threads, and ids depend on what else a graph has been used for.
 */
function numbersOfCuts(f: Term): number[] {
  const reached = new Set([f]);
  for (const term of reached) for (const operand of term.operands) reached.add(operand);
  const cuts = [...reached].filter(hasCut).reverse();
  return cuts.toSorted((a, b) => a.id - b.id).map((cut) => cuts.indexOf(cut));
}

export function sheetOf(graph: Graph, f: Term, turns: Turns): Sheet {
  const [x, radicands] = [graph.variable(0), [] as Term[]];
  const [lowered] = compile([f], lowering(graph))([x]);
  const numbers = numbersOfCuts(lowered);
  function call(name: Callable, z: Term, order?: number): Term {
    if (!hasCut(graph.call(name, z, order))) return graph.call(name, z, order);
    const number = numbers.shift() as number;
    radicands[number] = z;
    const side = turns[number] as number | undefined;
    if (side === undefined) return graph.call(name, z);
    const [unit, mirrored] = [graph.exact(exact(0n, BigInt(side))), graph.call(name, graph.neg(z))];
    return name === "sqrt"
      ? graph.mul(unit, mirrored)
      : graph.add(mirrored, graph.mul(unit, graph.pi()));
  }
  const [term] = compile([lowered], { ...graph, call })([x]);
  return { term, radicands };
}

export function expansionOn(subject: Subject, f: Term, turns: Turns): Expansion {
  return subject.expansionOf(
    Object.keys(turns).length === 0 ? f : sheetOf(subject.graph, f, turns).term,
  );
}

const ENTIRE: readonly Callable[] = [
  "exp",
  "sin",
  "cos",
  "sinh",
  "cosh",
  "erf",
  "erfc",
  "rgamma",
  "besselj",
  "besseli",
];

/** Only the operations that can fail to be analytic are evaluated, since the others may overflow. */
export function isAnalyticOn(subject: Subject, f: Term, disc: Ball, bits: number): boolean {
  return termsBehind([f], ({ isConstant }) => isConstant).every((term) => {
    const [a, b] = term.operands;
    if (term.kind === "div")
      return b.isConstant || smallestIn(subject.expansionOf(b).over(disc, 0, bits)[0]) > -Infinity;
    const isEntire =
      term.kind === "pow" ? a.isConstant : term.kind !== "call" || ENTIRE.includes(term.name);
    return isEntire || subject.expansionOf(term).over(disc, 0, bits)[0].radius < Infinity;
  });
}

const MOST_TURNS = 6;

/** Two sheets that between them hold the values of the given one, if a cut crosses the disc. */
export function turnsAcross(
  subject: Subject,
  f: Term,
  turns: Turns,
  disc: Ball,
  bits: number,
): Turns[] | undefined {
  if (Object.keys(turns).length >= MOST_TURNS) return undefined;
  for (const [k, radicand] of sheetOf(subject.graph, f, turns).radicands.entries()) {
    const [z] = subject.expansionOf(radicand).over(disc, 0, bits);
    if (k in turns || missesCut(bigFormat(64), z)) continue;
    if (smallestIn(z) > -Infinity)
      return [
        { ...turns, [k]: 1 },
        { ...turns, [k]: -1 },
      ];
  }
  return undefined;
}
