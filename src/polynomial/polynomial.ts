import { checkLimit, spend } from "../limits.js";
import { digitsOf, type Exact, exact, sumOf } from "../number/exact.js";
import { gcd } from "../number/integer.js";
import { ascendingOrder, firstPassing } from "../number/order.js";
import {
  expanded,
  inBetterForm,
  type Integers,
  type Numerators,
  type Termwise,
  valueOfTerm,
} from "./terms.js";

export type { Numerators };

/** An exact polynomial with Gaussian rational coefficients. */
export type Polynomial = Numerators | Termwise;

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

export function isTermwise(f: Polynomial): f is Termwise {
  return "mantissas" in f;
}

/** The terms up to a positive factor each. */
export function integersOf(f: Polynomial): Integers {
  return isTermwise(f) ? f.mantissas : f;
}

const expandedOnce = perPolynomial((f) => (isTermwise(f) ? expanded(f) : f));

/** f over one denominator. Throws an InputError if that is too large. */
export function numeratorsOf(f: Polynomial): Numerators {
  return isTermwise(f) ? expandedOnce(f) : f;
}

export function termOf(f: Polynomial, term: number): Exact {
  return isTermwise(f) ? valueOfTerm(f, term) : exact(f.re[term], f.im[term], f.denominator);
}

/** The terms in [from, to) are those with a power from `low` to `high`. */
export function termsBetween(
  { powers }: Polynomial,
  low: number,
  high: number,
): [from: number, to: number] {
  const reaching = (power: number): number =>
    firstPassing(0, powers.length, (t) => powers[t] >= power);
  return [reaching(low), reaching(high + 1)];
}

export function isReal(f: Polynomial): boolean {
  return f.powers.length < 1000 ? lacksImaginaryParts(f) : isLongAndReal(f);
}

function lacksImaginaryParts(f: Polynomial): boolean {
  const { im } = integersOf(f);
  for (let t = 0; t < im.length; t++) if (im[t] !== 0n) return false;
  return true;
}

/** Every sector asks, in every step. */
const isLongAndReal = perPolynomial(lacksImaginaryParts);

/** A function that drops the entries of zero terms from a list; undefined if there are none. */
function withoutZeros({ re, im }: Integers): (<T>(list: readonly T[]) => T[]) | undefined {
  const isKept = (_: unknown, t: number): boolean => re[t] !== 0n || im[t] !== 0n;
  return re.every(isKept) ? undefined : (list) => list.filter(isKept);
}

/** From numerators in ascending order of distinct powers; zero terms are dropped. */
export function fromNumerators(
  powers: readonly number[],
  re: readonly bigint[],
  im: readonly bigint[],
  denominator: bigint = 1n,
): Numerators {
  const kept = withoutZeros({ re, im });
  if (!kept) return { powers, re, im, denominator };
  return { powers: kept(powers), re: kept(re), im: kept(im), denominator };
}

function nonzeroTerms(f: Termwise): Termwise {
  const kept = withoutZeros(f.mantissas);
  if (!kept) return f;
  const mantissas = { re: kept(f.mantissas.re), im: kept(f.mantissas.im) };
  const [powers, tens] = [kept(f.powers), kept(f.tens)];
  return { powers, mantissas, tens, denominators: kept(f.denominators) };
}

/** From terms in ascending order of distinct powers; zero terms are dropped. */
export function fromTermwise(terms: Termwise): Polynomial {
  return inBetterForm(nonzeroTerms(terms));
}

/** f with others in place of its `integersOf`; zero terms are dropped. */
export function withIntegers(f: Polynomial, { re, im }: Integers): Polynomial {
  if (isTermwise(f)) return nonzeroTerms({ ...f, mantissas: { re, im } });
  return fromNumerators(f.powers, re, im, f.denominator);
}

function fromOrdered(
  powers: readonly number[],
  values: readonly Exact[],
  tens: readonly number[] = powers.map(() => 0),
): Polynomial {
  const mantissas = { re: values.map(({ re }) => re), im: values.map(({ im }) => im) };
  if (values.every(({ denominator }, t) => denominator === 1n && tens[t] === 0))
    return fromNumerators(powers, mantissas.re, mantissas.im);
  const denominators = values.map(({ denominator }) => denominator);
  return fromTermwise({ powers, mantissas, tens, denominators });
}

/**
 * Σ values[t] 10^tens[t] x^powers[t]. The powers may come in any order, and repeat if there are
 * no tens.
 */
export function fromTerms(
  powers: readonly number[],
  values: readonly Exact[],
  tens?: readonly number[],
): Polynomial {
  const [firsts, sums]: [number[], Exact[]] = [[], []];
  for (const t of ascendingOrder(powers)) {
    const last = firsts.length - 1;
    if (last >= 0 && powers[firsts[last]] === powers[t]) {
      sums[last] = sumOf(sums[last], values[t]);
      spend(() => digitsOf(sums[last].denominator) / 5);
    } else {
      firsts.push(t);
      sums.push(values[t]);
    }
  }
  const distinct = firsts.map((t) => powers[t]);
  const f = fromOrdered(distinct, sums, tens && firsts.map((t) => tens[t]));
  checkLimit("degree", degreeOf(f));
  return f;
}

/** Σ values[k] 10^tens[k] x^k. */
export function fromAscending(values: readonly Exact[], tens?: readonly number[]): Polynomial {
  const powers = values.map((_, k) => k);
  return fromOrdered(powers, values, tens);
}

export function monomial(value: Exact, power: number = 0): Numerators {
  return fromNumerators([power], [value.re], [value.im], value.denominator);
}

/** The polynomial with every power mapped by an increasing function. */
export function withPowers<Form extends Polynomial>(f: Form, map: (power: number) => number): Form {
  return { ...f, powers: f.powers.map(map) };
}

/**
 * A constant multiple of a nonzero f with a real leading coefficient, and no common denominator.
 * It is real whenever some multiple of f is.
 */
export function integerMultiple(f: Polynomial): Polynomial {
  const whole = isTermwise(f) || f.denominator === 1n ? f : { ...f, denominator: 1n };
  const { re, im } = integersOf(f);
  const [a, b] = [re[re.length - 1], im[im.length - 1]];
  if (b === 0n) return whole;
  const common = gcd(a, b);
  const [c, d] = [a / common, b / common];
  return withIntegers(whole, {
    re: re.map((x, t) => x * c + im[t] * d),
    im: im.map((y, t) => y * c - re[t] * d),
  });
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
