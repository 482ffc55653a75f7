import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import { sumOfSizes, type Dense } from "./data.js";

/** A column of a matrix that is zero but for these values, from row `offset` on. */
export interface Column {
  readonly offset: number;
  readonly values: Dense;
}

/** The columns that multiply a polynomial by one with `count` coefficients. */
export function shiftsOf(values: Dense, count: number): Column[] {
  return Array.from({ length: count }, (_, offset) => ({ offset, values }));
}

/** Σ conj(a) b over the rows that both have. */
function inner(a: Column, b: Column): BigComplex {
  const end = Math.min(a.offset + a.values.length, b.offset + b.values.length);
  let sum = BigComplex.ZERO;
  for (let row = Math.max(a.offset, b.offset); row < end; row++)
    sum = sum.add(a.values[row - a.offset].conjugate().mul(b.values[row - b.offset]));
  return sum;
}

/**
 * The normal equations of a matrix with weighted rows, factored as L D L*. They square the
 * condition, which more bits make up for. L keeps the profile of the matrix, so a band is cheap.
 */
export class LeastSquares {
  /** The conjugates of the rows of L, without the diagonal. */
  private readonly rows: Column[] = [];
  private readonly pivots: BigComplex[] = [];
  private readonly weights: Dense;
  private readonly columns: readonly Column[];

  private constructor(columns: readonly Column[], scales: readonly Magnitude[], bits: number) {
    this.weights = scales.map((scale) => BigComplex.polar(-scale, 0).at(bits));
    this.columns = columns.map((column) => this.weighted(column));
  }

  /** Row k counts as its residual divided by `scales[k]`. */
  static *of(
    columns: readonly Column[],
    scales: readonly Magnitude[],
    bits: number,
  ): Work<LeastSquares> {
    const system = new LeastSquares(columns, scales, bits);
    for (const column of system.columns) {
      system.append(column, bits);
      yield;
    }
    return system;
  }

  /** The combination of the columns that is nearest to a target. */
  solve(target: Dense): BigComplex[] {
    const weighted = this.weighted({ offset: 0, values: target });
    const x = this.forward(
      0,
      this.columns.map((column) => inner(column, weighted)),
    ).map((y, i) => y.div(this.pivots[i]));
    for (let i = x.length - 1; i > 0; i--) {
      const { offset, values } = this.rows[i];
      values.forEach((l, j) => (x[offset + j] = x[offset + j].sub(l.mul(x[i]))));
    }
    return x;
  }

  /** The most that Σ c_i x_i changes when the weighted target changes by 1 in the 2-norm. */
  sensitivity(c: Dense): Magnitude {
    const y = this.forward(
      0,
      this.columns.map((_, i) => c.at(i)?.conjugate() ?? BigComplex.ZERO),
    );
    return sumOfSizes(y.map((part, i) => 2 * part.magnitude() - this.pivots[i].magnitude())) / 2;
  }

  private weighted({ offset, values }: Column): Column {
    return { offset, values: values.map((value, k) => value.mul(this.weights[offset + k])) };
  }

  /** Solves L y = b, for a b that is zero before row `offset`. */
  private forward(offset: number, b: Dense): BigComplex[] {
    const values: BigComplex[] = [];
    for (const entry of b)
      values.push(entry.sub(inner(this.rows[offset + values.length], { offset, values })));
    return values;
  }

  private append(column: Column, bits: number): void {
    const earlier = this.columns.slice(0, this.rows.length);
    const meets = earlier.findIndex(({ offset, values }) => offset + values.length > column.offset);
    const offset = meets < 0 ? earlier.length : meets;
    const y = this.forward(
      offset,
      earlier.slice(offset).map((other) => inner(other, column)),
    );
    const row = { offset, values: y.map((part, j) => part.div(this.pivots[offset + j])) };
    const square = inner(column, column);
    const pivot = square.sub(inner(row, { offset, values: y })).realPart();
    // A column that depends on the others is left with rounding errors for a pivot.
    const floor = square.isZero ? BigComplex.ONE.at(bits) : square.timesPowerOfTwo(16 - bits);
    this.rows.push(row);
    this.pivots.push(pivot.re > 0n && pivot.magnitude() > floor.magnitude() ? pivot : floor);
  }
}
