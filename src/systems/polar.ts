// Cordero and Torregrosa (2017): U ← U p(UᵀU) / q(UᵀU) takes every singular value to 1 with order 6.
// From U = A, q holds the eighth powers of the singular values, and in doubles the limit can be an
// orthogonal matrix that is not A's factor. So A is first scaled to a norm of 1, the scaled method
// never forms q, and the result is checked.
import { Matrix, QrDecomposition, SingularValueDecomposition, solve } from "ml-matrix";
import { InputError } from "../errors.js";
import { quoted } from "../input/place.js";
import type { Entry } from "./method.js";

export interface PolarOptions {
  /** "polar-ctm" by default. The scaled method takes fewer and dearer steps. */
  readonly method?: "polar-ctm" | "polar-ctm-scaled";
}

export interface PolarResult {
  readonly status: "converged" | "partial";
  readonly reason?: string;
  /** Of the shape of A. If A has full rank, its columns are orthonormal, or its rows if they are fewer. */
  readonly U: number[][];
  /** Symmetric and positive semidefinite. */
  readonly H: number[][];
  readonly iterations: number;
  /** ‖A − U H‖ / ‖A‖, in the Frobenius norm. */
  readonly backwardError: number;
}

/** The coefficients of p and q, highest power first. */
const P = [66, 384, 314, 36];
const Q = [9, 211, 435, 141, 4];

/** A small singular value grows ninefold at each step, so this reaches all that doubles can hold. */
const MOST_ITERATIONS = 40;
const MOST_BACKWARD_ERROR = 1e-10;

const SHARED = { order: 6, claimedOrder: 6, source: "Cordero and Torregrosa (2017)" };

export const polarMethods: readonly Entry[] = [
  {
    ...SHARED,
    id: "polar-ctm",
    formula:
      "Y = U^T U\nU' = U (36I + 314Y + 384Y^2 + 66Y^3) (4I + 141Y + 435Y^2 + 211Y^3 + 9Y^4)^-1",
    note: "For the library's polarDecomposition. It starts from A/|A|, since A is unsafe in doubles.",
  },
  {
    ...SHARED,
    id: "polar-ctm-scaled",
    formula: "the step of polar-ctm from g U, where g = sqrt(|pinv(U)| / |U|)",
    note: "For the library's polarDecomposition. It runs in partial fractions, by QR factors.",
  },
];

function polynomialOf(coefficients: readonly number[], Y: Matrix): Matrix {
  const constant = (value: number): Matrix => Matrix.eye(Y.rows, Y.rows, value);
  const [leading, second, ...rest] = coefficients;
  const linear = Matrix.mul(Y, leading).add(constant(second));
  return rest.reduce((sum, coefficient) => sum.mmul(Y).add(constant(coefficient)), linear);
}

export function rationalStep(U: Matrix): Matrix {
  const Y = U.transpose().mmul(U);
  return U.mmul(solve(polynomialOf(Q, Y), polynomialOf(P, Y)));
}

/** p(y)/q(y) = Σ a / (y + c). Newton's method takes each pole from six digits to all. */
function partialFractions(): { a: number; c: number }[] {
  const valueOf = (coefficients: readonly number[], y: number): number =>
    coefficients.reduce((sum, coefficient) => sum * y + coefficient);
  const slope = Q.slice(0, -1).map((coefficient, k) => coefficient * (Q.length - 1 - k));
  return [-21.19931, -1.852939, -0.360839, -0.031356].map((y) => {
    for (let k = 0; k < 3; k++) y -= valueOf(Q, y) / valueOf(slope, y);
    return { a: valueOf(P, y) / valueOf(slope, y), c: -y };
  });
}

/** If [V; √c I] = [Q₁; Q₂] R, then V (VᵀV + c I)⁻¹ = Q₁ Q₂ᵀ / √c, and VᵀV is never formed. */
export function scaledStep(U: Matrix): Matrix {
  const { rows: m, columns: n } = U;
  const { diagonal, threshold } = new SingularValueDecomposition(U, {
    computeLeftSingularVectors: false,
    computeRightSingularVectors: false,
  });
  const inverseNorm = Math.hypot(...diagonal.filter((s) => s > threshold).map((s) => 1 / s));
  const V = Matrix.mul(U, Math.sqrt(inverseNorm / U.norm()));
  return partialFractions().reduce(
    (sum, { a, c }) => {
      const stacked = new Matrix(m + n, n)
        .setSubMatrix(V, 0, 0)
        .setSubMatrix(Matrix.eye(n, n, Math.sqrt(c)), m, 0);
      const both = new QrDecomposition(stacked).orthogonalMatrix;
      const [Q1, Q2] = [both.subMatrix(0, m - 1, 0, n - 1), both.subMatrix(m, m + n - 1, 0, n - 1)];
      return sum.add(Q1.mmul(Q2.transpose()).mul(a / Math.sqrt(c)));
    },
    new Matrix(m, n),
  );
}

/** For a matrix of norm 1 with no more columns than rows. A rank below full rules out a test of UᵀU. */
function orthogonalFactor(
  A: Matrix,
  step: (U: Matrix) => Matrix,
): { U: Matrix; iterations: number } {
  let [U, iterations] = [A, 0];
  for (let isMoving = true; isMoving && iterations < MOST_ITERATIONS; iterations++) {
    const next = step(U);
    isMoving = Matrix.sub(next, U).norm() > 16 * Number.EPSILON * Math.sqrt(A.size);
    U = next;
  }
  return { U, iterations };
}

function matrixFrom(given: ArrayLike<ArrayLike<number>>): Matrix {
  const rows = Array.from(given ?? [], (row) => Array.from(row ?? []));
  const width = rows.at(0)?.length ?? 0;
  if (width > 0 && rows.every((row) => row.length === width && row.every(Number.isFinite)))
    return new Matrix(rows);
  throw new InputError("a matrix is a list of rows of equal length, of finite real numbers");
}

/** A = U H, for a real matrix of any shape. */
export function polarDecomposition(
  matrix: ArrayLike<ArrayLike<number>>,
  { method = "polar-ctm" }: PolarOptions = {},
): PolarResult {
  if (!polarMethods.some(({ id }) => id === method))
    throw new InputError(
      `the method is polar-ctm or polar-ctm-scaled, not ${quoted(String(method))}`,
    );
  const given = matrixFrom(matrix);
  // Dividing by the largest entry first keeps the norm from overflowing.
  const top = Math.max(given.max(), -given.min());
  if (top === 0) {
    const [U, H] = [
      Matrix.eye(given.rows, given.columns),
      Matrix.zeros(given.columns, given.columns),
    ];
    return {
      status: "converged",
      U: U.to2DArray(),
      H: H.to2DArray(),
      iterations: 0,
      backwardError: 0,
    };
  }
  const A = given.div(top);
  const isWide = A.columns > A.rows;
  const start = (isWide ? A.transpose() : A.clone()).div(A.norm());
  const found = orthogonalFactor(start, method === "polar-ctm" ? rationalStep : scaledStep);
  const U = isWide ? found.U.transpose() : found.U;
  const product = U.transpose().mmul(A);
  const H = product.transpose().add(product).div(2);
  const backwardError = U.mmul(H).sub(A).norm() / A.norm();
  const isAccurate = backwardError <= MOST_BACKWARD_ERROR && found.iterations < MOST_ITERATIONS;
  return {
    status: isAccurate ? "converged" : "partial",
    reason: isAccurate ? undefined : "rounding errors kept the iteration from the polar factor",
    U: U.to2DArray(),
    H: H.mul(top).to2DArray(),
    iterations: found.iterations,
    backwardError,
  };
}
