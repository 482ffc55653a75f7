// Balls whose centres are doubles of any scale. They use +, -, *, / and the square root alone, which
// IEEE 754 rounds correctly: the functions of Math have no stated error.
import { type Ball, isRealBall, pointBall, UNBOUNDED } from "../ball.js";
import { BigComplex } from "../big-complex.js";
import { exp2, exponentOf, log2, modulus, onUnitCircle, powerOfTwo } from "../double.js";
import { type Magnitude, MOST_MAGNITUDE, SLACK } from "../magnitude.js";
import type { Format } from "./format.js";

/** The disc of `radius` round re + im i, all times 2^exponent. */
export interface DoubleBall {
  readonly re: number;
  readonly im: number;
  readonly radius: number;
  readonly exponent: number;
  readonly isReal: boolean;
}

/** One rounding errs by at most half of this share of its result. */
const ULP = 2 ** -52;
/** Covers the dozen roundings in the working out of a radius. */
const UP = 1 + 2 ** -48;
/** |re| + |im| + radius is kept between these, or is 0. So what underflows is less than LOST. */
const [SMALL, LARGE] = [2 ** -200, 2 ** 200];
const LOST = 2 ** -900;

const unbounded: DoubleBall = { re: 0, im: 0, radius: Infinity, exponent: 0, isReal: false };

function ball(
  re: number,
  im: number,
  radius: number,
  exponent: number,
  isReal: boolean,
): DoubleBall {
  const size = Math.abs(re) + Math.abs(im) + radius;
  if (size > SMALL && size < LARGE && Math.abs(exponent) < MOST_MAGNITUDE)
    return { re, im, radius, exponent, isReal };
  if (size === 0) return { re, im, radius, exponent: 0, isReal: true };
  if (!(size < Infinity)) return unbounded;
  const top = exponentOf(size);
  if (exponent + top >= MOST_MAGNITUDE) return unbounded;
  if (exponent + top <= -MOST_MAGNITUDE)
    return { re: 0, im: 0, radius: 16, exponent: 1 - MOST_MAGNITUDE, isReal };
  const scale = powerOfTwo(-top);
  const lost = radius > 0 || (re !== 0 && im !== 0) ? LOST : 0;
  return {
    re: re * scale,
    im: im * scale,
    radius: radius * scale * UP + lost,
    exponent: exponent + top,
    isReal,
  };
}

const isZero = (a: DoubleBall): boolean => a.re === 0 && a.im === 0 && a.radius === 0;
const isReal = (a: DoubleBall): boolean => a.isReal || (a.im === 0 && a.radius === 0);
const sizeOf = ({ re, im }: DoubleBall): number => (im === 0 ? Math.abs(re) : modulus(re, im));

function add(a: DoubleBall, b: DoubleBall): DoubleBall {
  if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
  if (a.exponent < b.exponent) return add(b, a);
  const scale = a.exponent === b.exponent ? 1 : powerOfTwo(b.exponent - a.exponent);
  const re = a.re + b.re * scale;
  const im = a.im + b.im * scale;
  const lost = scale === 1 ? 0 : LOST;
  const radius = a.radius + b.radius * scale + ULP * (Math.abs(re) + Math.abs(im)) + lost;
  return ball(re, im, radius * UP, a.exponent, isReal(a) && isReal(b));
}

/** A complex product errs by at most √5 roundings (Brent, Percival and Zimmermann 2007). */
function mul(a: DoubleBall, b: DoubleBall): DoubleBall {
  const s = sizeOf(a);
  const t = sizeOf(b);
  const radius = a.radius * (t + b.radius) + s * b.radius + 2 * ULP * s * t;
  const re = a.re * b.re - a.im * b.im;
  const im = a.re * b.im + a.im * b.re;
  return ball(re, im, radius * UP, a.exponent + b.exponent, isReal(a) && isReal(b));
}

/** |1/z - 1/c| <= r / (|c| (|c| - r)). */
function inverse(a: DoubleBall): DoubleBall {
  const size = sizeOf(a);
  const least = size / UP - a.radius;
  if (!(least > 0)) return unbounded;
  const square = a.re * a.re + a.im * a.im;
  const radius = (a.radius / least + 3 * ULP) / size;
  return ball(a.re / square, -a.im / square, radius * UP, -a.exponent, isReal(a));
}

function neg(a: DoubleBall): DoubleBall {
  return { re: -a.re, im: -a.im, radius: a.radius, exponent: a.exponent, isReal: a.isReal };
}

function widened(a: DoubleBall, by: Magnitude, isReal: boolean): DoubleBall {
  const kept = ball(a.re, isReal ? 0 : a.im, a.radius, a.exponent, isReal);
  if (by === -Infinity) return kept;
  const whole = Math.abs(by) < 190 ? 0 : Math.round(by);
  return add(kept, ball(0, 0, exp2(by - whole + SLACK), whole, isReal));
}

function from(given: Ball): DoubleBall {
  const [re, im, top] = given.centre.toScaledDoubles();
  const exponent = Math.abs(top) < 190 ? 0 : top;
  const scale = powerOfTwo(top - exponent);
  const rounding = given.centre.size > 53 ? 2 * ULP * scale : 0;
  const real = isRealBall(given);
  return widened(ball(re * scale, im * scale, rounding, exponent, real), given.radius, real);
}

function toBall(a: DoubleBall): Ball {
  if (a.radius === Infinity) return UNBOUNDED;
  if (a.radius === 0)
    return pointBall(
      BigComplex.fromDoubles(a.re, 0, a.exponent).add(BigComplex.fromDoubles(0, a.im, a.exponent)),
    );
  // The smaller part is rounded to the last place of the larger.
  const rounding = a.re === 0 || a.im === 0 ? 0 : ULP * (Math.abs(a.re) + Math.abs(a.im));
  const centre = BigComplex.fromDoubles(a.re, a.im, a.exponent);
  return { centre, radius: log2(a.radius + rounding) + a.exponent + SLACK, isReal: isReal(a) };
}

/**
 * 2^(x log2 e) (cos y + i sin y). Each argument takes two roundings. `exp2` errs by under 16 ULP, and
 * `onUnitCircle`, whose two series have terms below 1 that shrink threefold, by under 8.
 */
function expOfCentre(a: DoubleBall): DoubleBall {
  if (isZero(a)) return ball(1, 0, 0, 0, true);
  const scale = powerOfTwo(a.exponent);
  const x = a.re && a.re * scale;
  const y = a.im && a.im * scale;
  const error = ULP * (32 + 2 * (Math.abs(x) + Math.abs(y)));
  const power = x * Math.LOG2E;
  const whole = Math.abs(power) < 190 ? 0 : Math.round(power);
  const size = exp2(power - whole);
  if (!(error < 1 / 64)) return ball(0, 0, size * (1 + 2 ** -10), whole, false);
  const [cos, sin] = y === 0 ? [1, 0] : onUnitCircle(y / (2 * Math.PI));
  return ball(size * cos, size * sin, size * error * (1 + 1 / 16), whole, a.im === 0);
}

function rough(a: DoubleBall): [number, number, number] {
  const larger = Math.max(Math.abs(a.re), Math.abs(a.im));
  const top = larger === 0 ? 0 : exponentOf(larger);
  return [a.re * powerOfTwo(-top), a.im * powerOfTwo(-top), a.exponent + top];
}

function guessRoot(a: DoubleBall): DoubleBall {
  const [x, y, exponent] = rough(a);
  const half = Math.abs(exponent) < 190 ? 0 : Math.floor(exponent / 2);
  const [re, im] = [x, y].map((part) => part * powerOfTwo(exponent - 2 * half));
  const larger = Math.sqrt((modulus(re, im) + Math.abs(re)) / 2);
  const smaller = Math.abs(im) / (2 * larger);
  const sign = a.im < 0 ? -1 : 1;
  return re >= 0
    ? ball(larger, sign * smaller, 0, half, im === 0)
    : ball(smaller, sign * larger, 0, half, false);
}

export const doubleFormat: Format<DoubleBall> = {
  bits: 53,
  unbounded,
  from,
  toBall,
  number: (x) => ball(x, 0, 0, 0, true),
  add,
  sub: (a, b) => add(a, neg(b)),
  mul,
  div: (a, b) => mul(a, inverse(b)),
  neg,
  timesI: (a) => ball(-a.im, a.re, a.radius, a.exponent, false),
  scaled: (a, k) => ball(a.re, a.im, a.radius, a.exponent + k, a.isReal),
  re: (a) => ball(a.re, 0, a.radius, a.exponent, true),
  im: (a) => ball(a.im, 0, a.radius, a.exponent, true),
  centre: (a) => ball(a.re, a.im, 0, a.exponent, a.im === 0),
  widened,
  isReal,
  radius: (a) => log2(a.radius) + a.exponent + SLACK,
  largest: (a) => log2(sizeOf(a) + a.radius) + a.exponent + SLACK,
  smallest: (a) => log2(Math.max(0, sizeOf(a) / UP - a.radius)) + a.exponent - SLACK,
  side: (a) => Math.sign(a.re),
  rough,
  expOfCentre,
  guessRoot,
};
