// Square matrices over any ring, without division.
import { Algebraic } from "./algebraic.js";
import { type Multivariate, opposite, plus, times, UNIT } from "./multivariate.js";

/** An entry that is known to be 0 is left undefined, and costs nothing. */
export type Matrix<Entry> = readonly (readonly (Entry | undefined)[])[];

export interface Ring<Entry> {
  readonly one: Entry;
  readonly negative: (a: Entry) => Entry;
  /** Σ a b over some pairs, of which there is at least one. */
  readonly dot: (pairs: readonly (readonly [Entry, Entry])[]) => Entry;
}

/** The numbers that come from the same root as this one. */
export function numbersLike(model: Algebraic): Ring<Algebraic> {
  return {
    one: Algebraic.at(UNIT, [model]),
    negative: (a) => a.neg(),
    dot: (pairs) => Algebraic.dot(pairs),
  };
}

export function dotOf<Entry>(
  ring: Ring<Entry>,
  left: readonly (Entry | undefined)[],
  right: readonly (Entry | undefined)[],
): Entry | undefined {
  const pairs = left.flatMap((a, k) => {
    const b = right[k];
    return a === undefined || b === undefined ? [] : [[a, b] as const];
  });
  return pairs.length > 0 ? ring.dot(pairs) : undefined;
}

/** The coefficients of det(λ I - A), from the highest power down (Berkowitz 1984). */
export function characteristicPolynomial<Entry>(
  ring: Ring<Entry>,
  a: Matrix<Entry>,
): (Entry | undefined)[] {
  const negated = (entry?: Entry): Entry | undefined => entry && ring.negative(entry);
  let chi: (Entry | undefined)[] = [ring.one];
  for (const [k, row] of a.entries()) {
    const above = a.slice(0, k);
    const toeplitz = [ring.one, negated(row[k])];
    for (let column = above.map((r) => r[k]); toeplitz.length < k + 2;) {
      toeplitz.push(negated(dotOf(ring, column, row)));
      if (toeplitz.length < k + 2) column = above.map((r) => dotOf(ring, column, r));
    }
    chi = toeplitz.map((_, i) => dotOf(ring, chi, toeplitz.slice(0, i + 1).reverse()));
  }
  return chi;
}

/** The diagonal blocks of the finest block-triangular form. Together they have the same eigenvalues. */
export function blocksOf<Entry>(a: Matrix<Entry>): Matrix<Entry>[] {
  const reach = a.map((_, start) => {
    const reached = new Set([start]);
    for (const i of reached) a[i].forEach((entry, j) => entry !== undefined && reached.add(j));
    return reached;
  });
  const indices = [...a.keys()];
  return indices
    .map((i) => indices.filter((j) => reach[i].has(j) && reach[j].has(i)))
    .filter((block, i) => block[0] === i)
    .map((block) => block.map((i) => block.map((j) => a[i][j])));
}

/** The values of functions, with those that are exactly 0 left out. */
export function sparse(entries: Matrix<Algebraic>): Matrix<Algebraic> {
  return entries.map((row) => row.map((entry) => (entry?.sign() ? entry : undefined)));
}

export function isSingular(ring: Ring<Algebraic>, a: Matrix<Algebraic>): boolean {
  return blocksOf(sparse(a)).some((block) => !characteristicPolynomial(ring, block).at(-1)?.sign());
}

/** By minors, each computed once: the sets of columns that sparse rows can use are few. */
export function determinant(rows: readonly (readonly Multivariate[])[]): Multivariate {
  let minors = new Map<bigint, Multivariate>([[0n, UNIT]]);
  for (const row of rows) {
    const next = new Map<bigint, Multivariate>();
    for (const [used, minor] of minors) {
      for (let j = row.length - 1, isOdd = false; j >= 0; j--) {
        const bit = 1n << BigInt(j);
        if (used & bit) isOdd = !isOdd;
        else if (row[j].length > 0 && minor.length > 0) {
          const term = times(isOdd ? opposite(row[j]) : row[j], minor);
          next.set(used | bit, plus(next.get(used | bit) ?? [], term));
        }
      }
    }
    minors = next;
  }
  return [...minors.values()].at(0) ?? [];
}
