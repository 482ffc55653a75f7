// Narrows a box by linear programs. Each product lies between the four planes of McCormick (1976), and
// the equations stay exact, so large terms that cancel between equations do no harm. Every bound is
// proven from the program's multipliers, in interval arithmetic (Neumaier and Shcherbina 2004).
import { compile } from "../../formula/compile.js";
import type { Graph, Term } from "../../formula/graph.js";
import { doubleEnds } from "../../number/balls/ends.js";
import { type Range, rangeArithmetic } from "../../number/balls/ranges.js";
import { type Form, linearFormOf } from "./linear-form.js";
import { type Box, pointRange } from "./precision.js";
import type { Contractor } from "./propagation.js";
import { type Constraint, Simplex } from "./simplex.js";

const R = rangeArithmetic(doubleEnds);
const ZERO = R.between(0, 0);

/** An end is not worth a program if some feasible point lies within this share of the width from it. */
const NEAR = 0.03;

/** At every solution in the box, Σ coefficient column lies in `range`. */
interface Row {
  readonly terms: readonly (readonly [column: number, coefficient: number])[];
  readonly range: Range<number>;
}

function equationRow(form: Form, sides: Box<number>): Row {
  const terms = [...form].map(([k, { low, high }]) => [k, low / 2 + high / 2] as const);
  const slack = terms.map(([k, middle]) =>
    R.mul(R.sub(pointRange(middle), form.get(k) ?? ZERO), sides[k]),
  );
  return { terms, range: slack.reduce((sum, part) => R.add(sum, part), ZERO) };
}

/** z - b x - a y = (x - a)(y - b) - a b, at each corner (a, b). */
function productRows([z, x, y]: readonly number[], sides: Box<number>): Row[] {
  return [sides[x].low, sides[x].high].flatMap((a) =>
    [sides[y].low, sides[y].high].map((b) => ({
      terms: [
        [z, 1],
        [x, -b],
        [y, -a],
      ] as const,
      range: R.sub(
        R.mul(R.sub(sides[x], pointRange(a)), R.sub(sides[y], pointRange(b))),
        R.mul(pointRange(a), pointRange(b)),
      ),
    })),
  );
}

/** The row over columns that run from 0 to 1, with 1 as its greatest coefficient. */
function normalised({ terms, range }: Row, sides: Box<number>): Constraint & { scale: number } {
  const coefficients = new Float64Array(sides.length);
  let offset = 0;
  for (const [k, c] of terms) {
    coefficients[k] += c * (sides[k].high - sides[k].low);
    offset += c * sides[k].low;
  }
  const scale =
    1 / (terms.reduce((most, [k]) => Math.max(most, Math.abs(coefficients[k])), 0) || 1);
  for (let k = 0; k < coefficients.length; k++) coefficients[k] *= scale;
  return {
    coefficients,
    low: (range.low - offset) * scale,
    high: (range.high - offset) * scale,
    scale,
  };
}

export interface Relaxation {
  readonly contract: Contractor<number>;
  /** The usual time of the contractions of one box. */
  readonly nanoseconds: number;
}

export function relaxation(graph: Graph, equations: readonly Term[]): Relaxation {
  const { columns, rows: forms, products } = linearFormOf(graph, equations, R);
  const rangesOn = compile(columns, R);

  const contract: Contractor<number> = (box) => {
    const given = rangesOn(box);
    const isFinite = given.map(({ low, high }) => Number.isFinite(high - low));
    const rows = [
      ...forms.map((form) => equationRow(form, given)),
      ...products.flatMap((product) => productRows(product, given)),
    ].filter(
      ({ terms, range }) =>
        terms.every(([k, c]) => isFinite[k] && Number.isFinite(c)) &&
        Number.isFinite(range.high - range.low),
    );
    const constraints = rows.map((row) => normalised(row, given));
    const simplex = new Simplex(columns.length, constraints);
    const sides = [...given];

    /** Holds `weight` times a column: the rows' multiples, and what they leave of it. */
    const enclosure = (
      multipliers: ReadonlyMap<number, number>,
      column: number,
      weight: number,
    ): Range<number> => {
      const rest = new Map([[column, pointRange(weight)]]);
      let total = ZERO;
      for (const [i, multiplier] of multipliers) {
        const y = i < 0 ? 0 : multiplier * constraints[i].scale;
        if (y === 0 || !Number.isFinite(y)) continue;
        total = R.add(total, R.mul(pointRange(y), rows[i].range));
        for (const [k, c] of rows[i].terms)
          rest.set(k, R.sub(rest.get(k) ?? ZERO, R.mul(pointRange(y), pointRange(c))));
      }
      for (const [k, coefficient] of rest) total = R.add(total, R.mul(coefficient, sides[k]));
      return total;
    };

    const reached = box.map(() => ({ least: 1, most: 0 }));
    for (const sign of [1, -1] as const) {
      for (const [j, { least, most }] of reached.entries()) {
        const weight = sign / (given[j].high - given[j].low);
        if (!isFinite[j] || !Number.isFinite(weight) || (sign > 0 ? least : 1 - most) < NEAR)
          continue;
        const { multipliers, isFeasible } = simplex.minimise(j, sign);
        if (!isFeasible)
          return R.signOf(enclosure(multipliers, j, 0)) === 0
            ? sides.slice(0, box.length)
            : undefined;
        const bound = R.div(enclosure(multipliers, j, weight), pointRange(weight));
        if (bound.low <= bound.high) sides[j] = R.overlap(sides[j], bound);
        if (sides[j] === R.empty) return undefined;
        reached.forEach((seen, k) => {
          seen.least = Math.min(seen.least, simplex.values[k]);
          seen.most = Math.max(seen.most, simplex.values[k]);
        });
      }
    }
    return sides.slice(0, box.length);
  };
  const entries = (forms.length + 4 * products.length) * columns.length;
  return { contract, nanoseconds: equations.length * (300_000 + 8 * entries * columns.length) };
}
