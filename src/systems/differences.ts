// What can be learnt of a function in doubles from its values at nearby points.
import type { Rows } from "./algebra/algebra.js";
import type { Equations } from "./system.js";

type Values = (x: readonly number[]) => number[];

/** √ε balances the error of a forward difference against that of its rounding. */
const INCREMENT = 2 ** -26;

/** A residual counts as rounding if 2^8 units in the last place of x would change it as much. */
const NEGLIGIBLE = 2 ** -44;

/** Terms may be far larger at the start than at the root, so what they excuse has a limit. */
const MOST_NOISE = 1e-10;

/**
 * An increment relative to its unknown is lost to rounding as that nears 0, so it has a floor: a
 * thousandth of the start, and a larger one for a column that shows no change at all. The
 * difference is taken backwards where forwards leaves the domain.
 */
export function differenceJacobian(
  F: Values,
  x: readonly number[],
  Fx: readonly number[],
  start: Float64Array,
): Rows<number> {
  const columns = x.map((entry, j) => {
    const columnFor = (size: number): number[] => {
      const moved = entry + INCREMENT * size;
      return F(x.with(j, moved)).map((value, i) => (value - Fx[i]) / (moved - entry));
    };
    const size = Math.max(Math.abs(entry), Math.min(1, Math.abs(start[j]) / 1024 || 1));
    let column = columnFor(size);
    for (const longer of [1, 1 / INCREMENT])
      if (longer > size && column.every((slope) => slope === 0)) column = columnFor(longer);
    return column.every(Number.isFinite) ? column : columnFor(-size);
  });
  return Fx.map((_, i) => columns.map((column) => column[i]));
}

/** How much each equation changes if the unknowns move by these sizes, in two unrelated directions. */
function sensitivities(
  F: Values,
  x: readonly number[],
  Fx: ArrayLike<number>,
  sizes: readonly number[],
): number[] {
  const [one, other] = [1, 2].map((turn) =>
    F(x.map((entry, j) => entry + INCREMENT * sizes[j] * Math.cos(turn * (j + 1) ** 2))),
  );
  const change = (moved: number[], i: number): number => Math.abs(moved[i] - Fx[i]) || 0;
  return one.map((_, i) => Math.max(change(one, i), change(other, i)) / INCREMENT);
}

/**
 * The errors inside a function cannot be seen. An equation may keep what the rounding of x explains,
 * or that of terms as large as they were at the start.
 */
export function rootTestFor(
  F: Values,
  start: readonly number[],
  Fstart: Float64Array,
): Equations<number>["vanishAt"] {
  let noise: number[] | undefined;
  return (x) => {
    const typical = start.map((entry) => Math.abs(entry) || 1);
    noise ??= sensitivities(F, start, Fstart, typical).map((change, i) =>
      Math.min(MOST_NOISE, NEGLIGIBLE * Math.max(change, Math.abs(Fstart[i]))),
    );
    const [Fx, allowed] = [F(x), noise];
    if (Fx.every((value, i) => Math.abs(value) <= allowed[i])) return true;
    return sensitivities(F, x, Fx, x).every(
      (change, i) => change < Infinity && Math.abs(Fx[i]) <= allowed[i] + NEGLIGIBLE * change,
    );
  };
}
