// The ball arithmetic: every function that a formula may have, in either format.
import { type Ball, pointBall } from "../ball.js";
import { BigComplex } from "../big-complex.js";
import type { Exact } from "../exact.js";
import { type Bessel, bessel } from "./bessel.js";
import { bigFormat } from "./big.js";
import * as elementary from "./elementary.js";
import { erf, erfc } from "./erf.js";
import { anyRoot, exp, log, missesCut, pi, raise, sqrt } from "./exponential.js";
import { type Format, signOf } from "./format.js";
import { reciprocalGamma } from "./gamma.js";

/** The functions that Math has too. */
export type Elementary =
  | "exp"
  | "log"
  | "sqrt"
  | "cbrt"
  | "abs"
  | "sign"
  | `${"" | "a"}${"sin" | "cos" | "tan"}${"" | "h"}`;

/** A Bessel function has an order, and the order of "rgamma", which is 1/Γ, is that of a derivative. */
export type Special = "erf" | "erfc" | "rgamma" | Bessel;

export type Callable = Elementary | Special;

/** What a formula needs of its numbers. Functions are on their principal branches. */
export interface Arithmetic<T> {
  readonly exact: (value: Exact) => T;
  readonly pi: () => T;
  readonly add: (a: T, b: T) => T;
  readonly sub: (a: T, b: T) => T;
  readonly mul: (a: T, b: T) => T;
  readonly div: (a: T, b: T) => T;
  readonly neg: (a: T) => T;
  /** a^k, for a whole k >= 2. */
  readonly raise: (a: T, k: number) => T;
  /** exp(b log a), and 0 if a is 0 and b is positive. */
  readonly pow: (a: T, b: T) => T;
  /** The one with the larger real part. */
  readonly max: (a: T, b: T) => T;
  readonly call: (name: Callable, a: T, order?: number) => T;
}

/**
 * How a ball that is not known to be real is treated.
 * - "complex": a bounded result proves the function analytic on the ball (Johansson 2018). The one
 *   exception is `abs`, which is the modulus.
 * - "continued": the same, and `abs` too is continued analytically from the real line.
 * - "across cuts": a result holds the values on both sides of a cut, and proves nothing more.
 */
export type Reading = "complex" | "continued" | "across cuts";

export function callOn<B>(F: Format<B>, name: Callable, z: B, order: number = 0): B {
  if (F.radius(z) === Infinity) return F.unbounded;
  if (name === "exp" || name === "log" || name === "sqrt") return { exp, log, sqrt }[name](F, z);
  if (name === "erf" || name === "erfc") return { erf, erfc }[name](F, z);
  if (name === "rgamma") return reciprocalGamma(F, z, order);
  return isBessel(name) ? bessel(F, name, order, z) : elementary[name](F, z);
}

export function isSpecial(name: Callable): name is Special {
  return name === "erf" || name === "erfc" || name === "rgamma" || isBessel(name);
}

export function isBessel(name: string): name is Bessel {
  return name.startsWith("bessel");
}

export function exactIn<B>(F: Format<B>, { re, im, denominator }: Exact): B {
  const numerator = F.from(pointBall(BigComplex.of(re, im)));
  const twos = denominator & -denominator;
  const scaled = F.scaled(numerator, 1 - twos.toString(2).length);
  if (twos === denominator) return twos === 1n ? numerator : scaled;
  return F.div(scaled, F.from(pointBall(BigComplex.of(denominator / twos))));
}

/** Nothing throws: where a result is undefined, or may be, its ball is unbounded. */
export function ballArithmetic<B>(F: Format<B>, reading: Reading = "complex"): Arithmetic<B> {
  const { add, sub, mul, div, neg } = F;

  function call(name: Callable, z: B, order?: number): B {
    if (name === "abs" && reading !== "continued") return elementary.modulus(F, z);
    if (reading === "across cuts" && (name === "sqrt" || name === "log") && !missesCut(F, z))
      return name === "sqrt" ? anyRoot(F, z) : F.widened(log(F, neg(z)), Math.log2(3.2), false);
    return callOn(F, name, z, order);
  }

  function pow(a: B, b: B): B {
    const size = F.largest(a);
    if (F.smallest(a) > -Infinity) return exp(F, mul(b, call("log", a)));
    const isBounded = size < 0 && F.isReal(b) && signOf(F, b) > 0;
    if (!isBounded || !(F.isReal(a) || reading === "across cuts")) return F.unbounded;
    return F.widened(
      F.number(0),
      size * 2 ** Math.max(-1000, Math.min(16, Math.floor(F.smallest(b)))),
      false,
    );
  }

  function max(a: B, b: B): B {
    const lead = sub(a, b);
    const sign = signOf(F, lead);
    if (sign !== 0) return sign > 0 ? a : b;
    return F.isReal(a) && F.isReal(b) ? F.widened(a, F.largest(lead), true) : F.unbounded;
  }

  return {
    exact: (value) => exactIn(F, value),
    pi: () => pi(F),
    add,
    sub,
    mul,
    div,
    neg,
    raise: (a, k) => raise(F, a, k),
    pow,
    max,
    call,
  };
}

/** Balls with centres of `bits` >= 32. */
export function bigBalls(bits: number, reading?: Reading): Arithmetic<Ball> {
  return ballArithmetic(bigFormat(bits), reading);
}
