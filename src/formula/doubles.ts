import { Complex } from "complex.js";
import { pointBall } from "../number/ball.js";
import { type Callable, callOn, isSpecial } from "../number/balls/arithmetic.js";
import { bigFormat } from "../number/balls/big.js";
import { BigComplex } from "../number/big-complex.js";
import type { Exact } from "../number/exact.js";
import type { Floating } from "./arithmetic.js";
import { DoubleComplex } from "./double-complex.js";

function doublesOf({ re, im, denominator }: Exact): [re: number, im: number] {
  const part = (numerator: bigint): number => {
    const [a, b] = [Number(numerator), Number(denominator)];
    if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return a / b;
    return BigComplex.fromExact({ re: numerator, im: 0n, denominator }, 128).toDoubles()[0];
  };
  return [part(re), part(im)];
}

/** What Math and complex.js lack is the centre of a ball. */
function byBalls(name: Callable, re: number, im: number, order?: number): [number, number] {
  if (!Number.isFinite(re + im)) return [NaN, NaN];
  const ball = callOn(bigFormat(64), name, pointBall(BigComplex.fromDoubles(re, im)), order);
  return ball.radius < Infinity ? ball.centre.toDoubles() : [NaN, NaN];
}

function realCall(name: Callable, x: number, order?: number): number {
  if (!isSpecial(name)) return Math[name](x);
  const [re, im] = byBalls(name, x, 0, order);
  return im === 0 ? re : NaN;
}

export const realDoubles: Floating<number> = {
  bits: 53,
  exact: (value) => (value.im === 0n ? doublesOf(value)[0] : NaN),
  pi: () => Math.PI,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  raise: (a, k) => (k === 2 ? a * a : a ** k),
  pow: (a, b) => a ** b,
  max: Math.max,
  call: realCall,
  magnitude: (a) => Math.log2(Math.abs(a)),
};

function raise(a: DoubleComplex, k: number): DoubleComplex {
  if (k === 1) return a;
  const half = raise(a, Math.floor(k / 2));
  return k % 2 === 0 ? half.mul(half) : half.mul(half).mul(a);
}

const I = new DoubleComplex(0, 1);

function call(name: Callable, a: DoubleComplex, order?: number): DoubleComplex {
  if (isSpecial(name) || name === "cbrt" || name === "sign")
    return new DoubleComplex(...byBalls(name, a.re, a.im, order));
  if (name === "abs") return new DoubleComplex(a.abs(), 0);
  // On the real axis Math is the more accurate, and it keeps a real result exactly real.
  const real = a.im === 0 ? Math[name](a.re) : NaN;
  if (!Number.isNaN(real)) return new DoubleComplex(real, 0);
  // On its cut, complex.js's own atan takes the side that makes it no odd function.
  if (name === "atan") return call("atanh", a.mul(I)).div(I);
  // Adding 0 turns -0 into 0, so that a point on a branch cut has one value.
  return DoubleComplex.from(new Complex(a.re + 0, a.im + 0)[name]());
}

export const complexDoubles: Floating<DoubleComplex> = {
  bits: 53,
  exact: (value) => new DoubleComplex(...doublesOf(value)),
  pi: () => new DoubleComplex(Math.PI),
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  neg: (a) => new DoubleComplex(-a.re, -a.im),
  raise,
  pow: (a, b) =>
    a.isZero() && b.re > 0 ? a : DoubleComplex.from(call("log", a).mul(b).toComplex().exp()),
  max: (a, b) => (a.re < b.re ? b : a),
  call,
  magnitude: (a) => Math.log2(a.abs()),
};
