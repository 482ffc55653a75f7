// A program and its derivative at a point, with every error bounded.
import { evaluate, peakAt } from "../evaluation/evaluate.js";
import { type Ball, pointBall } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import { BigComplex } from "../number/big-complex.js";
import { exact } from "../number/exact.js";
import { derivative } from "../polynomial/arithmetic.js";
import { degreeOf, numeratorsOf, type Polynomial, termOf } from "../polynomial/polynomial.js";
import type { Program } from "../polynomial/program.js";
import { raised } from "../polynomial/ring.js";
import { seriesOnBall } from "./clenshaw.js";
import { constantBall } from "./constants.js";
import { runnerOf } from "./run.js";

/** The slope is left out where it is 0. */
type Dual = readonly [value: Ball, slope?: Ball];

const [ZERO, ONE] = [BigComplex.ZERO, BigComplex.ONE].map(pointBall);

/** From this many terms on, the evaluator of exact polynomials is quicker than a ball for each. */
const MANY_TERMS = 8;

function evaluatorAt(program: Program, bits: number): (x: BigComplex) => Dual {
  const { exact: ballOf, add, mul, div } = bigBalls(bits);
  const run = runnerOf(program);
  const plus = (a?: Ball, b?: Ball): Ball | undefined => (a && b ? add(a, b) : (a ?? b));
  const times = (a: Ball, b: Ball): Ball => (a === ONE ? b : b === ONE ? a : mul(a, b));
  const sum = ([a, da]: Dual, [b, db]: Dual): Dual => [add(a, b), plus(da, db)];
  const multiply = ([a, da]: Dual, [b, db]: Dual): Dual => [
    times(a, b),
    plus(da && times(da, b), db && times(a, db)),
  ];
  const square = ([a, da]: Dual): Dual => {
    const half = da && times(a, da);
    return [
      mul(a, a),
      half && { ...half, centre: half.centre.timesPowerOfTwo(1), radius: half.radius + 1 },
    ];
  };
  const over = (ball: Ball, f: Polynomial): Ball =>
    div(ball, ballOf(exact(numeratorsOf(f).denominator)));
  const coefficients = new Map<Polynomial, Ball[]>();
  const coefficientsOf = (f: Polynomial): Ball[] => {
    const balls =
      coefficients.get(f) ??
      f.powers
        .map((_, t) => termOf(f, t))
        .map((c) => (c.re === c.denominator && c.im === 0n ? ONE : ballOf(c)));
    coefficients.set(f, balls);
    return balls;
  };

  return (x) => {
    const unknown: Dual = [pointBall(x), ONE];
    const terms = (f: Polynomial): Dual => {
      if (degreeOf(f) <= 0) return [coefficientsOf(f).at(0) ?? ZERO];
      if (f.powers.length >= MANY_TERMS && !x.isZero) {
        const [value, slope] = [numeratorsOf(f), derivative(numeratorsOf(f))].map((g) =>
          over(evaluate(g, [{ x, error: peakAt(g, x) - bits }])[0], g),
        );
        return [value, slope];
      }
      const addends = coefficientsOf(f).map((c, t): Dual =>
        f.powers[t] === 0 ? [c] : multiply([c], raised({ multiply, square }, unknown, f.powers[t])),
      );
      return addends.reduce(sum);
    };
    return run<Dual>({
      terms,
      constant: (index) => [constantBall(program, index, bits)],
      add: sum,
      multiply,
      square,
      series: (form, [t, dt]) => {
        const [value, slope] = seriesOnBall(form, t, bits).map((ball) =>
          over(ball, form.coefficients),
        );
        return [value, dt && times(slope, dt)];
      },
    });
  };
}

/** Gives f(x) and f′(x) at a working precision of `bits` >= 32. */
export function ballEvaluator(
  program: Program,
): (x: BigComplex, bits: number) => [value: Ball, slope: Ball] {
  const evaluators = new Map<number, (x: BigComplex) => Dual>();
  return (x, bits) => {
    const evaluator = evaluators.get(bits) ?? evaluatorAt(program, bits);
    evaluators.set(bits, evaluator);
    const [value, slope = ZERO] = evaluator(x);
    return [value, slope];
  };
}
