// A real function just to one side of a point c at which it may have a kink, a pole or the end of its
// domain. At distance t from c, for all t in (0, δ], it lies in a + t^p L^q R, where a is exact,
// L = -log t, and R is a range. So x log x and √x - x have a known sign next to 0, which no range has.
import { compile } from "../../formula/compile.js";
import { accurateBall, rangeOfConstant, signOfConstant } from "../../formula/constant.js";
import type { Graph, Term } from "../../formula/graph.js";
import { exactValueAt, symbolic } from "../../formula/symbolic.js";
import { pointBall } from "../../number/ball.js";
import type { Arithmetic, Callable } from "../../number/balls/arithmetic.js";
import { type BigEnd, bigEnds } from "../../number/balls/ends.js";
import { type Range, rangeArithmetic, type Ranges } from "../../number/balls/ranges.js";
import { BigComplex } from "../../number/big-complex.js";
import { exact } from "../../number/exact.js";

/** t^p L^q R, with exact exponents. */
interface Rest {
  readonly p: Term;
  readonly q: Term;
  readonly R: Range<BigEnd>;
}

/** The constant is zero unless t^p L^q tends to 0. */
interface Germ {
  readonly constant: Term;
  readonly rest?: Rest;
}

/** δ is at most 2^WIDEST, so L is above e, where log(L)/L falls. */
export const WIDEST = -4;

/** A function's Taylor series is followed this far, to its first term that is not zero. */
const MOST_TERMS = 4;

/** One side of an exact point, up to a distance δ = 2^width. */
export interface Approach {
  readonly point: Term;
  readonly direction: 1 | -1;
  readonly width: number;
  readonly bits: number;
}

/** How a function behaves on one side. */
export interface Side {
  /** It has no zero there, perhaps for having no value. */
  readonly isZeroFree: boolean;
  /** The p > 0 with which it tends to 0 like t^p, if it is defined there and does. */
  readonly order?: number;
}

function germs(
  graph: Graph,
  width: number,
  bits: number,
): Arithmetic<Germ> & {
  sideOf: (g: Germ) => Side;
  ranges: Ranges<BigEnd>;
} {
  const [S, R] = [symbolic(graph), rangeArithmetic(bigEnds(bits))];
  const { zero, one } = graph;
  const half = graph.exact(exact(1n, 0n, 2n));
  const rangeOf = (constant: Term): Range<BigEnd> => {
    const range = rangeOfConstant(R, constant, bits);
    if (range === undefined) throw new RangeError("not proven real");
    return range;
  };
  const logOfWidth = R.call("log", R.spanning(pointBall(BigComplex.of(1n, 0n, width))));
  const leastL = R.neg(logOfWidth);
  const fromZero = (most: Range<BigEnd>): Range<BigEnd> => R.hull(R.between(0, 0), most);

  /** -1, 0 or 1 as t^p L^q tends to 0, 1 or infinity. */
  function growth(p: Term, q: Term): number {
    const trend = p === zero ? signOfConstant(q) : -signOfConstant(p);
    if (trend === 0 && (p !== zero || q !== zero))
      throw new RangeError("exponents of no known order");
    return trend;
  }

  /** Its values. One that tends to 0 rises with t wherever p L >= q. */
  function scaleOf(p: Term, q: Term): Range<BigEnd> {
    const trend = growth(p, q);
    if (trend === 0) return R.between(1, 1);
    if (trend > 0) return R.div(R.between(1, 1), scaleOf(S.neg(p), S.neg(q)));
    if (R.signOf(R.sub(R.mul(rangeOf(p), leastL), rangeOf(q))) <= 0) return R.between(0, Infinity);
    const exponent = R.add(R.mul(rangeOf(p), logOfWidth), R.mul(rangeOf(q), R.call("log", leastL)));
    return fromZero(R.call("exp", exponent));
  }

  function plusRest(a: Rest | undefined, b: Rest | undefined): Rest | undefined {
    if (!a || !b) return a ?? b;
    const [p, q] = [S.sub(b.p, a.p), S.sub(b.q, a.q)];
    if (growth(p, q) > 0) return plusRest(b, a);
    return { ...a, R: R.add(a.R, R.mul(scaleOf(p, q), b.R)) };
  }

  const restOf = (constant: Term): Rest | undefined =>
    constant === zero ? undefined : { p: zero, q: zero, R: rangeOf(constant) };
  const timesRest = (a?: Rest, b?: Rest): Rest | undefined =>
    a && b && { p: S.add(a.p, b.p), q: S.add(a.q, b.q), R: R.mul(a.R, b.R) };
  /** The whole of a germ as one term. */
  const leading = ({ constant, rest }: Germ): Rest | undefined => plusRest(restOf(constant), rest);
  const germ = (constant: Term, rest?: Rest): Germ =>
    !rest || growth(rest.p, rest.q) < 0
      ? { constant, rest }
      : { constant: zero, rest: leading({ constant, rest }) };
  const flat = (values: Range<BigEnd>): Germ => germ(zero, { p: zero, q: zero, R: values });
  const valuesOf = (g: Germ): Range<BigEnd> => {
    const whole = leading(g);
    return whole ? R.mul(scaleOf(whole.p, whole.q), whole.R) : R.between(0, 0);
  };
  const isUndefined = ({ rest }: Germ): boolean => rest?.R === R.empty;

  const add = (a: Germ, b: Germ): Germ =>
    germ(S.add(a.constant, b.constant), plusRest(a.rest, b.rest));
  function mul(a: Germ, b: Germ): Germ {
    if (isUndefined(a) || isUndefined(b)) return flat(R.empty);
    const mixed = plusRest(timesRest(restOf(a.constant), b.rest), timesRest(a.rest, leading(b)));
    return germ(S.mul(a.constant, b.constant), mixed);
  }
  const neg = (a: Germ): Germ => mul(germ(graph.whole(-1)), a);

  /** A term in the variable, applied by Taylor's theorem where it is smooth round the constant. */
  function smoothly(f: Term, g: Germ): Germ | undefined {
    const { constant, rest } = g;
    if (rest && growth(rest.p, rest.q) >= 0) return undefined;
    const span = [R.hull(rangeOf(constant), valuesOf(g))];
    const value = compile([f], R)(span)[0].isSmooth && exactValueAt(graph, f, [constant]);
    if (!value || !rest) return value ? germ(value) : undefined;
    for (let k = 1, power: Rest | undefined = rest; ; k++, power = timesRest(power, rest)) {
      const coefficient = graph.taylor(f, k)[k];
      if (k < MOST_TERMS && exactValueAt(graph, coefficient, [constant]) === zero) continue;
      // A span of one point counts as smooth even at a kink, where the coefficient has no value.
      const [range] = compile([coefficient], R)(span);
      if (!range.isSmooth) return undefined;
      return germ(value, timesRest(power, { p: zero, q: zero, R: range }));
    }
  }

  /** A term that is like a power: its value at a product is the product of its values. */
  function powerLike(f: Term, exponent: Term, g: Germ): Germ {
    const whole = g.constant === zero ? g.rest : undefined;
    if (!whole) return applied(f, g);
    const [p, q] = [S.mul(whole.p, exponent), S.mul(whole.q, exponent)];
    return germ(zero, { p, q, R: compile([f], R)([whole.R])[0] });
  }

  const applied = (f: Term, g: Germ): Germ =>
    smoothly(f, g) ?? flat(compile([f], R)([valuesOf(g)])[0]);
  const x = graph.variable(0);
  const div = (a: Germ, b: Germ): Germ => mul(a, powerLike(graph.div(one, x), graph.whole(-1), b));

  function call(name: Callable, g: Germ, order?: number): Germ {
    const [f, { constant, rest }] = [graph.call(name, x, order), g];
    if (isUndefined(g)) return g;
    if (name === "tan") return div(call("sin", g), call("cos", g));
    if (name === "sqrt") return powerLike(f, half, g);
    if (name === "cbrt") return powerLike(f, graph.exact(exact(1n, 0n, 3n)), g);
    const sign = rest?.R.isSmooth && constant === zero ? R.signOf(rest.R) : 0;
    if (sign !== 0 && name === "sign") return germ(graph.whole(sign));
    if (name === "abs") return powerLike(f, one, g);
    if (name === "log" && constant === zero && rest && rest.p !== zero) {
      // log(t^p L^q R) = L (-p + q log(L)/L + log(R)/L).
      const inverse = R.div(R.between(1, 1), leastL);
      const slow = R.mul(rangeOf(rest.q), fromZero(R.mul(R.call("log", leastL), inverse)));
      const others = R.add(slow, R.mul(R.call("log", rest.R), fromZero(inverse)));
      return germ(zero, { p: zero, q: one, R: R.sub(others, rangeOf(rest.p)) });
    }
    const isUnbounded = constant === zero && rest && growth(rest.p, zero) > 0;
    if (name === "exp" && isUnbounded && R.signOf(rest.R) < 0) {
      // e^-y <= 20!/y^20, and 20! < 2^62.
      const bound = powerLike(graph.raise(x, -20), graph.whole(-20), g).rest;
      return germ(zero, timesRest(bound, { p: zero, q: zero, R: R.between(0, 2 ** 62) }));
    }
    if ((name === "besselj" || name === "besseli") && order && constant === zero) {
      // For |u| <= 1, the series is (u/2)^n / n! times a factor within 1/4 of 1.
      if (R.signOf(R.sub(R.raise(valuesOf(g), 2), R.between(1, 1))) < 0) {
        const size = R.mul(
          R.between(0.75, 1.25),
          R.call("rgamma", R.between(order + 1, order + 1)),
        );
        return mul(
          powerLike(graph.raise(x, order), graph.whole(order), mul(germ(half), g)),
          flat(size),
        );
      }
    }
    const isAtEnd = rest && (constant === one || constant === graph.whole(-1));
    const twice = (inverse: Callable, gap: Germ): Germ =>
      mul(germ(graph.whole(2)), call(inverse, call("sqrt", mul(germ(half), gap))));
    if (isAtEnd && name === "asin") return add(germ(S.mul(half, S.pi())), neg(call("acos", g)));
    if (isAtEnd && name === "acos")
      return constant === one
        ? twice("asin", add(germ(one), neg(g)))
        : add(germ(S.pi()), neg(call(name, neg(g))));
    if (isAtEnd && name === "acosh") return twice("asinh", add(g, neg(germ(one))));
    return applied(f, g);
  }

  return {
    ranges: R,
    exact: (value) => germ(graph.exact(value)),
    pi: () => germ(graph.pi()),
    add,
    sub: (a, b) => add(a, neg(b)),
    mul,
    div,
    neg,
    raise: (a, k) => powerLike(graph.raise(x, k), graph.whole(k), a),
    pow(a, b) {
      if (!b.rest) return powerLike(graph.pow(x, b.constant), b.constant, a);
      const base = leading(a);
      if (base && R.signOf(base.R) > 0) return call("exp", mul(b, call("log", a)));
      // A negative base has a real power only where the exponent is a whole number.
      const wave = base && R.signOf(base.R) < 0 && leading(call("sin", mul(germ(S.pi()), b)));
      if (wave && R.signOf(wave.R) !== 0) return flat(R.empty);
      return flat(R.pow(valuesOf(a), valuesOf(b)));
    },
    max(a, b) {
      const lead = leading(add(a, neg(b)));
      if (lead === undefined) return a;
      const sign = lead.R.isSmooth ? R.signOf(lead.R) : 0;
      return sign > 0 ? a : sign < 0 ? b : flat(R.max(valuesOf(a), valuesOf(b)));
    },
    call,
    sideOf(g) {
      const whole = leading(g);
      const isZeroFree = whole !== undefined && (whole.R === R.empty || R.signOf(whole.R) !== 0);
      const isBounded =
        whole?.R.isSmooth && [whole.R.low, whole.R.high].every((end) => typeof end !== "number");
      if (!whole || !isBounded || signOfConstant(whole.p) <= 0) return { isZeroFree };
      return { isZeroFree, order: accurateBall(whole.p, 53).centre.toDoubles()[0] };
    },
  };
}

/** It throws a RangeError if a constant on the way is not proven real. */
export function sideByGerms(
  graph: Graph,
  f: Term,
  { point, direction, width, bits }: Approach,
): Side {
  const arithmetic = germs(graph, width, bits);
  const t = { p: graph.one, q: graph.zero, R: arithmetic.ranges.between(direction, direction) };
  return arithmetic.sideOf(compile([f], arithmetic)([{ constant: point, rest: t }])[0]);
}
