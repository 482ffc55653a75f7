// Guesses at the exact value of a number that is known by a ball. A guess proves nothing until the
// formula has been evaluated at it exactly.
import { type Ball, largestIn } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import { bigFormat } from "../number/balls/big.js";
import { BigComplex } from "../number/big-complex.js";
import { type Exact, exact } from "../number/exact.js";
import { abs, bitLength, shift } from "../number/integer.js";
import { ballOf } from "./constant.js";
import type { Graph, Term } from "./graph.js";
import { symbolic } from "./symbolic.js";

/** A number further than this many bits from 1 is not taken for a fraction. */
const MOST_SCALE = 1 << 14;

/** The first convergent of the centre's continued fraction that lies in a real ball. */
function fractionIn({ centre, radius }: Ball): Exact | undefined {
  if (centre.magnitude() <= radius) return exact(0n);
  if (Math.abs(centre.magnitude()) > MOST_SCALE) return undefined;
  const unit = Math.min(0, centre.exponent);
  const [top, bottom] = [shift(abs(centre.re), centre.exponent - unit), shift(1n, -unit)];
  let [a, b, p, q, lastP, lastQ] = [top, bottom, 1n, 0n, 0n, 1n];
  // The error of p/q is b / (q bottom).
  while (
    q === 0n ||
    (b > 0n && BigComplex.of(b, 0n, unit).magnitude() - bitLength(q) + 1 > radius)
  ) {
    const quotient = a / b;
    [a, b, p, q, lastP, lastQ] = [b, a % b, quotient * p + lastP, quotient * q + lastQ, p, q];
  }
  return exact(centre.re < 0n ? -p : p, 0n, q);
}

function precisionFor({ centre, radius }: Ball): number {
  const depth = radius > -Infinity ? centre.magnitude() - radius : centre.size;
  return 64 * Math.ceil(Math.max(0, depth) / 64 + 1);
}

/** A fraction, a fraction of π, or the square root of a fraction: whichever is the shortest. */
function plainReal(graph: Graph, part: Ball): Term | undefined {
  const [balls, { mul, call, pi }] = [bigBalls(precisionFor(part)), symbolic(graph)];
  const [plain, turns, square] = [part, balls.div(part, balls.pi()), balls.mul(part, part)].map(
    fractionIn,
  );
  if (!plain || !turns || !square) return plain && graph.exact(plain);
  const [a, b, c] = [plain, turns, square].map(
    ({ re, denominator }) => bitLength(re) + bitLength(denominator),
  );
  if (a <= Math.min(b, c) + 2) return graph.exact(plain);
  if (b <= c) return mul(graph.exact(turns), pi());
  return mul(graph.whole(part.centre.re < 0n ? -1 : 1), call("sqrt", graph.exact(square)));
}

export function holdsConstant(ball: Ball, constant: Term): boolean {
  const bits = precisionFor(ball);
  const offset = bigFormat(bits).sub(ballOf(constant, bits), { ...ball, radius: -Infinity });
  return largestIn(offset) <= ball.radius;
}

/** Those of the `known` constants that lie in a ball, and then the plainest number near it. */
export function plainNumbersIn(graph: Graph, ball: Ball, known: readonly Term[]): Term[] {
  const { re, im } = bigFormat(64);
  const { add, mul } = symbolic(graph);
  const [x, y] = [plainReal(graph, re(ball)), plainReal(graph, im(ball))];
  const plainest = x && y ? [add(x, mul(y, graph.exact(exact(0n, 1n))))] : [];
  return [...new Set([...known.filter((constant) => holdsConstant(ball, constant)), ...plainest])];
}
