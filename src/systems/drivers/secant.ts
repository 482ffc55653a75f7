// The secant driver: Gauss-Newton steps on divided differences, whose increments come from the last
// step (Berzi 2024). It makes one step of a method; the loop and the tests are the Newton driver's.
import { LOG2_10 } from "../../number/magnitude.js";
import { Matrix } from "../algebra/matrix.js";
import type { Vector } from "../algebra/vector.js";
import type { NewtonContext } from "../method.js";
import { NONZERO, NOT_NEGATIVE } from "../parameters.js";
import { Halt } from "../stops.js";

export interface SecantStep<T> {
  /** x − S⁺ F(x). */
  readonly next: Vector<T>;
  /** The increments Δ that suit the next step. In one unknown, Δ = (F(next) / F(x)) (next − x). */
  readonly increments: () => Vector<T>;
}

/** 10^-k, for k the given share of the working digits. */
function shareOfDigits<T>({ algebra }: NewtonContext<T>, share: number): T {
  const k = Math.round((share * algebra.bits) / LOG2_10);
  return algebra.raise(algebra.number(0.1), k);
}

/** `value`, or `least` with its sign if it is smaller than that or not finite. */
function atLeast<T>({ algebra }: NewtonContext<T>, least: T, value: T): T {
  const size = algebra.magnitude(value);
  if (size >= algebra.magnitude(least) && size < Infinity) return value;
  return algebra.isNegative(value) ? algebra.neg(least) : least;
}

export function firstIncrements<T>({ algebra, start, parameters }: NewtonContext<T>): Vector<T> {
  const dx0 = parameters.number("dx0", undefined, NONZERO);
  return dx0 === undefined ? start.times(0.05) : start.map(() => algebra.number(dx0));
}

/**
 * The matrix S of forward differences. The paper has no floor under the increments, so there an
 * unknown that is already solved gives 0/0.
 */
export function differences<T>(
  context: NewtonContext<T>,
): (x: Vector<T>, increments: Vector<T>) => Matrix<T> {
  const { F, algebra, parameters } = context;
  const { number, add, mul, div, call } = algebra;
  const given = parameters.number("incrementFloor", undefined, NOT_NEGATIVE);
  const floor = given === undefined ? shareOfDigits(context, 1 / 2) : number(given);
  return (x, increments) =>
    Matrix.fromColumns(
      x.entries.map((entry, i) => {
        const least = mul(floor, atLeast(context, number(1), call("abs", entry)));
        const Δ = atLeast(context, least, increments.entries[i]);
        const rise = F(x.with(i, add(entry, Δ))).sub(F(x));
        if (algebra.magnitude(Δ) === -Infinity) throw new Halt("undefined");
        return rise.map((change) => div(change, Δ));
      }),
    );
}

/** By default the ratios t stay above 10^-k, for k the given share of the working digits. */
export function secantSteps<T>(
  context: NewtonContext<T>,
  share: number,
): (x: Vector<T>, S: Matrix<T>) => SecantStep<T> {
  const { F, algebra, parameters } = context;
  const { number, mul, div, neg, magnitude } = algebra;
  const given = parameters.number("tMin", undefined, NOT_NEGATIVE);
  const tMin = given === undefined ? shareOfDigits(context, share) : number(given);
  const quotient = (a: T, b: T): T => (magnitude(b) === -Infinity ? number(0) : div(a, b));
  return (x, S) => {
    const s = S.pseudoSolve(F(x)).times(-1);
    const next = x.add(s);
    const increments = (): Vector<T> => {
      const t = F(next).map((f, j) => atLeast(context, tMin, quotient(f, F(x).entries[j])));
      const q = F(x).map((f, j) => quotient(f, t.entries[j]));
      return S.pseudoSolve(q).map((w, i) => neg(quotient(mul(s.entries[i], s.entries[i]), w)));
    };
    return { next, increments };
  };
}
