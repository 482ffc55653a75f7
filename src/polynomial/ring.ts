// Forms that are written once, in sums and products, for polynomials, balls and instructions alike.
import { checkLimit } from "../limits.js";
import { type Exact, exact, lowestTerms, negated } from "../number/exact.js";
import { ONE, sum } from "./arithmetic.js";
import {
  degreeOf,
  fromNumerators,
  monomial,
  type Numerators,
  numeratorsOf,
  type Polynomial,
  termOf,
} from "./polynomial.js";
import { risingProduct, type Series } from "./series.js";

export interface Ring<T> {
  readonly terms: (f: Polynomial) => T;
  readonly add: (a: T, b: T) => T;
  readonly multiply: (a: T, b: T) => T;
  /** Where there is a quicker way than `multiply`. */
  readonly square?: (a: T) => T;
}

/** For an exponent of at least 1. */
export function raised<T>(
  ring: Pick<Ring<T>, "multiply" | "square">,
  base: T,
  exponent: number,
): T {
  if (exponent === 1) return base;
  const half = raised(ring, base, Math.floor(exponent / 2));
  const square = ring.square ? ring.square(half) : ring.multiply(half, half);
  return exponent % 2 === 0 ? square : ring.multiply(square, base);
}

/** The numbers a and b of a/(t + b). */
export type Fraction = readonly [above: Polynomial, shift: Polynomial];

/** The fractions that add up to -Σ weights[k] / (t - nodes[k]). */
export function secularFractions(weights: readonly Exact[], nodes: readonly Exact[]): Fraction[] {
  // Terms with one node are merged and zero terms dropped, or that node would come out as a root.
  const atNode = new Map<string, { node: Exact; weights: Polynomial[] }>();
  nodes.forEach((given, k) => {
    const node = lowestTerms(given);
    const key = [node.re, node.im, node.denominator].map((n) => n.toString(32)).join();
    const entry = atNode.get(key) ?? { node, weights: [] };
    entry.weights.push(monomial(negated(weights[k])));
    atNode.set(key, entry);
  });
  return [...atNode.values()]
    .map((entry): Fraction => [sum(entry.weights), monomial(negated(entry.node))])
    .filter(([above]) => degreeOf(above) === 0);
}

/** The numerator of 1 plus some fractions. They are added by halves, so few values are held at a time. */
export function secularIn<T>(ring: Ring<T>, fractions: readonly Fraction[], t: T): T {
  const { terms, add, multiply } = ring;
  const total = (from: number, to: number): [above: T, below: T] => {
    if (to - from === 1) return [terms(fractions[from][0]), add(t, terms(fractions[from][1]))];
    const [a, b] = total(from, (from + to) >> 1);
    const [c, d] = total((from + to) >> 1, to);
    return [add(multiply(a, d), multiply(c, b)), multiply(b, d)];
  };
  return add(...total(0, fractions.length));
}

/** Σ c_k C(n, k) s^k, which at s = t/(1 - t) is a Bernstein series over (1 - t)^n. */
export function withBinomials({ coefficients, last: n }: Series): Numerators {
  const { powers, re, im, denominator } = numeratorsOf(coefficients);
  // The binomials have 0.22 n digits on average.
  checkLimit("size", 0.22 * n * powers.length);
  let [binomial, index] = [1n, 0];
  const binomials = powers.map((k) => {
    binomial = (binomial * risingProduct(n - k + 1, n - index)) / risingProduct(index + 1, k);
    index = k;
    return binomial;
  });
  const [a, b] = [re, im].map((parts) => parts.map((part, t) => part * binomials[t]));
  return fromNumerators(powers, a, b, denominator);
}

const [ZERO, MINUS_ONE] = [0n, -1n].map((n) => monomial(exact(n)));
const knownWeights = new WeakMap<Series, Polynomial[]>();

/** Σ c_k C(n, k) t^k (1 - t)^(n - k), by Horner's rule in 1 - t. */
export function bernsteinIn<T>(ring: Ring<T>, series: Series, t: T): T {
  const { terms, add, multiply } = ring;
  const { powers } = series.coefficients;
  if (!knownWeights.has(series)) {
    const f = withBinomials(series);
    knownWeights.set(
      series,
      powers.map((_, k) => monomial(termOf(f, k))),
    );
  }
  const times = (value: T, base: T, exponent: number): T =>
    exponent > 0 ? multiply(value, raised(ring, base, exponent)) : value;
  const rest = add(terms(ONE), multiply(terms(MINUS_ONE), t));
  let [total, power, index] = [terms(ZERO), terms(ONE), 0];
  knownWeights.get(series)!.forEach((weight, k) => {
    const gap = powers[k] - index;
    [power, index] = [times(power, t, gap), powers[k]];
    const term = multiply(terms(weight), power);
    total = k === 0 ? term : add(times(total, rest, gap), term);
  });
  return times(total, rest, series.last - index);
}
