import type { Magnitude } from "../../number/magnitude.js";
import { Halt } from "../stops.js";
import type { Algebra, Rows, SingularTriple } from "./algebra.js";
import { Vector } from "./vector.js";

/** A matrix that never changes, so it is factored at most once, when first needed. */
export class Matrix<T> {
  #factors?: { readonly solve: ((b: readonly T[]) => T[]) | undefined };
  #triples?: SingularTriple<T>[];

  constructor(
    readonly algebra: Algebra<T>,
    readonly rows: Rows<T>,
  ) {}

  static fromColumns<T>(columns: readonly Vector<T>[]): Matrix<T> {
    const rows = columns.map(({ entries }) => entries);
    return new Matrix(columns[0].algebra, rows).transpose();
  }

  map(change: (entry: T, row: number, column: number) => T): Matrix<T> {
    const rows = this.rows.map((row, i) => row.map((entry, j) => change(entry, i, j)));
    return new Matrix(this.algebra, rows);
  }

  transpose(): Matrix<T> {
    const columns = this.rows[0].map((_, j) => this.rows.map((row) => row[j]));
    return new Matrix(this.algebra, columns);
  }

  add({ rows }: Matrix<T>): Matrix<T> {
    return this.map((entry, i, j) => this.algebra.add(entry, rows[i][j]));
  }

  sub({ rows }: Matrix<T>): Matrix<T> {
    return this.map((entry, i, j) => this.algebra.sub(entry, rows[i][j]));
  }

  times(factor: number): Matrix<T> {
    const scalar = this.algebra.number(factor);
    return this.map((entry) => this.algebra.mul(entry, scalar));
  }

  mul({ rows }: Matrix<T>): Matrix<T> {
    return new Matrix(this.algebra, this.algebra.product(this.rows, rows));
  }

  apply(v: Vector<T>): Vector<T> {
    const entries = this.rows.map((row) => v.dot(row));
    return new Vector(this.algebra, entries);
  }

  /** A \ b; nothing unless A is square and regular. */
  trySolve(b: Vector<T>): Vector<T> | undefined {
    if (this.rows.length !== this.rows[0].length) return undefined;
    const { solve } = (this.#factors ??= { solve: this.algebra.factor(this.#finiteRows()) });
    return solve && new Vector(this.algebra, solve(b.entries));
  }

  /** A \ b. */
  solve(b: Vector<T>): Vector<T> {
    const x = this.trySolve(b);
    if (x === undefined) throw new Halt("singular");
    return x;
  }

  get singularTriples(): readonly SingularTriple<T>[] {
    return (this.#triples ??= this.algebra.svd(this.#finiteRows()));
  }

  /** Singular values up to this size may be rounding errors. */
  get noiseLevel(): Magnitude {
    const { magnitude, bits } = this.algebra;
    const order = Math.max(this.rows.length, this.rows[0].length);
    return magnitude(this.singularTriples[0].s) + Math.log2(order) + 1 - bits;
  }

  /** A⁺ b, from the singular values above a cut-off. */
  pseudoSolve(b: Vector<T>, cutoff: Magnitude = this.noiseLevel): Vector<T> {
    const { algebra } = this;
    const zero = new Vector(algebra, this.rows[0]).times(0);
    return this.singularTriples
      .filter(({ s }) => algebra.magnitude(s) > cutoff)
      .reduce(
        (x, { s, u, v }) => x.add(new Vector(algebra, v).times(algebra.div(b.dot(u), s))),
        zero,
      );
  }

  /** The shortest x that minimises ‖A x − b‖, by the cheaper LU factors where they exist. */
  leastSquares(b: Vector<T>): Vector<T> {
    return this.trySolve(b) ?? this.pseudoSolve(b);
  }

  get isFinite(): boolean {
    return this.rows.every((row) => new Vector(this.algebra, row).isFinite);
  }

  /** A decomposition need not end if it meets a NaN. */
  #finiteRows(): Rows<T> {
    if (!this.isFinite) throw new Halt("undefined");
    return this.rows;
  }
}
