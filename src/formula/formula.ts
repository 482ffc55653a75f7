import { InputError } from "../errors.js";
import { type Coefficient, exactValueOf } from "../input/coefficients.js";
import { parseExpression, parseFunction } from "../input/expression.js";
import { errorAt, quoted, within } from "../input/place.js";
import { IMAGINARY_UNITS, unknownOf } from "../input/unknown.js";
import { hasBits } from "../number/ball.js";
import type { BigComplex } from "../number/big-complex.js";
import { exact } from "../number/exact.js";
import { bitLength } from "../number/integer.js";
import { LOG2_10 } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import { accurateBall } from "./constant.js";
import { Graph, type Term, termsBehind } from "./graph.js";
import { exactValueAt } from "./symbolic.js";
import { translate } from "./translate.js";

/** A function of one unknown. */
export interface Formula {
  readonly graph: Graph;
  readonly f: Term;
}

export function readFormula(text: string): Formula {
  const graph = new Graph();
  const parsed = parseFunction(text);
  const unknown = unknownOf(parsed, text);
  // Any other name that `unknownOf` lets pass is a spelling of i.
  const f = translate(parsed.body, graph, (name) =>
    name === unknown ? graph.variable(0) : graph.exact(exact(0n, 1n)),
  );
  if (f.isConstant) throw new InputError(`${quoted(text)} does not depend on an unknown`);
  if (constantSizes(f) === undefined)
    throw new InputError(
      `a constant in ${quoted(text)} is undefined, like 1/0 or log(0), or overflows`,
    );
  return { graph, f };
}

const REAL_ONLY = ["abs", "sign", "cbrt"];

export function checkAnalytic({ f }: Formula): void {
  for (const term of termsBehind([f], ({ isConstant }) => isConstant)) {
    const name = term.kind === "call" ? term.name : term.kind === "max" ? "min or max" : "";
    if (REAL_ONLY.includes(name) || term.kind === "max")
      throw new InputError(
        `${name} has no complex derivative; use it on the real line, as with an interval`,
      );
  }
}

/** The function and its derivatives, up to an order. */
export function derivativesOf({ graph, f }: Formula, order: number): Term[] {
  const terms = [f];
  while (terms.length <= order) terms.push(graph.derivative(terms[terms.length - 1]));
  return terms;
}

/** For each constant, how many bits it is long, or lies from 1. */
export function constantSizes(f: Term): number[] | undefined {
  const constants = termsBehind([f]).filter((term) => term.isConstant);
  const sizes = constants.map((term) => {
    if (term.kind === "exact")
      return largest(Object.values(term.value).map((part: bigint) => bitLength(part)));
    const ball = accurateBall(term, 1);
    return hasBits(ball, 1) && !ball.centre.isZero
      ? Math.abs(ball.centre.magnitude())
      : Math.max(0, ball.radius);
  });
  return sizes.includes(Infinity) ? undefined : sizes;
}

const GUARD_BITS = 64;
const MOST_BITS_FOR_CONSTANTS = 4096;

/**
 * Zeros that agree to this many bits count as one multiple zero. It goes past the digits by the
 * length of the longest constant, since that is how closely a formula can place two zeros on purpose.
 */
export function resolutionFor({ f }: Formula, digits: number): number {
  const longest = Math.min(MOST_BITS_FOR_CONSTANTS, largest([0, ...(constantSizes(f) ?? [])]));
  return Math.ceil(digits * LOG2_10 + longest) + GUARD_BITS;
}

/** A number that the user gave. A text may be a formula, such as "pi/4". */
export function readConstant(given: Coefficient, what: string): Term {
  return within(
    () => what,
    () => {
      const graph = new Graph();
      if (typeof given !== "string") return graph.exact(exactValueOf(given));
      const written = translate(parseExpression(given), graph, (name, at) => {
        if (IMAGINARY_UNITS.includes(name)) return graph.exact(exact(0n, 1n));
        throw errorAt(given, at, `expected a number, but found ${quoted(name)}`);
      });
      const term = exactValueAt(graph, written, []);
      if (term === undefined) throw new InputError("it is undefined");
      return term;
    },
  );
}

/** The same, to at least `bits`. */
export function constantFrom(given: Coefficient, what: string, bits: number): BigComplex {
  const term = readConstant(given, what);
  return accurateBall(term, bits + resolutionFor({ graph: new Graph(), f: term }, 0)).centre;
}
