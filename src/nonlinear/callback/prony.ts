import { Complex } from "complex.js";
import { solveDocumentSync } from "../../solver/solve.js";
import { type Moments, MOST_POINTS } from "./contour.js";

/** A zero, or with a negative order a pole, in the disc of a box. */
export interface Weighted {
  readonly w: Complex;
  readonly order: number;
}

/** The solution of a small system, each of whose rows ends in its right side, by Gauss and Jordan. */
function solved(given: readonly Complex[][]): Complex[] {
  const rows = [...given];
  for (let k = 0; k < rows.length; k++) {
    const best = rows.reduce((p, row, i) => (i > k && row[k].abs() > rows[p][k].abs() ? i : p), k);
    const pivot = rows[best].map((a) => a.div(rows[best][k]));
    rows[best] = rows[k];
    rows.forEach(
      (row, i) => (rows[i] = i === k ? pivot : row.map((a, j) => a.sub(row[k].mul(pivot[j])))),
    );
  }
  return rows.map((row) => row[rows.length]);
}

/** The monic polynomial of a degree, constant first, whose recurrence all the moments obey, if there is one. */
function annihilator({ sums, error }: Moments, degree: number): Complex[] | undefined {
  const windows = sums.slice(degree).map((_, k) => sums.slice(k, k + degree + 1));
  const coefficients = [...solved(windows.slice(0, degree)).map((c) => c.neg()), Complex.ONE];
  const fits = windows.every(
    (window) =>
      window.reduce((sum, s, j) => sum.add(s.mul(coefficients[j])), Complex.ZERO).abs() <
      16 * error * 2 ** degree,
  );
  return fits && coefficients.every((c) => c.abs() < 2 ** (degree + 1)) ? coefficients : undefined;
}

/**
 * The fewest points with whole orders that have these moments (Prony 1795; Kravanja and Van Barel
 * 2000). A zero and a pole cancel in the count, but not in the higher moments.
 */
export function pointsOf(moments: Moments): Weighted[] | undefined {
  for (let degree = 0; degree <= MOST_POINTS; degree++) {
    const coefficients = annihilator(moments, degree);
    if (coefficients === undefined) continue;
    if (degree === 0) return [];
    const { roots } = solveDocumentSync(coefficients, { ascending: true, digits: 12 });
    const points = roots.map(({ re, im }) => new Complex(Number(re), Number(im)));
    let powers = points.map(() => Complex.ONE);
    const vandermonde = points.map((_, k) => {
      const row = [...powers, moments.sums[k]];
      powers = powers.map((power, j) => power.mul(points[j]));
      return row;
    });
    const weights = solved(vandermonde);
    const orders = weights.map(({ re }) => Math.round(re));
    const areWhole = weights.every(
      (weight, j) => orders[j] !== 0 && weight.sub(orders[j]).abs() < 0.01,
    );
    return areWhole && points.length === degree
      ? points.map((w, j) => ({ w, order: orders[j] }))
      : undefined;
  }
  return undefined;
}
