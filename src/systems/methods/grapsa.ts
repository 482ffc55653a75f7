// Grapsa, Vrahatis and Bountis (1990): add A·x to every equation, with A turned at each step so
// that A·x = 0 there. The proof of order 2 needs A·x = 0 nearby too, which holds only for A = 0.
import { Matrix } from "../algebra/matrix.js";
import { Vector } from "../algebra/vector.js";
import type { NewtonContext, NewtonMethod } from "../method.js";
import { Halt } from "../stops.js";

const SHARED = {
  driver: "newton",
  order: 1,
  claimedOrder: 2,
  source: "Grapsa, Vrahatis and Bountis (1990)",
  note: "The order is 2 only for a = 0. A large a stalls short of the root.",
} as const;

const ROTATION = "A = (a, 0), with A_j set so that A.x = 0";
const MOST_INNER_STEPS = 100;

/** The coefficients A at each point. By default they are those of the paper's first table. */
function rotation<T>({ algebra, start, parameters }: NewtonContext<T>): (x: Vector<T>) => T[] {
  const { number, div, neg } = algebra;
  const count = start.entries.length - 1;
  const byDefault = Array.from({ length: count }, (_, k) => (k === 0 ? -1e-5 : 0));
  const a = parameters.list("a", byDefault);
  const index = {
    words: `a whole number from 1 to ${count}`,
    has: (value: number) => Number.isInteger(value) && value >= 1 && value <= count,
  };
  const j = parameters.number("j", count > 1 ? 2 : 1, index) - 1;
  const fixed = [...a, 0].with(j, 0);
  const A = fixed.map((entry) => number(entry));
  if (fixed.every((entry) => entry === 0)) return () => A;
  return (x) => {
    if (x.sizes[j] === -Infinity)
      throw new Halt("undefined", `the rotation divides by unknown ${j + 1}, which is 0`);
    return A.with(j, neg(div(x.dot(A), x.entries[j])));
  };
}

export const rotatingNewton: NewtonMethod = {
  ...SHARED,
  id: "rotating-newton",
  formula: `${ROTATION}\nx' = x - (J(x) + A added to every row) \\ F(x)`,
  begin(context) {
    const { F, J, algebra } = context;
    const rotated = rotation(context);
    return (x) => {
      const A = rotated(x);
      const tilted = J(x).map((entry, _, k) => algebra.add(entry, A[k]));
      return x.sub(tilted.solve(F(x)));
    };
  },
};

/** The point that solves equation i and differs from x in the last unknown only, by Newton's method. */
function solvedForLast<T>({ F, J, algebra }: NewtonContext<T>, x: Vector<T>, i: number): Vector<T> {
  const { sub, div, magnitude, bits } = algebra;
  const last = x.entries.length - 1;
  for (let count = 0, point = x; count < MOST_INNER_STEPS; count++) {
    const slope = J(point).rows[i][last];
    if (magnitude(slope) === -Infinity) break;
    const step = div(F(point).entries[i], slope);
    point = point.with(last, sub(point.entries[last], step));
    // The error left is about the square of the step.
    if (magnitude(step) <= point.size - 0.6 * bits) return point;
  }
  throw new Halt("singular", `equation ${i + 1} cannot be solved for the last unknown from here`);
}

export const rotatingDimensionReducing: NewtonMethod = {
  ...SHARED,
  id: "rotating-dimension-reducing",
  formula:
    `${ROTATION}; y is x without x_n\n` +
    "r_i solves f_i(y, r_i) = 0, and there R_ik = (df_i/dx_k + A_k) / (df_i/dx_n)\n" +
    "d solves sum_k (R_ik - R_nk) d_k = r_i - r_n, for i < n\n" +
    "y' = y + d, x_n' = r_n - sum_k R_nk d_k",
  begin(context) {
    const { J, algebra } = context;
    const { add, sub, div } = algebra;
    const rotated = rotation(context);
    return (x) => {
      const n = x.entries.length - 1;
      const A = rotated(x);
      const points = x.entries.map((_, i) => solvedForLast(context, x, i));
      if (n === 0) return points[0];
      const r = points.map(({ entries }) => entries[n]);
      const R = points.map((point, i) => {
        const gradient = J(point).rows[i];
        if (algebra.magnitude(gradient[n]) === -Infinity) throw new Halt("singular");
        return gradient.slice(0, n).map((slope, k) => div(add(slope, A[k]), gradient[n]));
      });
      const reduced = new Matrix(algebra, R.slice(0, n)).map((entry, _, k) => sub(entry, R[n][k]));
      const d = reduced.solve(new Vector(algebra, r.slice(0, n)).map((entry) => sub(entry, r[n])));
      return x.map((entry, k) => (k < n ? add(entry, d.entries[k]) : sub(r[n], d.dot(R[n]))));
    };
  },
};
