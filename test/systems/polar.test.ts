import { EigenvalueDecomposition, Matrix, QrDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { polarDecomposition } from "../../src/systems/index.js";
import { rationalStep, scaledStep } from "../../src/systems/polar.js";
import cases from "./fixtures/polar.json";

const steps = { "polar-ctm": rationalStep, "polar-ctm-scaled": scaledStep };
const gap = (a, b) => Matrix.sub(new Matrix(a), new Matrix(b)).norm();

function orthogonal(rows: number, columns: number, seed: number) {
  const entry = (i: number, j: number) => Math.sin(seed * (1 + i + rows * j) ** 2);
  const filled = Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => entry(i, j)),
  );
  return new QrDecomposition(filled).orthogonalMatrix;
}

/** A matrix with these singular values, and its orthogonal factor. */
function built(rows: number, values: number[]) {
  const [W, V] = [orthogonal(rows, values.length, 1), orthogonal(values.length, values.length, 2)];
  return { A: W.mmul(Matrix.diag(values)).mmul(V.transpose()), U: W.mmul(V.transpose()) };
}

it.each(cases)("reproduces $id", ({ method, matrix, firstIterate, U, H }) => {
  expect(gap(steps[method](new Matrix(matrix)), firstIterate)).toBeLessThan(1e-12);
  const found = polarDecomposition(matrix, { method });
  expect(found.status).toBe("converged");
  expect(gap(found.U, U)).toBeLessThan(1e-12);
  if (H) expect(gap(found.H, H)).toBeLessThan(1e-13);
});

describe.each(["polar-ctm", "polar-ctm-scaled"] as const)("%s", (method) => {
  it("has order 6", () => {
    const errorAfter = (e: number) => {
      const { A, U } = built(3, [1 + e, 1 / (1 + e)]);
      return gap(steps[method](A), U);
    };
    const order =
      Math.log(errorAfter(0.06) / errorAfter(0.04)) / Math.log(Math.log(1.06) / Math.log(1.04));
    expect(Math.abs(order - 6)).toBeLessThan(0.1);
  });

  it.each([1e2, 1e4, 1e12])(
    "is accurate at a condition of %d, where the printed form is not",
    (condition) => {
      const { A, U } = built(
        20,
        Array.from({ length: 20 }, (_, k) => condition ** (k / 19)),
      );
      const found = polarDecomposition(A.to2DArray(), { method });
      expect(found.status).toBe("converged");
      expect(gap(new Matrix(found.U).mmul(new Matrix(found.H)), A) / A.norm()).toBeLessThan(1e-11);
      expect(gap(found.U, U)).toBeLessThan(1e-14 * condition);
    },
  );

  it("takes a wide matrix, one of low rank, and any scale", () => {
    const { A } = built(5, [3, 2, 1]);
    const matrices = [
      A.transpose(),
      built(4, [2, 1, 0, 0]).A,
      new Matrix([
        [1, 0],
        [0, 0],
      ]),
      Matrix.zeros(2, 2),
    ];
    for (const [matrix, scale] of [...matrices.map((M) => [M, 1]), [A, 1e300], [A, 1e-300]] as [
      Matrix,
      number,
    ][]) {
      const { status, U, H } = polarDecomposition(Matrix.mul(matrix, scale).to2DArray(), {
        method,
      });
      const unscaled = Matrix.div(H, scale);
      expect(status).toBe("converged");
      expect(gap(new Matrix(U).mmul(unscaled), matrix)).toBeLessThan(1e-13);
      expect(Math.min(...new EigenvalueDecomposition(unscaled).realEigenvalues)).toBeGreaterThan(
        -1e-13,
      );
    }
  });
});

it("refuses what is not a matrix of finite numbers", () => {
  for (const matrix of [[], [[]], [[1, 2], [3]], [[NaN]], [1, 2], undefined])
    expect(() => polarDecomposition(matrix)).toThrow(/rows of equal length/);
});
