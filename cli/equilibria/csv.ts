import {
  type Equilibria,
  type Equilibrium,
  type Scan,
  scannedName,
} from "../../src/models/document.js";

/** One row for each state, and one with empty cells for a point that has none. Names need no quoting. */
export function csvText(result: Equilibria | Scan): string {
  const { variables } = result;
  const scanned = "points" in result ? result.scanned.map(({ parameter }) => parameter) : [];
  const cellsOf = (found?: Equilibrium): unknown[] => [
    ...variables.map((name) => found?.state[name]),
    found?.multiplicity,
    found?.stability,
  ];
  const rows =
    "points" in result
      ? result.points.flatMap(({ parameters, equilibria }) =>
          (equilibria.length > 0 ? equilibria : [undefined]).map((found) => [
            ...scanned.map((name) => parameters[name]),
            ...cellsOf(found),
          ]),
        )
      : result.equilibria.map(cellsOf);
  const head = [
    ...scanned.map((name) => scannedName(result, name)),
    ...variables,
    "multiplicity",
    "stability",
  ];
  return [head, ...rows].map((row) => `${row.join(",")}\n`).join("");
}
