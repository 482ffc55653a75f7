import { LuDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { realDoubles } from "../../formula/doubles.js";
import { type Algebra, isLostPivot, type Rows } from "./algebra.js";

function matrixOf(rows: Rows<number>): Matrix {
  return new Matrix(rows);
}

export const doubleAlgebra: Algebra<number> = {
  ...realDoubles,
  number: (value) => value,
  isNegative: (a) => a < 0,
  product: (a, b) => matrixOf(a).mmul(matrixOf(b)).to2DArray(),

  factor(a) {
    const lu = new LuDecomposition(matrixOf(a));
    const { lowerTriangularMatrix: lower, upperTriangularMatrix: upper } = lu;
    const size = (i: number, j: number): number =>
      realDoubles.magnitude((i > j ? lower : upper).get(i, j));
    if (a.some((_, k) => isLostPivot(size, k, realDoubles.bits))) return undefined;
    return (b) => lu.solve(Matrix.columnVector(b)).getColumn(0);
  },

  svd(a) {
    const svd = new SingularValueDecomposition(matrixOf(a), { autoTranspose: true });
    return svd.diagonal.slice(0, Math.min(a.length, a[0].length)).map((s, k) => ({
      s,
      u: svd.leftSingularVectors.getColumn(k),
      v: svd.rightSingularVectors.getColumn(k),
    }));
  },
};
