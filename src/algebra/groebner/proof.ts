// What turns residues into a proof over the rationals. docs/models.md gives the argument.
import type { Work } from "../../execution/task.js";
import { abs, bitLength } from "../../number/integer.js";
import { coefficientsIn, type Multivariate, totalDegree } from "../multivariate.js";
import type { Allowance } from "./basis.js";
import { freeColumns, type Row, type Step } from "./trace.js";

/** What the bound needs to know of a monic element. */
export interface Sizes {
  /** Shared by the elements that have one denominator: a bound on its bits. */
  readonly denominator: { readonly bits: number };
  /** A bound on log2 of each coefficient. */
  readonly coefficients: Float64Array;
}

export function sizesOf(
  numerators: readonly bigint[],
  over: bigint,
  denominator: Sizes["denominator"] = { bits: bitLength(over) },
): Sizes {
  // A bit length may be one too high.
  return {
    denominator,
    coefficients: Float64Array.from(numerators, (n) => bitLength(n) - denominator.bits + 2),
  };
}

/**
 * Divide a step's rows by its reducers and its new elements, the last of `sizes`, over the rationals.
 * Each entry of the remainders is a fraction whose numerator has at most this many bits. So if it is 0
 * modulo primes whose product is longer, it is 0.
 */
export function remainderBits(step: Step, sizes: readonly Sizes[]): number {
  const { width, reducers, rows, supports } = step;
  const fresh = supports.map((columns, k) => ({
    element: sizes.length - supports.length + k,
    columns,
  }));
  const divisors: Row[] = [...reducers, ...fresh];
  const free = freeColumns(step);
  const greatest = (values: Float64Array): number =>
    free.reduce((most, column) => Math.max(most, values[column]), 0);

  /** The heaviest chain of subtractions that ends in each column, plus what `atLead` adds. */
  const chains = (
    weight: (row: Row, term: number) => number,
    atLead: (column: number) => number,
  ): Float64Array => {
    const heaviest = new Float64Array(width).fill(-Infinity);
    const spread = (row: Row, from: number, start: number): void => {
      for (let t = from; t < row.columns.length; t++)
        heaviest[row.columns[t]] = Math.max(heaviest[row.columns[t]], start + weight(row, t));
    };
    for (const row of rows) spread(row, 0, 0);
    for (const row of divisors) spread(row, 1, heaviest[row.columns[0]] + atLead(row.columns[0]));
    return heaviest;
  };

  const addends = new Float64Array(width).fill(1);
  for (const { columns } of divisors) for (const column of columns) addends[column]++;
  const crowding = (column: number): number => 32 - Math.clz32(addends[column]);
  const size = chains(({ element }, t) => sizes[element].coefficients[t], crowding);
  let bits = greatest(size.map((value, column) => value + crowding(column)));
  for (const denominator of new Set(
    [...rows, ...divisors].map(({ element }) => sizes[element].denominator),
  )) {
    const uses = sizes.map((element) => Number(element.denominator === denominator));
    const depth = greatest(
      chains(
        ({ element }) => uses[element],
        () => 0,
      ),
    );
    bits += denominator.bits * depth;
  }
  return bits;
}

/** Polynomials in t, with ascending whole coefficients. Unknown k is numerators[k] / denominator. */
export interface Representation {
  /** Primitive. */
  readonly chi: readonly bigint[];
  readonly numerators: readonly (readonly bigint[])[];
  readonly denominator: readonly bigint[];
}

/** Whether Σ weights[k] x_k is t itself, modulo χ. Distinct roots then give distinct points. */
export function hasForm(
  { chi, numerators, denominator }: Representation,
  weights: readonly number[],
): boolean {
  const gap = chi.map((_, j) =>
    weights.reduce(
      (sum, weight, k) => sum + BigInt(weight) * (numerators[k].at(j) ?? 0n),
      j > 0 ? -(denominator.at(j - 1) ?? 0n) : 0n,
    ),
  );
  const top = chi.length - 1;
  return gap.every((c, j) => c * chi[top] === gap[top] * chi[j]);
}

function normBits(coefficients: readonly bigint[]): number {
  return bitLength(coefficients.reduce((sum, c) => sum + abs(c), 0n));
}

function valueAtPowerOfTwo(coefficients: readonly bigint[], bits: number): bigint {
  if (coefficients.length <= 1) return coefficients.at(0) ?? 0n;
  const half = coefficients.length >> 1;
  return (
    valueAtPowerOfTwo(coefficients.slice(0, half), bits) +
    (valueAtPowerOfTwo(coefficients.slice(half), bits) << BigInt(half * bits))
  );
}

/** Whether n is Σ q_k 2^(k bits), over k < count, with every q_k shorter than `most` bits. */
function hasShortDigits(n: bigint, count: number, bits: number, most: number): boolean {
  if (count <= 1) return bitLength(n) <= most;
  const half = count >> 1;
  const low = BigInt.asIntN(half * bits, n);
  return (
    hasShortDigits(low, half, bits, most) &&
    hasShortDigits((n - low) >> BigInt(half * bits), count - half, bits, most)
  );
}

/**
 * Whether χ divides the numerator F of f at the representation. Both are evaluated at a power of two
 * so great that F = χ q there, for a q with short digits, only if F = χ q as polynomials.
 */
export function* satisfies(
  f: Multivariate,
  unknowns: readonly number[],
  { chi, numerators, denominator }: Representation,
  allowance: Allowance,
): Work<boolean> {
  const degree = totalDegree(f);
  const length = degree * (chi.length - 2) + 1;
  const sizeOfF =
    normBits(f.map(({ coefficient }) => coefficient)) +
    degree * Math.max(...[...numerators, denominator].map(normBits));
  // By Mignotte's bound, a true quotient has |χ|₁ |q|∞ <= 2^(deg F) |F|₁.
  const bits = sizeOfF + length + 8;
  const powersOf = (coefficients: readonly bigint[]): ((k: number) => bigint) => {
    const powers = [1n, valueAtPowerOfTwo(coefficients, bits)];
    const power = (k: number): bigint => (powers[k] ??= power(k >> 1) * power((k + 1) >> 1));
    return power;
  };
  const [bottom, ...tops] = [denominator, ...numerators].map(powersOf);
  function* valueOf(g: Multivariate, from: number, left: number): Work<bigint> {
    if (from === unknowns.length) return g[0].coefficient * bottom(left);
    let sum = 0n;
    for (const [k, c] of coefficientsIn(g, unknowns[from]).entries()) {
      if (c.length === 0) continue;
      allowance.spend(k > 0 ? 5 * left * chi.length * bits : 0);
      yield;
      sum += tops[from](k) * (yield* valueOf(c, from + 1, left - k));
    }
    return sum;
  }
  const [value, divisor] = [yield* valueOf(f, 0, degree), valueAtPowerOfTwo(chi, bits)];
  const quotient = value / divisor;
  return (
    quotient * divisor === value &&
    (value === 0n ||
      hasShortDigits(quotient, length - chi.length + 1, bits, bits - 3 - normBits(chi)))
  );
}
