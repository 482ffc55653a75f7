import { Matrix } from "../algebra/matrix.js";
import { Vector } from "../algebra/vector.js";
import type { NewtonContext, NewtonMethod } from "../method.js";
import { Halt } from "../stops.js";

function inverse<T>(J: Matrix<T>, like: Vector<T>): Matrix<T> {
  const [zero, one] = [like.times(0), J.algebra.number(1)];
  return Matrix.fromColumns(like.entries.map((_, j) => J.solve(zero.with(j, one))));
}

/** Jᵀ / (‖J‖₁ ‖J‖∞), from which Schulz's iteration converges to the inverse of a fixed J. */
function scaledTranspose<T>(J: Matrix<T>): Matrix<T> {
  const { add, mul, div, call, magnitude } = J.algebra;
  const sumOfSizes = (row: readonly T[]): T =>
    row.map((entry) => call("abs", entry)).reduce((a, b) => add(a, b));
  const largestRowSum = ({ rows }: Matrix<T>): T =>
    new Vector(J.algebra, rows.map(sumOfSizes)).largestEntry;
  const transpose = J.transpose();
  const norms = mul(largestRowSum(J), largestRowSum(transpose));
  if (magnitude(norms) === -Infinity) throw new Halt("singular");
  return transpose.map((entry) => div(entry, norms));
}

/** Massalski and Nockowska-Rosiak: one step of Schulz's iteration keeps Y near the inverse of J. */
export const inverseFreeNewton: NewtonMethod = {
  id: "inverse-free-newton",
  driver: "newton",
  order: 2,
  claimedOrder: 2,
  source: "Massalski and Nockowska-Rosiak (2024 or later)",
  formula: "Y' = Y (2I - J(x) Y)\nx' = x - Y' F(x)",
  note: "Y starts as the inverse of J, or with init = transpose as a multiple of its transpose.",
  begin<T>({ F, J, parameters }: NewtonContext<T>) {
    const init = parameters.oneOf("init", "inverse", "transpose");
    let Y: Matrix<T> | undefined;
    return (x: Vector<T>) => {
      Y ??= init === "inverse" ? inverse(J(x), x) : scaledTranspose(J(x));
      Y = Y.times(2).sub(Y.mul(J(x).mul(Y)));
      return x.sub(Y.apply(F(x)));
    };
  },
};
