// Big floats, for iterations that prove nothing. Their functions are the centres of balls.
import { type Ball, hasBits, isRealBall, pointBall } from "../number/ball.js";
import { type Arithmetic, bigBalls } from "../number/balls/arithmetic.js";
import { BigComplex } from "../number/big-complex.js";
import type { Floating } from "./arithmetic.js";

/** A function loses bits near its zeros, and at a large argument. Past this many, it is given up. */
const MOST_LOST = 1024;

function floats(bits: number, isReal: boolean): Floating<BigComplex> {
  function centreOf(compute: (balls: Arithmetic<Ball>) => Ball): BigComplex {
    for (let spare = 32; ; spare *= 4) {
      const ball = compute(bigBalls(32 * Math.ceil((bits + spare) / 32)));
      if (!hasBits(ball, bits) && spare < MOST_LOST) continue;
      if (!hasBits(ball, 0) && ball.radius > -bits) throw new RangeError("undefined");
      if (isReal && !isRealBall(ball)) throw new RangeError("not a real number");
      return ball.centre.at(bits);
    }
  }
  return {
    bits,
    exact: (value) => {
      if (isReal && value.im !== 0n) throw new RangeError("not a real number");
      return BigComplex.fromExact(value, bits);
    },
    pi: () => centreOf((balls) => balls.pi()),
    add: (a, b) => a.add(b),
    sub: (a, b) => a.sub(b),
    mul: (a, b) => a.mul(b),
    div: (a, b) => a.at(bits).div(b),
    neg: (a) => a.neg(),
    raise: (a, k) => a.at(bits).pow(k),
    pow: (a, b) => {
      const isWhole =
        b.im === 0n && b.magnitude() < 52 && b.sub(Math.round(b.toDoubles()[0])).isZero;
      if (!isWhole || a.isZero) return centreOf((balls) => balls.pow(pointBall(a), pointBall(b)));
      const power = a.at(bits + 64).pow(Math.abs(b.toDoubles()[0]));
      return (b.re < 0n ? power.inverse() : power).at(bits);
    },
    max: (a, b) => (a.at(bits).sub(b).re < 0n ? b : a),
    call: (name, a, order) => centreOf((balls) => balls.call(name, pointBall(a), order)),
    magnitude: (a) => a.magnitude(),
  };
}

/** Complex numbers of a precision in bits. A result that is real comes out exactly real. */
export function complexBigFloats(bits: number): Floating<BigComplex> {
  return floats(bits, false);
}

/** The same numbers, kept to the real line: what would leave it is undefined. */
export function realBigFloats(bits: number): Floating<BigComplex> {
  return floats(bits, true);
}
