import type { Magnitude } from "../../number/magnitude.js";
import type { Floating } from "../../formula/arithmetic.js";

export type Rows<T> = readonly (readonly T[])[];

/** One term s u vᵀ of a singular value decomposition. */
export interface SingularTriple<T> {
  readonly s: T;
  readonly u: readonly T[];
  readonly v: readonly T[];
}

/** Real numbers of one precision, with the costly operations on their matrices. */
export interface Algebra<T> extends Floating<T> {
  /** The decimal that a JavaScript number prints as. */
  readonly number: (value: number) => T;
  readonly isNegative: (a: T) => boolean;
  readonly product: (a: Rows<T>, b: Rows<T>) => Rows<T>;
  /** Solves by LU factors of a square matrix; nothing if it is singular to working precision. */
  readonly factor: (a: Rows<T>) => ((b: readonly T[]) => T[]) | undefined;
  /** The largest singular value comes first. */
  readonly svd: (a: Rows<T>) => SingularTriple<T>[];
}

/**
 * Whether pivot k of packed LU factors is no larger than the rounding of a product l_kj u_jk that
 * was subtracted from it. Unlike a condition number, this ignores the scale of rows and columns.
 */
export function isLostPivot(
  size: (row: number, column: number) => Magnitude,
  k: number,
  bits: number,
): boolean {
  const pivot = size(k, k);
  for (let j = 0; j < k; j++) if (pivot <= size(k, j) + size(j, k) + 3 - bits) return true;
  return !Number.isFinite(pivot);
}
