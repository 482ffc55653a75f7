// Real balls held by their ends. A centre and a radius cannot tell [1e-70, 1] from [0, 1], nor hold
// (-∞, 0], and a search of the real line needs both. Functions are those of the balls, at the ends.
import type { Ball } from "../ball.js";
import { type Arithmetic, type Callable, callOn, exactIn } from "./arithmetic.js";
import type { Direction, Ends } from "./ends.js";
import { pi } from "./exponential.js";
import { LARGEST_EXPONENT } from "./format.js";

/** Holds every real value that a function takes on a set. */
export interface Range<E> {
  readonly low: E;
  readonly high: E;
  /** The function is defined and analytic on all of the set. */
  readonly isSmooth: boolean;
}

export interface Ranges<E> extends Arithmetic<Range<E>> {
  /** The range of a function that has no real value anywhere on the set. It is this very object. */
  readonly empty: Range<E>;
  readonly between: (low: number, high: number) => Range<E>;
  /** From the least real part in one ball to the greatest in another. */
  readonly spanning: (from: Ball, to?: Ball) => Range<E>;
  /** The sign of every value, or 0. */
  readonly signOf: (a: Range<E>) => number;
  readonly hull: (a: Range<E>, b: Range<E>) => Range<E>;
  readonly overlap: (a: Range<E>, b: Range<E>) => Range<E>;
}

/** Where a function is monotone: its closed domain, its direction, and bounds on its values there. */
type Shape = readonly [from: number, to: number, direction: Direction, least: number, most: number];

const [INF, RIGHT_ANGLE] = [Infinity, 1.5707963267948968];

const SHAPES: Partial<Record<Callable, Shape>> = {
  exp: [-INF, INF, 1, 0, INF],
  log: [0, INF, 1, -INF, INF],
  sqrt: [0, INF, 1, 0, INF],
  cbrt: [-INF, INF, 1, -INF, INF],
  sinh: [-INF, INF, 1, -INF, INF],
  tanh: [-INF, INF, 1, -1, 1],
  asin: [-1, 1, 1, -RIGHT_ANGLE, RIGHT_ANGLE],
  acos: [-1, 1, -1, 0, 2 * RIGHT_ANGLE],
  atan: [-INF, INF, 1, -RIGHT_ANGLE, RIGHT_ANGLE],
  asinh: [-INF, INF, 1, -INF, INF],
  acosh: [1, INF, 1, 0, INF],
  atanh: [-1, 1, 1, -INF, INF],
  erf: [-INF, INF, 1, -1, 1],
  erfc: [-INF, INF, -1, 0, 2],
  besselk: [0, INF, -1, 0, INF],
};

/** These have no value at the finite ends of their domains. */
const OPEN: readonly Callable[] = ["log", "atanh", "besselk", "bessely"];

/** Interval arithmetic (Moore 1966), on the part of each operand that lies in the operation's domain. */
export function rangeArithmetic<E, B>(ends: Ends<E, B>): Ranges<E> {
  const { format: F, number, isBelow, sign } = ends;
  const zero = number(0);
  const empty: Range<E> = { low: number(INF), high: number(-INF), isSmooth: false };
  const range = (low: E, high: E, isSmooth: boolean): Range<E> => ({ low, high, isSmooth });
  const between = (low: number, high: number): Range<E> => range(number(low), number(high), true);
  const everything = range(number(-INF), number(INF), false);
  const lesser = (a: E, b: E): E => (isBelow(b, a) ? b : a);
  const greater = (a: E, b: E): E => (isBelow(a, b) ? b : a);
  const signOf = (a: Range<E>): number =>
    a === empty ? 0 : sign(a.low) > 0 ? 1 : sign(a.high) < 0 ? -1 : 0;
  const ofBall = (ball: B): Range<E> => range(ends.endOf(ball, -1), ends.endOf(ball, 1), true);
  const smoothIf = (a: Range<E>, isSmooth: boolean): Range<E> =>
    a === empty ? a : range(a.low, a.high, isSmooth);
  /** What does not vary is smooth, even at a kink. */
  const isPoint = (a: Range<E>): boolean => !isBelow(a.low, a.high);

  function overlap(a: Range<E>, b: Range<E>): Range<E> {
    const [low, high] = [greater(a.low, b.low), lesser(a.high, b.high)];
    return isBelow(high, low) ? empty : range(low, high, a.isSmooth);
  }

  function hull(a: Range<E>, b: Range<E>): Range<E> {
    if (a === empty || b === empty) return a === empty ? b : a;
    return range(lesser(a.low, b.low), greater(a.high, b.high), a.isSmooth && b.isSmooth);
  }

  function neg(a: Range<E>): Range<E> {
    return a === empty ? a : range(ends.neg(a.high), ends.neg(a.low), a.isSmooth);
  }

  function add(a: Range<E>, b: Range<E>): Range<E> {
    if (a === empty || b === empty) return empty;
    return range(ends.add(a.low, b.low, -1), ends.add(a.high, b.high, 1), a.isSmooth && b.isSmooth);
  }

  function mul(a: Range<E>, b: Range<E>): Range<E> {
    if (a === empty || b === empty) return empty;
    const [times, isSmooth] = [ends.mul, a.isSmooth && b.isSmooth];
    if (sign(a.low) >= 0) {
      const low = times(sign(b.low) >= 0 ? a.low : a.high, b.low, -1);
      return range(low, times(sign(b.high) >= 0 ? a.high : a.low, b.high, 1), isSmooth);
    }
    if (sign(a.high) <= 0) return neg(mul(neg(a), b));
    const low = lesser(times(a.low, b.high, -1), times(a.high, b.low, -1));
    return range(low, greater(times(a.low, b.low, 1), times(a.high, b.high, 1)), isSmooth);
  }

  function inverse(a: Range<E>): Range<E> {
    if (a === empty || (sign(a.low) === 0 && sign(a.high) === 0)) return empty;
    if (sign(a.low) < 0) return sign(a.high) > 0 ? everything : neg(inverse(neg(a)));
    return range(ends.inverse(a.high, -1), ends.inverse(a.low, 1), a.isSmooth && sign(a.low) > 0);
  }

  function abs(a: Range<E>): Range<E> {
    if (a === empty || sign(a.low) >= 0) return a;
    return sign(a.high) <= 0 ? neg(a) : range(zero, greater(ends.neg(a.low), a.high), a.isSmooth);
  }

  function power(x: E, k: number, direction: Direction): E {
    if (k === 1) return x;
    if (sign(x) < 0) return ends.neg(power(ends.neg(x), k, direction > 0 ? -1 : 1));
    const half = power(x, Math.floor(k / 2), direction);
    const square = ends.mul(half, half, direction);
    return k % 2 === 0 ? square : ends.mul(square, x, direction);
  }

  function raise(a: Range<E>, k: number): Range<E> {
    const base = k % 2 === 0 ? abs(a) : a;
    return a === empty ? a : range(power(base.low, k, -1), power(base.high, k, 1), a.isSmooth);
  }

  function valueAt(name: Callable, x: E, order?: number): Range<E> {
    return ends.magnitude(x) < INF ? ofBall(callOn(F, name, ends.toBall(x), order)) : everything;
  }

  /** The function on the one ball that holds a range. */
  function overBall(name: Callable, a: Range<E>, order?: number): Range<E> {
    if (Math.max(ends.magnitude(a.low), ends.magnitude(a.high)) === INF) return everything;
    const [low, high] = [ends.toBall(a.low), ends.toBall(a.high)];
    const spread = F.largest(F.sub(high, low)) - 1;
    return ofBall(callOn(F, name, F.widened(F.scaled(F.add(low, high), -1), spread, true), order));
  }

  function monotone(name: Callable, a: Range<E>, shape: Shape, order?: number): Range<E> {
    const [from, to, direction, least, most] = shape;
    const part = overlap(a, between(from, to));
    if (part === empty) return empty;
    const isInside =
      (from === -INF || isBelow(number(from), a.low)) &&
      (to === INF || isBelow(a.high, number(to)));
    if (!isInside && isPoint(part) && OPEN.includes(name)) return empty;
    // Where a value overflows even a ball, one nearer to 0 bounds it from that side.
    const far = 2 ** (name === "exp" || name.endsWith("h") ? LARGEST_EXPONENT - 2 : 14);
    const at = (x: E, side: Direction): Range<E> => {
      const value = valueAt(name, x, order);
      const isFar = ends.magnitude(x) > Math.log2(far) + 1 && sign(x) === -side;
      const isLost = Math.min(ends.magnitude(value.low), ends.magnitude(value.high)) === INF;
      return isFar && isLost ? valueAt(name, number(-side * far), order) : value;
    };
    const first = at(part.low, -1);
    const last = isPoint(part) && ends.magnitude(part.low) < 14 ? first : at(part.high, 1);
    const [low, high] = direction > 0 ? [first.low, last.high] : [last.low, first.high];
    const isSmooth = a.isSmooth && (isInside || isPoint(a));
    return overlap(range(low, high, isSmooth), between(least, most));
  }

  /** Less than half a period holds at most one peak, and the slope changes its sign there. */
  function wave(name: "sin" | "cos", a: Range<E>): Range<E> {
    const unit = range(number(-1), number(1), a.isSmooth);
    const width = ends.magnitude(ends.add(a.high, ends.neg(a.low), 1));
    if (!(width < 1.6)) return unit;
    if (width < -24) return overlap(unit, overBall(name, a));
    const [before, after] = [a.low, a.high].map((x) =>
      name === "sin" ? signOf(valueAt("cos", x)) : -signOf(valueAt("sin", x)),
    );
    const { low, high } = hull(valueAt(name, a.low), valueAt(name, a.high));
    const [hasTrough, hasPeak] = [before <= 0 && after >= 0, before >= 0 && after <= 0];
    const bottom = hasTrough && !(width < 0 && sign(low) > 0) ? unit.low : low;
    const top = hasPeak && !(width < 0 && sign(high) < 0) ? unit.high : high;
    return overlap(unit, range(bottom, top, true));
  }

  function call(name: Callable, a: Range<E>, order: number = 0): Range<E> {
    if (a === empty) return a;
    const missesZero = a.isSmooth && (signOf(a) !== 0 || isPoint(a));
    if (name === "abs") return smoothIf(abs(a), missesZero);
    if (name === "sign") return range(number(sign(a.low)), number(sign(a.high)), missesZero);
    const shape = SHAPES[name];
    if (shape) {
      const value = monotone(name, a, shape, order);
      return name === "cbrt" ? smoothIf(value, missesZero) : value;
    }
    if (name === "sin" || name === "cos") return wave(name, a);
    if (name === "tan") {
      if (signOf(wave("cos", a)) === 0) return everything;
      return range(valueAt(name, a.low).low, valueAt(name, a.high).high, a.isSmooth);
    }
    if (name === "cosh") return monotone(name, abs(a), [-INF, INF, 1, 1, INF]);
    if (name === "besseli")
      return monotone(
        name,
        order % 2 ? a : abs(a),
        [-INF, INF, 1, order % 2 ? -INF : 0, INF],
        order,
      );
    // J_n rises from 0 to beyond n.
    if (name === "besselj" && sign(a.low) >= 0 && isBelow(a.high, number(order)))
      return monotone(name, a, [-INF, INF, 1, 0, 1], order);
    if (name === "besselj" && sign(a.high) <= 0 && sign(a.low) < 0)
      return order % 2 ? neg(call(name, neg(a), order)) : call(name, neg(a), order);
    if (name === "besselj")
      return overlap(smoothIf(between(-1, 1), a.isSmooth), overBall(name, a, order));
    // Y_n rises from 0 to beyond max(2, n), and 1/Γ falls from 1.47 on.
    if (name === "bessely" && isBelow(a.high, number(Math.max(2, order))))
      return monotone(name, a, [0, INF, 1, -INF, INF], order);
    if (name === "rgamma" && order === 0 && isBelow(number(1.5), a.low))
      return monotone(name, a, [-INF, INF, -1, 0, 2]);
    if (name === "bessely" && sign(a.low) <= 0) return everything;
    return smoothIf(overBall(name, a, order), a.isSmooth);
  }

  function pow(a: Range<E>, b: Range<E>): Range<E> {
    if (a === empty || b === empty) return empty;
    let value = call("exp", mul(b, call("log", a)));
    if (signOf(a) === 0 && sign(b.high) > 0)
      value = hull(
        value,
        range(zero, zero, isPoint(a) && a.isSmooth && b.isSmooth && signOf(b) > 0),
      );
    // A negative base has a real power only where the exponent is a whole number.
    if (sign(a.low) >= 0 || signOf(wave("sin", mul(ofBall(pi(F)), b))) !== 0) return value;
    const { high } = call("exp", mul(b, call("log", neg(a))));
    return hull(value, range(ends.neg(high), high, false));
  }

  function max(a: Range<E>, b: Range<E>): Range<E> {
    if (a === empty || b === empty) return empty;
    const areApart = isBelow(a.high, b.low) || isBelow(b.high, a.low) || (isPoint(a) && isPoint(b));
    return range(
      greater(a.low, b.low),
      greater(a.high, b.high),
      areApart && a.isSmooth && b.isSmooth,
    );
  }

  return {
    empty,
    between,
    spanning: (from, to = from) =>
      range(ends.endOf(F.from(from), -1), ends.endOf(F.from(to), 1), true),
    signOf,
    hull,
    overlap,
    exact: (value) => (value.im === 0n ? ofBall(exactIn(F, value)) : empty),
    pi: () => ofBall(pi(F)),
    add,
    sub: (a, b) => add(a, neg(b)),
    mul,
    div: (a, b) => mul(a, inverse(b)),
    neg,
    raise,
    pow,
    max,
    call,
  };
}
