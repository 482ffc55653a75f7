// Balls whose centres are big floats.
import {
  addBalls,
  type Ball,
  divideBalls,
  isRealBall,
  largestIn,
  multiplyBalls,
  pointBall,
  roundedBall,
  smallestIn,
  UNBOUNDED,
} from "../ball.js";
import { BigComplex } from "../big-complex.js";
import { log2 } from "../double.js";
import { shift } from "../integer.js";
import { plus } from "../magnitude.js";
import type { Format } from "./format.js";

const I = BigComplex.of(0n, 1n);

/** An angle costs a squaring for each of its bits. This far past the precision, only the modulus is bounded. */
const LARGEST_ANGLE = 1100;

/**
 * Taylor's series at t = z/2^s in fixed point, squared s times (Brent 1976). With |t| <= 1/2, each of
 * at most p terms errs by under 6 units of 2^-p, and the tail and the rounding of t by under 16. That
 * and a squaring's own rounding are below 2^5 p 2^-p of the result, and s squarings make it 2^(s+1) times more.
 */
function exponential(z: BigComplex, bits: number): Ball {
  if (z.isZero) return pointBall(BigComplex.ONE);
  const size = Math.ceil(z.magnitude());
  if (size > LARGEST_ANGLE + bits)
    return { centre: BigComplex.ZERO, radius: largestIn(exponential(z.realPart(), 64)) };
  const s = Math.max(0, size + Math.ceil(Math.sqrt(bits) / 1.5));
  const p = bits + s + Math.ceil(log2(bits + s)) + 10;
  const point = BigInt(p);
  const [a, b] = [z.re, z.im].map((part) => shift(part, z.exponent - s + p));
  let [re, im] = [1n << point, 0n];
  for (let k = 1n, u = re, v = im; u !== 0n || v !== 0n; k++) {
    // Division rounds towards zero, so the terms do reach it.
    if (b === 0n) u = ((u * a) >> point) / k;
    else [u, v] = [((u * a - v * b) >> point) / k, ((u * b + v * a) >> point) / k];
    re += u;
    im += v;
  }
  let power = BigComplex.of(re, im, -p, p, p + 2);
  for (let k = 0; k < s; k++) power = power.mul(power);
  const error = power.magnitude() + s + 7 + log2(p) - p;
  return roundedBall(power.at(Infinity), error, z.im === 0n, bits);
}

function guessRoot(z: BigComplex, bits: number): BigComplex {
  // The principal root is the one nearest to this ray, even on the negative axis.
  const root = z.at(bits).root(2, BigComplex.of(1n, z.im < 0n ? -1n : 1n));
  return z.im !== 0n ? root : z.re < 0n ? root.imaginaryPart().mul(I) : root.realPart();
}

function neg({ centre, radius, isReal }: Ball): Ball {
  return { centre: centre.neg(), radius, isReal };
}

function quotient(a: Ball, b: Ball, bits: number): Ball {
  if (b.radius === -Infinity && b.centre.im === 0n && b.centre.re === 1n) {
    const { exponent } = b.centre;
    const centre = a.centre.timesPowerOfTwo(-exponent);
    return roundedBall(centre, a.radius - exponent, isRealBall(a), bits);
  }
  const ball = a.radius < Infinity ? divideBalls(a, b, bits) : undefined;
  return ball
    ? roundedBall(ball.centre, ball.radius, isRealBall(a) && isRealBall(b), bits)
    : UNBOUNDED;
}

const formats = new Map<number, Format<Ball>>();

/** For `bits` >= 32. */
export function bigFormat(bits: number): Format<Ball> {
  const format: Format<Ball> = formats.get(bits) ?? {
    bits,
    unbounded: UNBOUNDED,
    from: (a) => roundedBall(a.centre.at(Infinity), a.radius, isRealBall(a), bits),
    toBall: (a) => a,
    number: (x) =>
      pointBall(Number.isSafeInteger(x) ? BigComplex.of(BigInt(x)) : BigComplex.fromDoubles(x)),
    add: (a, b) => addBalls(a, b, bits),
    sub: (a, b) => addBalls(a, neg(b), bits),
    mul: (a, b) => multiplyBalls(a, b, bits),
    div: (a, b) => quotient(a, b, bits),
    neg,
    timesI: ({ centre, radius }) => ({ centre: centre.mul(I), radius, isReal: false }),
    scaled: (a, k) => roundedBall(a.centre.timesPowerOfTwo(k), a.radius + k, isRealBall(a), bits),
    re: ({ centre, radius }) => ({ centre: centre.realPart(), radius, isReal: true }),
    im: ({ centre, radius }) => ({ centre: centre.imaginaryPart(), radius, isReal: true }),
    centre: (a) => pointBall(a.centre),
    widened: ({ centre, radius }, by, isReal) =>
      roundedBall(isReal ? centre.realPart() : centre, plus(radius, by), isReal, bits),
    isReal: (a) => a.radius < Infinity && isRealBall(a),
    radius: (a) => a.radius,
    largest: largestIn,
    smallest: smallestIn,
    side: ({ centre }) => (centre.re > 0n ? 1 : centre.re < 0n ? -1 : 0),
    rough: (a) => a.centre.toScaledDoubles(),
    expOfCentre: (a) => exponential(a.centre, bits),
    guessRoot: (a) => pointBall(guessRoot(a.centre, bits)),
  };
  formats.set(bits, format);
  return format;
}
