import type { Ball } from "../ball.js";
import type { Magnitude } from "../magnitude.js";

/**
 * Balls with centres of one precision (Johansson 2017). Each operation gives a ball that holds its
 * result for all the numbers in its operands, and an unbounded one if an operand is unbounded.
 * Every function is written once, in these operations.
 */
export interface Format<B> {
  readonly bits: number;
  readonly unbounded: B;
  readonly from: (ball: Ball) => B;
  readonly toBall: (a: B) => Ball;
  /** Exactly this double. */
  readonly number: (x: number) => B;
  readonly add: (a: B, b: B) => B;
  readonly sub: (a: B, b: B) => B;
  readonly mul: (a: B, b: B) => B;
  readonly div: (a: B, b: B) => B;
  readonly neg: (a: B) => B;
  readonly timesI: (a: B) => B;
  /** a 2^k. */
  readonly scaled: (a: B, k: number) => B;
  readonly re: (a: B) => B;
  readonly im: (a: B) => B;
  readonly centre: (a: B) => B;
  /** With this much more radius, round a number that is proven real or is not. */
  readonly widened: (a: B, by: Magnitude, isReal: boolean) => B;
  readonly isReal: (a: B) => boolean;
  readonly radius: (a: B) => Magnitude;
  /** Bounds on the modulus. The lower is -Infinity if the ball may hold zero. */
  readonly largest: (a: B) => Magnitude;
  readonly smallest: (a: B) => Magnitude;
  /** The exact sign of the centre's real part. */
  readonly side: (a: B) => number;
  /** About the centre, as (re + im i) 2^exponent with the larger part near 1. */
  readonly rough: (a: B) => [re: number, im: number, exponent: number];
  /** The exponential of the centre, whose real part is within ±2^LARGEST_EXPONENT. */
  readonly expOfCentre: (a: B) => B;
  /** A guess at the principal square root of the centre, which is not zero. */
  readonly guessRoot: (a: B) => B;
}

/** e^(2^34) is well inside the range of magnitudes. */
export const LARGEST_EXPONENT = 34;

/** The sign that the real part has all over the ball, or 0. */
export function signOf<B>({ smallest, re, side }: Format<B>, a: B): number {
  return smallest(re(a)) > -Infinity ? side(a) : 0;
}
