// Round a pole or a logarithm's branch point no ball holds a function, but its modulus has a lower bound.
import { compile } from "../../formula/compile.js";
import { accurateBall } from "../../formula/constant.js";
import type { Term } from "../../formula/graph.js";
import { type Ball, excess, largestIn, smallestIn } from "../../number/ball.js";
import { type Arithmetic, bigBalls } from "../../number/balls/arithmetic.js";
import { log2 } from "../../number/double.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";

interface Bounded {
  /** It holds the values on both sides of any cut. */
  readonly ball: Ball;
  readonly least: Magnitude;
}

function bounded(ball: Ball, least: Magnitude = -Infinity): Bounded {
  return { ball, least: Math.max(smallestIn(ball), least - SLACK || -Infinity) };
}

function ofSum(a: Bounded, b: Bounded): Magnitude {
  return Math.max(excess(a.least, largestIn(b.ball)), excess(b.least, largestIn(a.ball)));
}

function moduli(bits: number): Arithmetic<Bounded> {
  const balls = bigBalls(bits, "across cuts");
  return {
    exact: (value) => bounded(balls.exact(value)),
    pi: () => bounded(balls.pi()),
    add: (a, b) => bounded(balls.add(a.ball, b.ball), ofSum(a, b)),
    sub: (a, b) => bounded(balls.sub(a.ball, b.ball), ofSum(a, b)),
    mul: (a, b) => bounded(balls.mul(a.ball, b.ball), a.least + b.least),
    div: (a, b) => bounded(balls.div(a.ball, b.ball), a.least - largestIn(b.ball)),
    neg: (a) => bounded(balls.neg(a.ball), a.least),
    raise: (a, k) => bounded(balls.raise(a.ball, k), k * (a.least - SLACK)),
    pow: (a, b) => bounded(balls.pow(a.ball, b.ball)),
    max: (a, b) => bounded(balls.max(a.ball, b.ball)),
    call(name, a, order) {
      const ball = balls.call(name, a.ball, order);
      if (name === "sqrt") return bounded(ball, a.least / 2);
      // |log z| >= |log |z||.
      const logarithm = Math.max(0, a.least, -largestIn(a.ball)) * Math.LN2;
      return bounded(ball, name === "log" ? log2(logarithm) : -Infinity);
    },
  };
}

/** Whether a term is nonzero wherever it has a value in a disc, whatever cuts and poles lie there. */
export function keepsFromZero(term: Term, disc: Ball, bits: number): boolean {
  const compiled = compile([term], moduli(Math.max(64, bits)), (c) =>
    bounded(accurateBall(c, bits)),
  );
  return compiled([bounded(disc)])[0].least > -Infinity;
}
