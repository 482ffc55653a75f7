// Exact linear algebra on whole numbers.
import { gcd } from "../number/integer.js";

export type Vector = readonly bigint[];

export function primitiveVector(v: Vector): Vector {
  const common = v.reduce((g, entry) => (g === 1n ? g : gcd(g, entry)), 0n);
  return common > 1n ? v.map((entry) => entry / common) : v;
}

/** A multiple of v, less the multiple of w that clears one column. */
export function cleared(v: Vector, w: Vector, column: number): Vector {
  if (v[column] === 0n) return v;
  return primitiveVector(v.map((entry, k) => entry * w[column] - w[k] * v[column]));
}

/** A row of a reduced echelon form: the only one that is not 0 in its column, where it is positive. */
export interface PivotRow {
  readonly column: number;
  readonly row: Vector;
}

/** A basis of the rows' span, whose pivots come as early in `order` as they can. */
export function echelon(rows: readonly Vector[], order: Iterable<number>): PivotRow[] {
  let [done, rest]: [PivotRow[], readonly Vector[]] = [[], rows];
  for (const column of order) {
    const at = rest.findIndex((row) => row[column] !== 0n);
    if (at < 0) continue;
    const row = primitiveVector(rest[at][column] > 0n ? rest[at] : rest[at].map((entry) => -entry));
    rest = rest.toSpliced(at, 1).map((other) => cleared(other, row, column));
    done = [
      ...done.map((pivot) => ({ ...pivot, row: cleared(pivot.row, row, column) })),
      { column, row },
    ];
  }
  return done;
}

/** A basis of the combinations of the rows that vanish, in echelon form. */
export function dependencies(rows: readonly Vector[]): PivotRow[] {
  const width = rows.at(0)?.length ?? 0;
  const marked = rows.map((row, i) => [...row, ...rows.map((_, j) => (i === j ? 1n : 0n))]);
  return echelon(marked, marked.at(0)?.keys() ?? [])
    .filter(({ column }) => column >= width)
    .map(({ column, row }) => ({ column: column - width, row: row.slice(width) }));
}
