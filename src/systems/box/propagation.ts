// Constraint propagation: HC4 of Benhamou, Goualard, Granvilliers and Puget (1999). An equation is
// evaluated on a box, its value is set to zero, and each operation is undone to narrow its operands.
import { compile } from "../../formula/compile.js";
import { type Term, termsBehind } from "../../formula/graph.js";
import type { Callable } from "../../number/balls/arithmetic.js";
import type { Range, Ranges } from "../../number/balls/ranges.js";
import { type Box, type Precision, widthOf } from "./precision.js";

/** The part of a box that holds all its solutions; nothing, if it has none. */
export type Contractor<E> = (box: Box<E>) => Box<E> | undefined;

/** Each gives back x from f(x), for every x at which f is real. */
const INVERSES: Partial<Record<Callable, Callable>> = {
  exp: "log",
  log: "exp",
  sinh: "asinh",
  asinh: "sinh",
  tanh: "atanh",
  atanh: "tanh",
  asin: "sin",
  acos: "cos",
  atan: "tan",
  acosh: "cosh",
};

/** Another pass is made while some side shrinks by this many bits. */
const WORTHWHILE = 0.2;
const MOST_PASSES = 24;

/** The ranges in which the operands must lie, for the operation to give a value in y. */
function operandsFor<E>(
  R: Ranges<E>,
  term: Term,
  y: Range<E>,
  a: Range<E>,
  b: Range<E>,
): Range<E>[] {
  const [positive, one] = [R.between(0, Infinity), R.between(1, 1)];
  const bySign = (x: Range<E>, part: (half: Range<E>) => Range<E>): Range<E> =>
    R.hull(part(R.overlap(x, positive)), part(R.overlap(x, R.neg(positive))));
  /** The x with x `by` in `product`. */
  const factor = (x: Range<E>, product: Range<E>, by: Range<E>): Range<E> => {
    if (R.signOf(by) !== 0) return R.div(product, by);
    return R.signOf(product) === 0 ? x : bySign(by, (half) => R.overlap(x, R.div(product, half)));
  };
  const either = (size: Range<E>): Range<E> =>
    R.hull(R.overlap(a, size), R.overlap(a, R.neg(size)));
  switch (term.kind) {
    case "add":
      return [R.sub(y, b), R.sub(y, a)];
    case "sub":
      return [R.add(y, b), R.sub(a, y)];
    case "neg":
      return [R.neg(y)];
    case "mul":
      return [
        term.operands[0].isConstant ? a : factor(a, y, b),
        term.operands[1].isConstant ? b : factor(b, y, a),
      ];
    case "div":
      return [R.mul(y, b), factor(b, a, y)];
    case "raise": {
      const root = (x: Range<E>): Range<E> =>
        term.k === 2
          ? R.call("sqrt", x)
          : R.pow(R.overlap(x, positive), R.div(one, R.between(term.k, term.k)));
      return [term.k % 2 === 0 ? either(root(y)) : R.hull(root(y), R.neg(root(R.neg(y))))];
    }
    case "pow": {
      const isPlain = R.signOf(b) !== 0 && R.overlap(a, R.between(-Infinity, 0)) === R.empty;
      return isPlain ? [R.pow(R.overlap(y, positive), R.div(one, b))] : [];
    }
    case "max":
      return [R.sub(y, positive), R.sub(y, positive)];
    case "call": {
      if (term.name === "sqrt" || term.name === "cbrt")
        return [R.raise(y, term.name === "sqrt" ? 2 : 3)];
      if (term.name === "abs") return [either(y)];
      if (term.name === "cosh") return [either(R.call("acosh", y))];
      // Next to a pole, this still shows that the tangent is too large.
      if (term.name === "tan")
        return R.signOf(R.sub(R.call("sin", a), R.mul(y, R.call("cos", a)))) === 0 ? [] : [R.empty];
      const inverse = INVERSES[term.name];
      return inverse ? [R.call(inverse, y)] : [];
    }
    case "exact":
    case "pi":
    case "variable":
      return [];
  }
}

/** Narrows a box in place by one equation. False, if nothing is left of it. */
function reviser<E>(
  { ranges: R, ends }: Precision<E>,
  equation: Term,
): (box: Range<E>[]) => boolean {
  const terms = termsBehind([equation]);
  const slots = new Map(terms.map((term, slot) => [term, slot]));
  const operands = terms.map((term) => term.operands.map((a) => slots.get(a) as number));
  const [forward, zero] = [compile(terms, R), R.between(0, 0)];
  return (box) => {
    const values = forward(box);
    const narrowed = values.slice();
    narrowed[terms.length - 1] = R.overlap(values[terms.length - 1], zero);
    for (let slot = terms.length - 1; slot >= 0; slot--) {
      const [term, y] = [terms[slot], narrowed[slot]];
      if (y === R.empty) return false;
      // Even an operation whose value is as before may have less of a domain than its operand.
      if (term.isConstant || (y === values[slot] && y.isSmooth)) continue;
      if (term.kind === "variable") box[term.index] = y;
      const [i, j = i] = operands[slot];
      const allowed = operandsFor(R, term, y, narrowed[i], narrowed[j]);
      for (let k = 0; k < allowed.length; k++) {
        const [at, { low, high }] = [operands[slot][k], allowed[k]];
        if (ends.isBelow(narrowed[at].low, low) || ends.isBelow(high, narrowed[at].high))
          narrowed[at] = R.overlap(narrowed[at], allowed[k]);
        if (narrowed[at] === R.empty) return false;
      }
    }
    return true;
  };
}

/** The most bits by which a side has shrunk. */
export function gainOf<E>(precision: Precision<E>, before: Box<E>, after: Box<E>): number {
  return before.reduce((most, side, j) => {
    const gain = side === after[j] ? 0 : widthOf(precision, side) - widthOf(precision, after[j]);
    return gain > most ? gain : most;
  }, 0);
}

/** The box's sides may be infinite, and the equations as many as there are. */
export function propagation<E>(precision: Precision<E>, equations: readonly Term[]): Contractor<E> {
  const revisers = equations.map((equation) => reviser(precision, equation));
  return (given) => {
    const box = [...given];
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const before = [...box];
      if (!revisers.every((revise) => revise(box))) return undefined;
      if (gainOf(precision, before, box) < WORTHWHILE) break;
    }
    return box;
  };
}
