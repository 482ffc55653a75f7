import { InputError } from "../errors.js";
import { quoted } from "../input/place.js";
import { BigComplex } from "../number/big-complex.js";
import { type Ball, UNBOUNDED } from "../number/ball.js";
import { type Arithmetic, bigBalls } from "../number/balls/arithmetic.js";
import { unlessUndefined } from "../formula/arithmetic.js";
import { compile, type Compiled } from "../formula/compile.js";
import { realDoubles } from "../formula/doubles.js";
import { vanishes } from "../formula/evaluator.js";
import { constantFrom } from "../formula/formula.js";
import { Graph, type Term } from "../formula/graph.js";
import type { Algebra } from "./algebra/algebra.js";
import { bigAlgebra } from "./algebra/big-floats.js";
import { doubleAlgebra } from "./algebra/doubles.js";
import { partialsOf } from "./box/krawczyk.js";
import { Confirmer } from "./confirm.js";
import { type NamedStart, readEquations, readNamed, type SystemText } from "./read.js";
import type { Equations, System } from "./system.js";

/** An unknown is taken to err by this many bits above its last place. */
const UNCERTAIN_BITS = 3;

/** Balls in which a function that rounding has swamped, as sin(1e17), shows nothing. */
function wary(bits: number): Arithmetic<Ball> {
  const balls = bigBalls(bits);
  return {
    ...balls,
    call(name, a, order) {
      const y = balls.call(name, a, order);
      return y.radius < Math.max(0, y.centre.magnitude()) - 8 ? y : UNBOUNDED;
    },
  };
}

/** The test runs in big floats whatever the precision, since a double such as exp(-800) is 0. */
function rootTest(terms: readonly Term[], bits: number): (x: readonly BigComplex[]) => boolean {
  let compiled: Compiled<Ball> | undefined;
  return (x) => {
    const point = x.map((entry) => ({
      centre: entry.at(Infinity),
      radius: entry.magnitude() + UNCERTAIN_BITS - bits,
      isReal: true,
    }));
    return (compiled ??= compile(terms, wary(bits - 1)))(point).every(vanishes);
  };
}

export function systemOfExpressions(text: SystemText, namedStart?: NamedStart): System {
  const graph = new Graph();
  const given = readNamed(namedStart, "start");
  const names = [...given.keys()];
  const terms = readEquations(text, names, graph, "start");
  const counts = { evaluations: 0, jacobians: 0 };
  let partials: ReturnType<typeof partialsOf> | undefined;

  const startAt = (bits: number): BigComplex[] =>
    [...given].map(([name, value]) => {
      const what = `the start of ${quoted(name)}`;
      const point = constantFrom(value, what, bits);
      if (point.im !== 0n) throw new InputError(`${what} is not real`);
      return point;
    });

  function equationsIn<T>(
    algebra: Algebra<T>,
    start: readonly T[],
    big: (entry: T) => BigComplex,
  ): Equations<T> {
    const entries = (partials ??= partialsOf(graph, terms));
    const F = compile(terms, algebra);
    const J = compile(
      entries.map(({ term }) => term),
      algebra,
    );
    const [zero, test] = [algebra.number(0), rootTest(terms, algebra.bits)];
    return {
      algebra,
      start,
      values(x) {
        counts.evaluations++;
        return unlessUndefined(() => F(x));
      },
      jacobian(x) {
        counts.jacobians++;
        const slopes = unlessUndefined(() => J(x));
        if (slopes === undefined) return undefined;
        const rows = terms.map(() => x.map(() => zero));
        entries.forEach(({ i, j }, k) => (rows[i][j] = slopes[k]));
        return rows;
      },
      vanishAt: (x) => test(x.map(big)),
    };
  }

  const start = startAt(realDoubles.bits).map((entry) => entry.toDoubles()[0]);
  const valuesInDoubles = compile(terms, realDoubles);
  return {
    names,
    counts,
    equationCount: terms.length,
    start: Float64Array.from(start),
    hasJacobian: true,
    evaluate(x, out) {
      counts.evaluations++;
      out.set(valuesInDoubles(x));
    },
    confirm: (x, bits) => new Confirmer(graph, terms, start).confirm(x, bits),
    inDoubles: () => equationsIn(doubleAlgebra, start, (entry) => BigComplex.fromDoubles(entry)),
    inBigFloats(bits) {
      const precise = startAt(bits).map((entry) => entry.at(bits));
      return equationsIn(bigAlgebra(bits), precise, (entry) => entry);
    },
  };
}
