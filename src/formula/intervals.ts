import type { Arithmetic, Elementary } from "./arithmetic.js";
import { realDoubles } from "./doubles.js";

/** Holds every value that a function takes on a stretch of the line. It is empty if `low` is NaN. */
export interface Interval {
  readonly low: number;
  readonly high: number;
  /** The function is defined, and so continuous, on the whole stretch. */
  readonly isWhole: boolean;
}

const EMPTY: Interval = { low: NaN, high: NaN, isWhole: false };

/** Eight units in the last place: IEEE operations err by half of one, and Math by two at most. */
const MARGIN = 2 ** -49;

function below(x: number): number {
  if (x === Infinity) return Number.MAX_VALUE;
  return x - (Math.abs(x) * MARGIN + Number.MIN_VALUE);
}

/** The interval between two rounded values, in either order. */
export function between(a: number, b: number, isWhole: boolean = true): Interval {
  return { low: below(Math.min(a, b)), high: -below(-Math.max(a, b)), isWhole };
}

export function excludesZero({ low, high }: Interval): boolean {
  return !(low <= 0 && high >= 0);
}

/** For a function that is never negative, undoes any rounding below zero. */
function nonnegative(a: Interval): Interval {
  return { ...a, low: Math.max(0, a.low) };
}

function add(a: Interval, b: Interval): Interval {
  const [low, high] = [a.low + b.low, a.high + b.high];
  const sum = between(low, high, a.isWhole && b.isWhole);
  // A sum of doubles that comes out as zero is exact.
  return { ...sum, low: low === 0 ? 0 : sum.low, high: high === 0 ? 0 : sum.high };
}

function neg({ low, high, isWhole }: Interval): Interval {
  return { low: -high, high: -low, isWhole };
}

function mul(a: Interval, b: Interval): Interval {
  if (Number.isNaN(a.low) || Number.isNaN(b.low)) return EMPTY;
  // 0 times an infinite end is 0, since the end itself is never reached.
  const ends = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high].map((x) => x || 0);
  const product = between(Math.min(...ends), Math.max(...ends), a.isWhole && b.isWhole);
  const sign = (x: Interval): number => (x.low >= 0 ? 1 : x.high <= 0 ? -1 : 0);
  const signs = sign(a) * sign(b);
  return signs > 0 ? nonnegative(product) : signs < 0 ? neg(nonnegative(neg(product))) : product;
}

function inverse(a: Interval): Interval {
  if (a.low < 0 && a.high > 0) return between(-Infinity, Infinity, false);
  if (a.low < 0) return neg(inverse(neg(a)));
  return nonnegative(between(1 / a.high, 1 / Math.abs(a.low), a.isWhole && a.low > 0));
}

function abs({ low, high, isWhole }: Interval): Interval {
  return { low: Math.max(0, low, -high), high: Math.max(-low, high), isWhole };
}

/** A monotone function, on the part of `a` that lies in its closed domain. */
function monotone(
  f: (x: number) => number,
  a: Interval,
  [from, to]: readonly number[] = [-Infinity, Infinity],
): Interval {
  const [low, high] = [Math.max(a.low, from), Math.min(a.high, to)];
  if (!(low <= high)) return EMPTY;
  return between(f(low), f(high), a.isWhole && low === a.low && high === a.high);
}

/** Whether `a` may hold a point 2π(k + turns). */
function reaches(a: Interval, turns: number): boolean {
  const { low, high } = between(a.low / (2 * Math.PI), a.high / (2 * Math.PI));
  return Math.ceil(below(low - turns)) <= -below(turns - high);
}

/** A sine or cosine, which peaks at `peak` turns. */
function wave(f: (x: number) => number, a: Interval, peak: number): Interval {
  const ends = monotone(f, a);
  return {
    low: reaches(a, peak + 0.5) ? -1 : Math.max(-1, ends.low),
    high: reaches(a, peak) ? 1 : Math.min(1, ends.high),
    isWhole: a.isWhole,
  };
}

/** At an end of its domain, a logarithm has no value. */
function open(a: Interval): Interval {
  return { ...a, isWhole: a.isWhole && Number.isFinite(a.high - a.low) };
}

function call(name: Elementary, a: Interval): Interval {
  const f = (x: number): number => Math[name](x);
  switch (name) {
    case "abs":
      return abs(a);
    case "exp":
      return nonnegative(monotone(f, a));
    case "log":
      return open(monotone(f, a, [0, Infinity]));
    case "sqrt":
      return nonnegative(monotone(f, a, [0, Infinity]));
    case "sin":
      return wave(f, a, 0.25);
    case "cos":
      return wave(f, a, 0);
    case "tan":
      return reaches(a, 0.25) || reaches(a, 0.75)
        ? between(-Infinity, Infinity, false)
        : monotone(f, a);
    case "cosh":
      return monotone(f, abs(a));
    case "asin":
    case "acos":
      return monotone(f, a, [-1, 1]);
    case "atanh":
      return open(monotone(f, a, [-1, 1]));
    case "acosh":
      return monotone(f, a, [1, Infinity]);
    case "sinh":
    case "tanh":
    case "atan":
    case "asinh":
      return monotone(f, a);
  }
}

/** Interval arithmetic in doubles, rounded outwards (Moore 1966). */
export const intervals: Arithmetic<Interval> = {
  exact: (value) => {
    const x = realDoubles.exact(value);
    const isExact = value.denominator === 1n && Number.isSafeInteger(x);
    return isExact ? { low: x, high: x, isWhole: true } : between(x, x);
  },
  pi: () => between(Math.PI, Math.PI),
  add,
  sub: (a, b) => add(a, neg(b)),
  mul,
  div: (a, b) => mul(a, inverse(b)),
  neg,
  raise: (a, k) =>
    k % 2 === 0 ? nonnegative(monotone((x) => x ** k, abs(a))) : monotone((x) => x ** k, a),
  pow: (a, b) => {
    // A negative base has a real power wherever a varying exponent is a whole number.
    if (a.low < 0 && Math.ceil(b.low) <= b.high) return between(-Infinity, Infinity, false);
    return call("exp", mul(b, call("log", a)));
  },
  call,
};
