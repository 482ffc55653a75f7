// The steps of a program that have no unknown, as formulas that balls can enclose.
import { InputError } from "../errors.js";
import { accurateBall, boundedBall } from "../formula/constant.js";
import { Graph, type Term } from "../formula/graph.js";
import { exactValueAt } from "../formula/symbolic.js";
import { translate } from "../formula/translate.js";
import type { Expression } from "../input/expression.js";
import type { FunctionName } from "../input/functions.js";
import { checkLimit } from "../limits.js";
import { type Ball, isRealBall } from "../number/ball.js";
import { type Exact, exact } from "../number/exact.js";
import { shift } from "../number/integer.js";
import { LOG2_10 } from "../number/magnitude.js";
import { degreeOf, isReal, monomial, termOf } from "../polynomial/polynomial.js";
import {
  degreesOf,
  isExact,
  operandsOf,
  type Program,
  programUpTo,
  type Step,
} from "../polynomial/program.js";
import { raised, secularIn } from "../polynomial/ring.js";
import { type ProgramRing, runnerOf, seriesIn } from "./run.js";

/** Its terms are numbers. */
function ringOf(graph: Graph): Omit<ProgramRing<Term>, "constant"> {
  return {
    terms: (f) => graph.exact(degreeOf(f) < 0 ? exact(0n) : termOf(f, 0)),
    add: (a, b) => graph.add(a, b),
    multiply: (a, b) => graph.mul(a, b),
    series: ({ coefficients, recurrence }, t) => {
      const members = [graph.zero, graph.one];
      for (let k = 0; k < degreeOf(coefficients); k++) {
        const [a, b, c, d] = recurrence(k).map(graph.whole);
        const next = graph.mul(graph.add(graph.mul(a, t), b), members[k + 1]);
        members.push(graph.div(graph.sub(next, graph.mul(c, members[k])), d));
      }
      const addends = coefficients.powers.map((k, term) =>
        graph.mul(graph.exact(termOf(coefficients, term)), members[k + 1]),
      );
      return addends.reduce((a, b) => graph.add(a, b), graph.zero);
    },
  };
}

function termOfStep(graph: Graph, step: Step, operands: readonly Term[]): Term {
  const [ring, [first, second]] = [ringOf(graph), operands];
  switch (step.kind) {
    case "terms":
      return ring.terms(step.terms);
    case "sum":
      return operands.reduce(ring.add);
    case "product":
      return operands.reduce(ring.multiply);
    case "power":
      return raised(ring, first, step.exponent);
    case "reciprocal":
      return graph.div(graph.one, first);
    case "series":
      return seriesIn(ring, step.series, first);
    case "secular":
      return secularIn(ring, step.fractions, first);
    case "constant": {
      if (step.name === "pi") return graph.pi();
      if (step.name === "power") return graph.pow(first, second);
      const [operand, other] = operands.map((_, k): Expression => ({
        kind: "name",
        name: String(k),
        at: 0,
      }));
      const call = {
        kind: "call",
        name: step.name as FunctionName,
        operand,
        other,
        at: 0,
      } as const;
      return translate(call, graph, (name) => operands[Number(name)]);
    }
  }
}

const known = new WeakMap<Program, readonly [Graph, (Term | undefined)[]]>();

function formulasOf(program: Program): readonly [Graph, (Term | undefined)[]] {
  let found = known.get(program);
  if (found) return found;
  const [graph, terms]: [Graph, (Term | undefined)[]] = [new Graph(), []];
  degreesOf(program).forEach((degree, index) => {
    const step = program[index];
    terms.push(
      degree > 0
        ? undefined
        : termOfStep(
            graph,
            step,
            operandsOf(step).map((k) => terms[k] ?? graph.zero),
          ),
    );
  });
  known.set(program, (found = [graph, terms]));
  return found;
}

/** A ball for a step that has no unknown, with `bits` correct bits unless it cancels to nothing. */
export function constantBall(program: Program, index: number, bits: number): Ball {
  return accurateBall(formulasOf(program)[1][index]!, bits);
}

function withValues(program: Program, valueOf: (term: Term) => Exact | undefined): Program {
  const [, terms] = formulasOf(program);
  const steps = program.map((step, index): Step => {
    const value = step.kind !== "terms" && terms[index] && valueOf(terms[index]);
    return value ? { kind: "terms", terms: monomial(value) } : step;
  });
  return programUpTo(steps, steps.length - 1);
}

/** Checks that each constant has a value, and writes out those that are rational, such as sqrt(4) or sin(pi). */
export function simplified(program: Program): Program {
  if (isExact(program)) return program;
  const [graph] = formulasOf(program);
  return withValues(program, (term) => {
    const value = exactValueAt(graph, term, []);
    if (value?.kind === "exact") return value.value;
    const { centre, radius } = boundedBall(term);
    if (radius === Infinity)
      throw new InputError("a constant is undefined, like log(0) or tan(pi/2), or overflows");
    if (!centre.isZero) checkLimit("exponent", Math.abs(centre.magnitude()) / LOG2_10);
    return undefined;
  });
}

/** The exact program whose constants are rounded to `bits`. */
export function rounded(program: Program, bits: number): Program {
  if (isExact(program)) return program;
  return withValues(program, (term) => {
    const ball = accurateBall(term, bits);
    const { re, im, exponent } = ball.centre.rounded(bits);
    const up = Math.max(0, exponent);
    return exact(shift(re, up), isRealBall(ball) ? 0n : shift(im, up), shift(1n, up - exponent));
  });
}

/** Whether every coefficient is real because all that it is made from is. */
export function isRealProgram(program: Program): boolean {
  const both = (a: boolean, b: boolean): boolean => a && b;
  return runnerOf(program)({
    terms: isReal,
    constant: (index) => isRealBall(constantBall(program, index, 64)),
    add: both,
    multiply: both,
    series: ({ coefficients }, argument) => argument && isReal(coefficients),
  });
}
