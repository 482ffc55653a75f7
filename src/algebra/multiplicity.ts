// The multiplicity of a solution, from the ranks of Macaulay's matrices (Dayton and Zeng 2005).
import { Algebraic } from "./algebraic.js";
import { BeyondAlgebra } from "./budget.js";
import { constant, type Multivariate, partial } from "./multivariate.js";

/** Each entry's sign is proven, so only small matrices are worth it. */
const MOST_COLUMNS = 60;

/** A sparse row, by the powers of its monomials. */
type Row = Map<string, Algebraic>;

/**
 * Up to each order, the Taylor series of the equations' multiples leave some dimensions free. Once an
 * order adds none, their number is the multiplicity. Nothing, if that has not happened soon.
 */
export function multiplicityAt(
  equations: readonly Multivariate[],
  values: readonly Algebraic[],
): number | undefined {
  let monomials = [values.map(() => 0)];
  try {
    for (let free = 1; ;) {
      const raised = monomials.flatMap((powers) =>
        powers.map((power, k) => powers.with(k, power + 1)),
      );
      const all = new Map([...monomials, ...raised].map((powers) => [powers.join(), powers]));
      if (all.size > MOST_COLUMNS) return undefined;
      const rows = equations.flatMap((f) => {
        const series = [...all.values()].flatMap((powers) => {
          const coefficient = taylorCoefficient(f, powers, values);
          return coefficient.sign() === 0 ? [] : [{ powers, coefficient }];
        });
        return monomials.map((shift): Row => {
          const terms = series.map(
            ({ powers, coefficient }) =>
              [powers.map((power, k) => power + shift[k]).join(), coefficient] as const,
          );
          return new Map(terms.filter(([key]) => all.has(key)));
        });
      });
      const next = all.size - rankOf(rows);
      if (next === free) return free;
      [free, monomials] = [next, [...all.values()]];
    }
  } catch (error) {
    if (error instanceof BeyondAlgebra) return undefined;
    throw error;
  }
}

function taylorCoefficient(
  f: Multivariate,
  powers: readonly number[],
  values: readonly Algebraic[],
): Algebraic {
  let [numerator, factorial] = [f, 1n];
  powers.forEach((power, k) => {
    for (let j = 1; j <= power; j++)
      [numerator, factorial] = [partial(numerator, k), factorial * BigInt(j)];
  });
  return Algebraic.at({ numerator, denominator: constant(factorial) }, values);
}

/** No entry of a row is 0. The shortest row is the next pivot, which keeps the others short. */
function rankOf(given: readonly Row[]): number {
  let rank = 0;
  for (let rows = given; (rows = rows.filter(({ size }) => size > 0)).length > 0; rank++) {
    const [pivot, ...others] = rows.toSorted((a, b) => a.size - b.size);
    const [[column, lead], ...tail] = pivot;
    for (const row of others) {
      const factor = row.get(column)?.div(lead).neg();
      row.delete(column);
      if (!factor) continue;
      for (const [key, entry] of tail) {
        const sum = row.get(key)?.add(entry.mul(factor));
        if (sum?.sign() === 0) row.delete(key);
        else row.set(key, sum ?? entry.mul(factor));
      }
    }
    rows = others;
  }
  return rank;
}
