import { foresee, spend } from "../limits.js";
import { digitsOf, type Exact, exact, lowestTerms, negated } from "../number/exact.js";
import { multiply, ONE, sizeInDigits, subtract, sum, X } from "./arithmetic.js";
import {
  degreeOf,
  fromAscending,
  fromNumerators,
  monomial,
  numeratorsOf,
  type Polynomial,
} from "./polynomial.js";

/** T_k has k/2 terms of up to 0.4 k digits. Adding digits is some 30 times quicker than multiplying. */
function costOfChebyshev(series: Polynomial): number {
  const width = sizeInDigits(series) / Math.max(1, series.powers.length);
  const size = (k: number): number => (k / 2) * (0.4 * k + width);
  return series.powers.reduce((cost, k) => cost + size(k) / 30, size(degreeOf(series) + 1));
}

/** Σ c_k T_k(x), where c_k is the coefficient of x^k in `series`. */
export function fromChebyshev(coefficients: Polynomial): Polynomial {
  const series = numeratorsOf(coefficients);
  const length = degreeOf(series) + 1;
  spend(() => costOfChebyshev(series));
  const [re, im] = [new Array<bigint>(length).fill(0n), new Array<bigint>(length).fill(0n)];
  series.powers.forEach((k, t) => {
    // T_k = Σ_j c_j x^(k-2j), with c_0 = 2^(k-1), and each c_j a rational multiple of the last.
    let c = k === 0 ? 1n : 1n << BigInt(k - 1);
    for (let j = 0, power = k; power >= 0; j++, power -= 2) {
      re[power] += c * series.re[t];
      im[power] += c * series.im[t];
      if (power >= 2) c = (-c * BigInt(power * (power - 1))) / BigInt(4 * (j + 1) * (k - j - 1));
    }
  });
  return fromNumerators(
    re.map((_, k) => k),
    re,
    im,
    series.denominator,
  );
}

/** The polynomial whose roots solve Σ weights[k] / (x - nodes[k]) = 1. */
export function fromSecular(weights: readonly Exact[], nodes: readonly Exact[]): Polynomial {
  foresee(() => {
    const digits = nodes.reduce((total, node) => total + digitsOf(node.re) + digitsOf(node.im), 0);
    return nodes.length * digits;
  });
  // Terms with one node are merged and zero terms dropped, or that node would come out as a root.
  const atNode = new Map<string, { node: Exact; weights: Polynomial[] }>();
  nodes.forEach((given, k) => {
    const node = lowestTerms(given);
    const key = [node.re, node.im, node.denominator].map((n) => n.toString(32)).join();
    const entry = atNode.get(key) ?? { node, weights: [] };
    entry.weights.push(monomial(weights[k]));
    atNode.set(key, entry);
  });
  const fractions = [...atNode.values()]
    .map((entry): Fraction => [sum(entry.weights), fromAscending([negated(entry.node), exact(1n)])])
    .filter(([weight]) => degreeOf(weight) === 0);
  if (fractions.length === 0) return ONE;
  const [numerator, denominator] = addFractions(fractions);
  return subtract(denominator, numerator);
}

type Fraction = [numerator: Polynomial, denominator: Polynomial];

function addFractions(fractions: readonly Fraction[]): Fraction {
  if (fractions.length === 1) return fractions[0];
  const half = fractions.length >> 1;
  const [a, b] = addFractions(fractions.slice(0, half));
  const [c, d] = addFractions(fractions.slice(half));
  return [sum([multiply(a, d), multiply(c, b)]), multiply(b, d)];
}

/** The Mandelbrot polynomial of degree 2^k - 1: p_0 = 1, and p_(k+1) = x p_k² + 1. */
export function mandelbrot(degree: number): Polynomial {
  // The coefficients reach 0.177 digits for each unit of the degree.
  foresee(() => 0.177 * degree * degree);
  let p: Polynomial = ONE;
  while (degreeOf(p) < degree) p = sum([multiply(X, multiply(p, p)), ONE]);
  return p;
}
