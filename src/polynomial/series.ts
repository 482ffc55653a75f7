import { foresee, spend } from "../limits.js";
import { multiply, sizeInDigits, sum } from "./arithmetic.js";
import { fromChebyshev } from "./bases.js";
import { degreeOf, fromNumerators, numeratorsOf, type Polynomial } from "./polynomial.js";

/** "hermite" is the physicists' basis, and "hermiteE" the probabilists'. */
export type Basis = "monomial" | "chebyshev" | keyof typeof CLOSED_FORMS;

/** Σ c_k B_k(t), for the members B_k of a basis. */
export interface Series {
  readonly basis: Basis;
  /** c_k is the coefficient of x^k in this. */
  readonly coefficients: Polynomial;
  /** The last index, even if its coefficient is 0. Bernstein's members depend on it. */
  readonly last: number;
}

export function degreeOfSeries({ basis, coefficients, last }: Series): number {
  return basis === "bernstein" ? last : Math.max(0, degreeOf(coefficients));
}

/** The members B_0 … B_n of a basis in powers of t, as whole numbers over one denominator. */
interface ClosedForm {
  /** B_k has every power, or every second one. */
  readonly stride: 1 | 2;
  readonly denominator?: (n: number) => bigint;
  /** The highest power of B_k, and its numerator. */
  readonly leading: (k: number, n: number) => [power: number, numerator: bigint];
  /** The next term down, over the term in t^p, is minus this fraction. */
  readonly ratio: (p: number, k: number, n: number) => [top: number, bottom: number];
}

/** from (from + 1) ⋯ to, by halves. */
export function risingProduct(from: number, to: number): bigint {
  if (from >= to) return from === to ? BigInt(from) : 1n;
  const half = Math.floor((from + to) / 2);
  return risingProduct(from, half) * risingProduct(half + 1, to);
}

export const choose = (n: number, k: number): bigint =>
  risingProduct(n - k + 1, n) / risingProduct(1, k);
const twoTo = (k: number): bigint => 1n << BigInt(k);
const signOf = (k: number): bigint => (k % 2 === 0 ? 1n : -1n);

const CLOSED_FORMS = {
  chebyshevU: {
    stride: 2,
    leading: (k) => [k, twoTo(k)],
    ratio: (p, k) => [p * (p - 1), (k - p + 2) * (k + p)],
  },
  legendre: {
    stride: 2,
    denominator: twoTo,
    leading: (k, n) => [k, choose(2 * k, k) * twoTo(n - k)],
    ratio: (p, k) => [p * (p - 1), (k - p + 2) * (k + p - 1)],
  },
  hermite: {
    stride: 2,
    leading: (k) => [k, twoTo(k)],
    ratio: (p, k) => [p * (p - 1), 2 * (k - p + 2)],
  },
  hermiteE: { stride: 2, leading: (k) => [k, 1n], ratio: (p, k) => [p * (p - 1), k - p + 2] },
  laguerre: {
    stride: 1,
    denominator: (n) => risingProduct(1, n),
    leading: (k, n) => [k, signOf(k) * risingProduct(k + 1, n)],
    ratio: (p, k) => [p * p, k - p + 1],
  },
  bernstein: {
    stride: 1,
    leading: (k, n) => [n, signOf(n - k) * choose(n, k)],
    ratio: (p, k, n) => [p - k, n - p + 1],
  },
} as const satisfies Record<string, ClosedForm>;

/** A member has up to n terms of under n log n digits. Scaling one is 30 times quicker than a product. */
function costOf({ basis, coefficients, last }: Series, { stride }: ClosedForm): number {
  const digitsEach = /^(?:hermite|laguerre)/.test(basis) ? Math.log10(last + 1) / stride : 0.7;
  const width = sizeInDigits(coefficients) / Math.max(1, coefficients.powers.length);
  const size = (last / stride) * (last * digitsEach + width);
  return size * (1 + coefficients.powers.length / 60);
}

/** The series in powers of t. */
export function inPowers(series: Series): Polynomial {
  const { basis, last: n } = series;
  if (basis === "monomial") return series.coefficients;
  const coefficients = numeratorsOf(series.coefficients);
  if (basis === "chebyshev") return fromChebyshev(coefficients);
  const form: ClosedForm = CLOSED_FORMS[basis];
  spend(() => costOf(series, form));
  const [re, im] = [new Array<bigint>(n + 1).fill(0n), new Array<bigint>(n + 1).fill(0n)];
  coefficients.powers.forEach((k, t) => {
    for (let [p, term] = form.leading(k, n); p >= 0 && term !== 0n; p -= form.stride) {
      re[p] += term * coefficients.re[t];
      im[p] += term * coefficients.im[t];
      const [top, bottom] = form.ratio(p, k, n);
      term = top === 0 ? 0n : (-term * BigInt(top)) / BigInt(bottom);
    }
  });
  const denominator = coefficients.denominator * (form.denominator?.(n) ?? 1n);
  return fromNumerators([...re.keys()], re, im, denominator);
}

/** f(g), by halves: f is low + x^h high for a power of two h, and each g^h is computed once. */
export function composed(outer: Polynomial, inner: Polynomial): Polynomial {
  const [f, g] = [numeratorsOf(outer), numeratorsOf(inner)];
  if (degreeOf(g) === 1 && g.powers.length === 1 && g.re[0] === g.denominator && g.im[0] === 0n)
    return f;
  // With two terms or more in g, the result is dense, and its numbers are as long as its degree.
  if (g.powers.length > 1) foresee(() => 0.3 * degreeOf(f) ** 2);
  const squares = [g];
  while (2 ** squares.length <= degreeOf(f))
    squares.push(multiply(squares[squares.length - 1], squares[squares.length - 1]));
  const partOf = (from: number, to: number, offset: number, level: number): Polynomial => {
    if (from === to) return fromNumerators([], [], []);
    if (level < 0) return fromNumerators([0], [f.re[from]], [f.im[from]]);
    let middle = from;
    while (middle < to && f.powers[middle] < offset + 2 ** level) middle++;
    const low = partOf(from, middle, offset, level - 1);
    if (middle === to) return low;
    return sum([low, multiply(partOf(middle, to, offset + 2 ** level, level - 1), squares[level])]);
  };
  const whole = numeratorsOf(partOf(0, f.powers.length, 0, squares.length - 1));
  return fromNumerators(whole.powers, whole.re, whole.im, whole.denominator * f.denominator);
}
