// Arithmetic modulo primes so small that hundreds of products add up exactly in a double.
import { kernels, scratchSpace } from "../kernels/instance.js";
import type { Multivariate } from "./multivariate.js";

/** A product of two residues is below 2^46 in size, so this many of them fit in 2^53. */
export const EXACT_SUMS = 127;

const primes: number[] = [];

/** The primes below 2^23, downwards. */
export function primeAt(index: number): number {
  for (let n = (primes.at(-1) ?? 2 ** 23 + 1) - 2; primes.length <= index; n -= 2) {
    let divisor = 3;
    while (divisor * divisor <= n && n % divisor !== 0) divisor += 2;
    if (divisor * divisor > n) primes.push(n);
  }
  return primes[index];
}

/** n modulo the prime, from 0 up, for a whole |n| < 2^53 - 2^23. */
export function reduced(n: number, prime: number): number {
  const rest = n - Math.floor(n / prime) * prime;
  return rest < 0 ? rest + prime : rest;
}

export function residueOf(n: bigint, prime: number): number {
  return reduced(Number(n % BigInt(prime)), prime);
}

function powerModulo(base: number, exponent: number, prime: number): number {
  if (exponent === 0) return 1;
  const half = powerModulo(reduced(base * base, prime), exponent >> 1, prime);
  return exponent & 1 ? reduced(half * base, prime) : half;
}

/** 0, for 0. */
export function inverseModulo(a: number, prime: number): number {
  return powerModulo(a, prime - 2, prime);
}

/** Residues with no pattern that a model could share, and the same in every run. */
export function scatteredResidue(index: number, prime: number): number {
  return (powerModulo(index + 2, 65_537, prime) ^ 0x2aaaaa) % prime;
}

export function valueModulo(
  f: Multivariate,
  point: (unknown: number) => number,
  prime: number,
): number {
  const times = (product: number, power: number, k: number): number =>
    power === 0 ? product : reduced(product * powerModulo(point(k), power, prime), prime);
  return f.reduce(
    (sum, { powers, coefficient }) =>
      (sum + powers.reduce(times, residueOf(coefficient, prime))) % prime,
    0,
  );
}

export interface Echelon {
  /** The reduced echelon form's rows that are not 0, in residues of either sign, and the column of the 1 that leads each. */
  readonly rows: Float64Array[];
  readonly pivots: number[];
  /** Given rows that span the same space. */
  readonly origins: number[];
}

/** Gauss and Jordan's elimination, with pivots in the first `most` columns, from the earliest rows. */
export function echelonModulo(
  given: readonly ArrayLike<number>[],
  prime: number,
  most: number = Infinity,
): Echelon {
  const width = given.at(0)?.length ?? 0;
  const stride = 8 * Math.ceil(width / 8);
  const count = given.length;
  const { heap, scratch } = scratchSpace(count * stride + count);
  const end = scratch + count * stride;
  heap.fill(0, scratch, end + count);
  given.forEach((row, i) => heap.set(row, scratch + i * stride));
  const [pivots, origins]: number[][] = [[], []];
  for (let column = 0; column < Math.min(width, most) && pivots.length < count; column++) {
    const origin = kernels.findPivot(8 * (scratch + column), 8 * stride, count, 8 * end, prime);
    if (origin === count) continue;
    heap[end + origin] = 1;
    const scale = inverseModulo(reduced(heap[scratch + origin * stride + column], prime), prime);
    kernels.pivotOn(8 * scratch, 8 * stride, count, origin, 8 * column, scale, prime);
    origins.push(origin);
    if (pivots.push(column) % EXACT_SUMS === 0) kernels.centreResidues(8 * scratch, 8 * end, prime);
  }
  kernels.centreResidues(8 * scratch, 8 * end, prime);
  const rows = origins.map((i) => heap.slice(scratch + i * stride, scratch + i * stride + width));
  return { rows, pivots, origins };
}

export function rankModulo(rows: readonly (readonly number[])[], prime: number): number {
  return echelonModulo(rows, prime).pivots.length;
}
