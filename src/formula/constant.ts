// Balls round the values of terms that have no variable.
import { InputError } from "../errors.js";
import { type Ball, hasBits, isRealBall, smallestIn } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import { bigFormat } from "../number/balls/big.js";
import type { Range, Ranges } from "../number/balls/ranges.js";
import { compile } from "./compile.js";
import { type Term, termsBehind } from "./graph.js";

/** What cancellation within a constant may cost. */
const SPARE_BITS = 8192;

const known = new WeakMap<Term, Map<number, Ball>>();

/** At one working precision. The ball is unbounded if the constant is undefined. */
export function ballOf(term: Term, bits: number): Ball {
  const balls = known.get(term) ?? new Map<number, Ball>();
  const ball = balls.get(bits) ?? compile([term], bigBalls(bits))([])[0];
  known.set(term, balls.set(bits, ball));
  return ball;
}

function ballThat(isEnough: (ball: Ball) => boolean, term: Term, bits: number): Ball {
  for (let working = 64 * Math.ceil(bits / 64 + 0.5); ; working *= 2) {
    const ball = ballOf(term, working);
    if (isEnough(ball) || working > bits + SPARE_BITS) return ball;
  }
}

/** With so many correct bits. If cancellation has not ended by far beyond them, it has fewer. */
export function accurateBall(term: Term, bits: number): Ball {
  return ballThat((ball) => hasBits(ball, bits), term, bits);
}

/** A bounded ball, which proves the constant defined, if there is one to be had. */
export function boundedBall(term: Term): Ball {
  return ballThat(({ radius }) => radius < Infinity, term, 32);
}

/** The sign of a constant that is proven real and not zero; else 0. */
export function signOfConstant(term: Term): number {
  const ball = accurateBall(term, 4);
  return isRealBall(ball) && smallestIn(ball) > -Infinity ? (ball.centre.re > 0n ? 1 : -1) : 0;
}

/** Whether a constant is proven not to be real. */
export function isComplexConstant(term: Term): boolean {
  return smallestIn(bigFormat(64).im(accurateBall(term, 4))) > -Infinity;
}

/** Ranges take sqrt(-2)^2 for undefined, and would prove that x + sqrt(-2)^2 has no zero. */
export function refuseComplexConstants(terms: readonly Term[]): void {
  if (termsBehind(terms).some((term) => term.isConstant && isComplexConstant(term)))
    throw new InputError(
      "a proof on the real line needs real constants, and one is not, like sqrt(-2) or (-8)^(1/3)",
    );
}

/** Nothing, unless the constant is proven real. */
export function rangeOfConstant<E>(
  ranges: Ranges<E>,
  term: Term,
  bits: number,
): Range<E> | undefined {
  const ball = accurateBall(term, bits);
  return isRealBall(ball) ? ranges.spanning(ball) : undefined;
}
