// Ranges that are proven to hold every state.
import { compile } from "../../formula/compile.js";
import type { Term } from "../../formula/graph.js";
import { exact } from "../../number/exact.js";
import { cleared, echelon, type Vector } from "../../algebra/linear.js";
import { type Box, DOUBLES, precisionOf } from "../../systems/box/precision.js";
import { propagation } from "../../systems/box/propagation.js";
import type { Face } from "./face.js";

const doubles = precisionOf(DOUBLES);

/**
 * A combination of the rows in which `target` is positive, and none of the `open` columns negative: a
 * balance of all that flows in with all that is lost. By the simplex method with Bland's rule (1977).
 */
function balanceOf(
  rows: readonly Vector[],
  open: readonly number[],
  target: number,
): Vector | undefined {
  const basis = echelon(rows, [target, ...open]);
  if (basis.at(0)?.column !== target) return undefined;
  let [balance, others] = [basis[0].row, basis.slice(1)];
  for (;;) {
    const entering = open.find((k) => balance[k] < 0n);
    if (entering === undefined) return balance;
    const leaving = others
      .filter(({ row }) => row[entering] > 0n)
      .sort((a, b) => a.column - b.column)
      .at(0);
    if (!leaving) return undefined;
    const { row } = leaving;
    balance = cleared(balance, row, entering);
    others = others.map((other) =>
      other === leaving
        ? { column: entering, row }
        : { ...other, row: cleared(other.row, row, entering) },
    );
  }
}

/** A part of the box, perhaps still infinite, that holds all the states in it. Nothing, if there is none. */
export function provenBox(
  face: Face,
  constraints: readonly Term[],
  given: Box<number>,
): Box<number> | undefined {
  const { graph, columns } = face;
  const terms = columns.map((column) => face.bounded(column));
  const rangesOn = compile(terms, doubles.ranges);
  const balances: Term[] = [];
  const settled = new Set<number>();
  for (let box: Box<number> | undefined = given; ;) {
    box = propagation(doubles, [...constraints, ...balances])(box) as Box<number> | undefined;
    if (!box || box.every(({ low, high }) => high - low < Infinity)) return box;
    const sides = rangesOn(box) as Box<number>;
    const [open, free] = [true, false].map((hasFloor) =>
      [...sides.keys()].filter(
        (k) => sides[k].high - sides[k].low === Infinity && sides[k].low > -Infinity === hasFloor,
      ),
    );
    const rows = echelon(face.independent, [...free, ...columns.keys()]).flatMap(
      ({ column, row }) => (free.includes(column) ? [] : [row]),
    );
    const known = balances.length;
    for (const target of open) {
      const balance = settled.has(target) ? undefined : balanceOf(rows, open, target);
      if (!balance) continue;
      for (const k of open) if (balance[k] > 0n) settled.add(k);
      balances.push(
        terms.reduce(
          (sum, term, k) =>
            graph.add(sum, graph.mul(graph.exact(exact(balance[k], 0n, balance[target])), term)),
          graph.zero,
        ),
      );
    }
    if (balances.length === known) return box;
  }
}
