import { checkLimit } from "../limits.js";
import { commonDenominator, digitsOf, type Exact, exact } from "../number/exact.js";
import { gcd } from "../number/integer.js";
import { ascendingOrder } from "../number/order.js";

/**
 * The exact polynomial Σ (re[t] + im[t] i) x^powers[t] / denominator. Only nonzero terms are held,
 * in ascending order, so a sparse polynomial stays sparse. It is plain data, and never changes.
 */
export interface Polynomial {
  readonly powers: readonly number[];
  readonly re: readonly bigint[];
  readonly im: readonly bigint[];
  /** Positive. */
  readonly denominator: bigint;
}

export interface Factor {
  readonly base: Polynomial;
  readonly multiplicity: number;
}

/** A polynomial as a product of powers, up to a nonzero constant. Every base has a root. */
export type Product = readonly Factor[];

/** The degree; -1 for the zero polynomial. */
export function degreeOf(f: Polynomial): number {
  return f.powers.length === 0 ? -1 : f.powers[f.powers.length - 1];
}

export function degreeOfProduct(product: Product): number {
  return product.reduce((sum, { base, multiplicity }) => sum + degreeOf(base) * multiplicity, 0);
}

export function termOf(f: Polynomial, term: number): Exact {
  return exact(f.re[term], f.im[term], f.denominator);
}

export function isReal(f: Polynomial): boolean {
  return f.im.every((im) => im === 0n);
}

/** From numerators in ascending order of distinct powers; zero terms are dropped. */
export function fromNumerators(
  powers: readonly number[],
  re: readonly bigint[],
  im: readonly bigint[],
  denominator: bigint = 1n,
): Polynomial {
  const isKept = (_: unknown, t: number): boolean => re[t] !== 0n || im[t] !== 0n;
  if (powers.every(isKept)) return { powers, re, im, denominator };
  return {
    powers: powers.filter(isKept),
    re: re.filter(isKept),
    im: im.filter(isKept),
    denominator,
  };
}

/** Every numerator grows by the length of this, so that total is checked as it grows. */
function denominatorOf(values: readonly Exact[]): bigint {
  const terms = values.reduce(
    (count, { re, im }) => (re === 0n && im === 0n ? count : count + 1),
    0,
  );
  let denominator = 1n;
  for (const value of values) {
    const common = commonDenominator(denominator, value.denominator);
    if (common !== denominator) checkLimit("size", terms * digitsOf(common));
    denominator = common;
  }
  return denominator;
}

function overOneDenominator(values: readonly Exact[]): Omit<Polynomial, "powers"> {
  const denominator = denominatorOf(values);
  const raised = (numerator: bigint, own: bigint): bigint =>
    own === denominator || numerator === 0n ? numerator : numerator * (denominator / own);
  const re = values.map((value) => raised(value.re, value.denominator));
  const im = values.map((value) => raised(value.im, value.denominator));
  return { re, im, denominator };
}

/** Σ values[t] x^powers[t]. The powers may come in any order, and repeat. */
export function fromTerms(powers: readonly number[], values: readonly Exact[]): Polynomial {
  const terms = overOneDenominator(values);
  const [distinct, re, im]: [number[], bigint[], bigint[]] = [[], [], []];
  for (const t of ascendingOrder(powers)) {
    if (distinct.at(-1) === powers[t]) {
      re[re.length - 1] += terms.re[t];
      im[im.length - 1] += terms.im[t];
    } else {
      distinct.push(powers[t]);
      re.push(terms.re[t]);
      im.push(terms.im[t]);
    }
  }
  const f = fromNumerators(distinct, re, im, terms.denominator);
  checkLimit("degree", degreeOf(f));
  return f;
}

/** Σ values[k] x^k. */
export function fromAscending(values: readonly Exact[]): Polynomial {
  const { re, im, denominator } = overOneDenominator(values);
  return fromNumerators(
    values.map((_, k) => k),
    re,
    im,
    denominator,
  );
}

export function monomial(value: Exact, power: number = 0): Polynomial {
  return fromNumerators([power], [value.re], [value.im], value.denominator);
}

/** The polynomial with every power mapped by an increasing function. */
export function withPowers(f: Polynomial, map: (power: number) => number): Polynomial {
  return { ...f, powers: f.powers.map(map) };
}

/**
 * A constant multiple of a nonzero f with integer coefficients, the leading one real. It is real
 * whenever some multiple of f is.
 */
export function integerMultiple(f: Polynomial): Polynomial {
  const [a, b] = [f.re[f.re.length - 1], f.im[f.im.length - 1]];
  if (b === 0n) return f.denominator === 1n ? f : { ...f, denominator: 1n };
  const common = gcd(a, b);
  const [c, d] = [a / common, b / common];
  const re = f.re.map((x, t) => x * c + f.im[t] * d);
  const im = f.im.map((y, t) => y * c - f.re[t] * d);
  return { powers: f.powers, re, im, denominator: 1n };
}

/** Remembers what `derive` gives for each polynomial, for as long as that polynomial lives. */
export function perPolynomial<T>(derive: (f: Polynomial) => T): (f: Polynomial) => T {
  const known = new WeakMap<Polynomial, T>();
  return (f) => {
    let derived = known.get(f);
    if (derived === undefined) known.set(f, (derived = derive(f)));
    return derived;
  };
}
