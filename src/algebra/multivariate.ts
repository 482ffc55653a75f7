import { spend } from "../limits.js";
import type { Exact } from "../number/exact.js";
import { bitLength, gcd } from "../number/integer.js";
import { multiply } from "../polynomial/arithmetic.js";
import { fromNumerators, numeratorsOf, type Polynomial } from "../polynomial/polynomial.js";

export interface Term {
  /** The power of each unknown, by its index. Those that are left off are 0. */
  readonly powers: readonly number[];
  readonly coefficient: bigint;
}

/** An integer polynomial in several unknowns: its nonzero terms, in descending lexical order. */
export type Multivariate = readonly Term[];

/** From this many products of terms on, it pays to pack a polynomial in one unknown. */
const PACKING_PAYS = 256;

/** Making and sorting a term takes about as long as computing this many digits. */
const TERM_COST = 10;

/** Up to this many terms, computing again is quicker than looking up. */
const FEW_TERMS = 8;

function perMultivariate<T>(derive: (f: Multivariate) => T): (f: Multivariate) => T {
  const known = new WeakMap<Multivariate, T>();
  return (f) => {
    let derived = known.get(f);
    if (derived === undefined) known.set(f, (derived = derive(f)));
    return derived;
  };
}

export function powerIn({ powers }: Term, unknown: number): number {
  return unknown < powers.length ? powers[unknown] : 0;
}

function inDescendingOrder(a: Term, b: Term): number {
  for (let k = 0; k < a.powers.length || k < b.powers.length; k++) {
    const difference = powerIn(b, k) - powerIn(a, k);
    if (difference !== 0) return difference;
  }
  return 0;
}

function collected(terms: Term[]): Multivariate {
  const sums: Term[] = [];
  for (const term of terms.sort(inDescendingOrder)) {
    const last = sums.at(-1);
    if (last === undefined || inDescendingOrder(last, term) !== 0) sums.push(term);
    else if (last.coefficient === -term.coefficient) sums.pop();
    else sums[sums.length - 1] = { ...last, coefficient: last.coefficient + term.coefficient };
  }
  return sums;
}

function withPower(term: Term, unknown: number, power: number): Term {
  const powers = [...term.powers];
  while (powers.length < unknown) powers.push(0);
  powers[unknown] = power;
  return { powers, coefficient: term.coefficient };
}

function shiftedPowers(a: Term, b: Term, sign: 1 | -1): readonly number[] {
  if (b.powers.length === 0) return a.powers;
  const longer = a.powers.length > b.powers.length ? a : b;
  return longer.powers.map((_, k) => powerIn(a, k) + sign * powerIn(b, k));
}

export function constant(coefficient: bigint): Multivariate {
  return coefficient === 0n ? [] : [{ powers: [], coefficient }];
}

export const UNIT: Multivariate = constant(1n);

export function powerOf(unknown: number, power: number = 1): Multivariate {
  return [withPower(UNIT[0], unknown, power)];
}

export function isConstant(f: Multivariate): boolean {
  return f.length === 0 || f[0].powers.every((power) => power === 0);
}

export function degreeIn(f: Multivariate, unknown: number): number {
  if (f.length > FEW_TERMS) return degreesOf(f).at(unknown) ?? 0;
  return f.reduce((most, term) => Math.max(most, powerIn(term, unknown)), 0);
}

export function totalDegree(f: Multivariate): number {
  return f.reduce(
    (most, { powers }) =>
      Math.max(
        most,
        powers.reduce((sum, k) => sum + k, 0),
      ),
    0,
  );
}

/** The degree in each unknown, by its index. */
const degreesOf = perMultivariate((f) => {
  const degrees: number[] = [];
  for (const { powers } of f)
    for (let k = 0; k < powers.length; k++) degrees[k] = Math.max(degrees.at(k) ?? 0, powers[k]);
  return degrees;
});

export function unknownsIn(f: Multivariate): number[] {
  return degreesOf(f).flatMap((degree, k) => (degree > 0 ? [k] : []));
}

export function areEqual(f: Multivariate, g: Multivariate): boolean {
  const isSame = (term: Term, t: number): boolean =>
    term.coefficient === g[t].coefficient && inDescendingOrder(term, g[t]) === 0;
  return f === g || (f.length === g.length && f.every(isSame));
}

/** Equal for equal powers. */
export function keyOfPowers({ powers }: Term): string {
  return powers.slice(0, powers.findLastIndex((power) => power > 0) + 1).join();
}

/** Equal for equal polynomials. */
export function keyOf(f: Multivariate): string {
  return f.map((term) => `${term.coefficient}:${keyOfPowers(term)}`).join(" ");
}

export function involvesOnly(f: Multivariate, unknown: number): boolean {
  return f.every(({ powers }) => powers.every((power, k) => power === 0 || k === unknown));
}

export function plus(f: Multivariate, g: Multivariate): Multivariate {
  const sums: Term[] = [];
  let [s, t] = [0, 0];
  while (s < f.length && t < g.length) {
    const order = inDescendingOrder(f[s], g[t]);
    if (order !== 0) sums.push(order < 0 ? f[s++] : g[t++]);
    else {
      const coefficient = f[s].coefficient + g[t++].coefficient;
      if (coefficient !== 0n) sums.push({ powers: f[s].powers, coefficient });
      s++;
    }
  }
  return sums.concat(f.slice(s), g.slice(t));
}

export function opposite(f: Multivariate): Multivariate {
  return f.map(({ powers, coefficient }) => ({ powers, coefficient: -coefficient }));
}

export function minus(f: Multivariate, g: Multivariate): Multivariate {
  return plus(f, opposite(g));
}

/** The length of a typical coefficient. */
function wordsIn(f: Multivariate): number {
  return bitLength(f.at(f.length >> 1)?.coefficient ?? 0n) / 64;
}

export function times(f: Multivariate, g: Multivariate): Multivariate {
  if (f === UNIT || g === UNIT) return f === UNIT ? g : f;
  if (f.length * g.length >= PACKING_PAYS) {
    const unknown = f[0].powers.findIndex((power) => power > 0);
    if (involvesOnly(f, unknown) && involvesOnly(g, unknown))
      return fromPolynomial(multiply(toPolynomial(f, unknown), toPolynomial(g, unknown)), unknown);
  }
  spend(() => f.length * g.length * (TERM_COST + (wordsIn(f) * wordsIn(g)) / 64));
  if (Math.min(f.length, g.length) > 1 && f.length * g.length > FEW_TERMS * FEW_TERMS) {
    const [left, right] = [degreesOf(f), degreesOf(g)];
    const longer = left.length > right.length ? left : right;
    const numbering = numberingUpTo(longer.map((_, k) => (left.at(k) ?? 0) + (right.at(k) ?? 0)));
    if (numbering) return numberedProduct(f, g, numbering);
  }
  const products: Term[] = [];
  for (const a of f)
    for (const b of g)
      products.push({ powers: shiftedPowers(a, b, 1), coefficient: a.coefficient * b.coefficient });
  return f.length === 1 || g.length === 1 ? products : collected(products);
}

/** Numbers the monomials in their order, so that a product's number is the sum of its factors'. */
interface Numbering {
  readonly numberOf: (term: Term) => number;
  readonly powersOf: (number: number) => number[];
}

function numberingUpTo(degrees: readonly number[]): Numbering | undefined {
  const places = degrees.map(() => 0);
  let size = 1;
  for (let k = degrees.length - 1; k >= 0; k--) [places[k], size] = [size, size * (degrees[k] + 1)];
  if (size > Number.MAX_SAFE_INTEGER) return undefined;
  return {
    numberOf: (term) => places.reduce((sum, place, k) => sum + place * powerIn(term, k), 0),
    powersOf: (number) =>
      places.map((place, k) => ((number - (number % place)) / place) % (degrees[k] + 1)),
  };
}

function numberedProduct(
  f: Multivariate,
  g: Multivariate,
  { numberOf, powersOf }: Numbering,
): Multivariate {
  const sums = new Map<number, bigint>();
  const right = g.map(numberOf);
  for (const a of f) {
    const left = numberOf(a);
    for (let t = 0; t < g.length; t++) {
      const [at, product] = [left + right[t], a.coefficient * g[t].coefficient];
      const sum = sums.get(at);
      sums.set(at, sum === undefined ? product : sum + product);
    }
  }
  return [...sums]
    .filter(([, coefficient]) => coefficient !== 0n)
    .sort(([a], [b]) => b - a)
    .map(([at, coefficient]) => ({ powers: powersOf(at), coefficient }));
}

export function raised(f: Multivariate, k: number): Multivariate {
  if (k <= 1) return k === 1 ? f : UNIT;
  const half = raised(f, Math.floor(k / 2));
  return times(times(half, half), k % 2 === 0 ? UNIT : f);
}

export function partial(f: Multivariate, unknown: number): Multivariate {
  return f
    .filter((term) => powerIn(term, unknown) > 0)
    .map((term) => ({
      powers: withPower(term, unknown, term.powers[unknown] - 1).powers,
      coefficient: term.coefficient * BigInt(term.powers[unknown]),
    }));
}

/** The coefficient of each power of one unknown, in ascending order. */
export function coefficientsIn(f: Multivariate, unknown: number): Multivariate[] {
  const coefficients = Array.from({ length: degreeIn(f, unknown) + 1 }, (): Term[] => []);
  for (const term of f) coefficients[powerIn(term, unknown)].push(withPower(term, unknown, 0));
  return f.length === 0 ? [] : coefficients;
}

export function fromCoefficientsIn(
  coefficients: readonly Multivariate[],
  unknown: number,
): Multivariate {
  return collected(coefficients.flatMap((c, k) => c.map((term) => withPower(term, unknown, k))));
}

/** The numerator of f when an unknown is replaced by a / b. */
export function substituted(
  f: Multivariate,
  unknown: number,
  a: Multivariate,
  b: Multivariate,
): Multivariate {
  if (degreeIn(f, unknown) === 0) return f;
  if (a.length === 0) return f.filter((term) => powerIn(term, unknown) === 0);
  let [total, scale]: Multivariate[] = [[], UNIT];
  for (const coefficient of coefficientsIn(f, unknown).reverse())
    [total, scale] = [plus(times(total, a), times(coefficient, scale)), times(scale, b)];
  return total;
}

/** f d^degree, where an unknown has the value n / d. */
export function atRational(
  f: Multivariate,
  unknown: number,
  { re, denominator }: Exact,
  degree: number,
): Multivariate {
  return collected(
    f
      .map((term) => {
        const k = powerIn(term, unknown);
        const coefficient = term.coefficient * re ** BigInt(k) * denominator ** BigInt(degree - k);
        return { powers: k === 0 ? term.powers : term.powers.with(unknown, 0), coefficient };
      })
      .filter(({ coefficient }) => coefficient !== 0n),
  );
}

/** The greatest term that divides all of some terms, with a positive coefficient. */
export function commonTerm(terms: readonly Term[]): Term {
  const powers = [...terms[0].powers];
  let coefficient = 0n;
  for (const term of terms) {
    powers.forEach((power, k) => (powers[k] = Math.min(power, powerIn(term, k))));
    if (coefficient !== 1n) coefficient = gcd(coefficient, term.coefficient);
  }
  return { powers, coefficient };
}

/** f over a term that divides it. */
export function overTerm(f: Multivariate, divisor: Term): Multivariate {
  return f.map((term) => ({
    powers: shiftedPowers(term, divisor, -1),
    coefficient: term.coefficient / divisor.coefficient,
  }));
}

/** f without the common factor of its coefficients. */
export function primitive(f: Multivariate): Multivariate {
  return f.length === 0 ? f : overTerm(f, { ...commonTerm(f), powers: [] });
}

/** The one primitive multiple of f whose leading coefficient is positive. */
export function normalised(f: Multivariate): Multivariate {
  if (f.length === 0) return f;
  const content = commonTerm(f).coefficient * (f[0].coefficient < 0n ? -1n : 1n);
  return content === 1n ? f : overTerm(f, { powers: [], coefficient: content });
}

/** The value at a point of whole numbers that no model singles out. */
const valueAtSample = perMultivariate((f) => {
  const powers = degreesOf(f).map((): bigint[] => []);
  const times = (product: bigint, power: number, k: number): bigint =>
    power === 0
      ? product
      : product * (powers[k][power] ??= BigInt(101 + 30 * k * k + 6 * k) ** BigInt(power));
  return f.reduce((sum, term) => sum + term.coefficient * term.powers.reduce(times, 1n), 0n);
});

/** f / g, if the primitive g divides f. Most that do not are told by their degrees, or by one value. */
export function exactQuotient(f: Multivariate, g: Multivariate): Multivariate | undefined {
  const room = degreesOf(f).map((degree, k) => degree - degreeIn(g, k));
  if (f.length === 0 || unknownsIn(g).some((k) => !(room[k] >= 0))) return undefined;
  const divisor = valueAtSample(g);
  if (divisor !== 0n && valueAtSample(f) % divisor !== 0n) return undefined;
  const quotient: Term[] = [];
  for (let rest = f; rest.length > 0;) {
    const [next] = overTerm([rest[0]], g[0]);
    const fits = next.powers.every((power, k) => power >= 0 && power <= (room.at(k) ?? 0));
    if (!fits || rest[0].coefficient % g[0].coefficient !== 0n) return undefined;
    spend(() => rest.length);
    quotient.push(next);
    rest = plus(rest, times(opposite([next]), g));
  }
  return quotient;
}

/** f / g for a g that is known to divide f, over the integers. */
export function over(f: Multivariate, g: Multivariate): Multivariate {
  if (g.length === 1) return overTerm(f, g[0]);
  const quotient: Term[] = [];
  for (let rest = f; rest.length > 0;) {
    const next = overTerm([rest[0]], g[0]);
    quotient.push(next[0]);
    rest = plus(rest, times(opposite(next), g));
  }
  return quotient;
}

/** For an f in one unknown. */
export function toPolynomial(f: Multivariate, unknown: number): Polynomial {
  const ascending = f.toReversed();
  return fromNumerators(
    ascending.map((term) => powerIn(term, unknown)),
    ascending.map((term) => term.coefficient),
    ascending.map(() => 0n),
  );
}

/** The numerator of a real polynomial. */
export function fromPolynomial(f: Polynomial, unknown: number): Multivariate {
  const { re } = numeratorsOf(f);
  return f.powers
    .map((power, t) => withPower({ powers: [], coefficient: re[t] }, unknown, power))
    .reverse();
}
