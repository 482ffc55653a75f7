import type { Equilibria, Ranges } from "../../src/models/document.js";
import { columns, counted } from "../columns.js";
import {
  conservedTable,
  labels,
  MOST_COLUMNS,
  numberCells,
  paragraphs,
  rowForEachName,
  shown,
} from "./cells.js";

const REASONS = { complex: "complex", negative: "negative", pole: "at a cancelled pole" };

function stateTable(result: Equilibria): string {
  const { variables, equilibria, digits } = result;
  if (equilibria.length === 0) return "";
  const cells = numberCells(
    equilibria.map(({ state }) => variables.map((name) => state[name])),
    digits,
  );
  const rows = [
    [...labels(result, variables), "multiplicity", "stability"],
    ...equilibria.map(({ multiplicity, stability }, j) => [
      ...cells[j],
      String(multiplicity ?? "over 1"),
      stability ?? "",
    ]),
  ].map((row) =>
    equilibria.every(({ stability }) => stability === null) ? row.slice(0, -1) : row,
  );
  if (variables.length <= MOST_COLUMNS) return columns(rows);
  const states = rows.slice(1).map((row, j) => [`state ${j + 1}`, ...row]);
  return rowForEachName(result, states, [""], rows[0].slice(variables.length));
}

export function equilibriaText(result: Equilibria): string {
  const { equilibria, setAside, others = [], degree, digits } = result;
  const otherRows = others.map(({ reason, of, re, im, multiplicity }) => [
    REASONS[reason],
    of,
    shown(re, digits),
    im === "0" ? "" : shown(im, digits),
    String(multiplicity),
  ]);
  const head = ["set aside", "value of", "real part", "imaginary part", "multiplicity"];
  const counts = (["complex", "negative", "pole"] as const)
    .filter((reason) => setAside[reason] > 0)
    .map((reason) => `${setAside[reason]} ${REASONS[reason]}`);
  const hint = result.others ? "" : " (--all lists them)";
  const aside = counts.length > 0 ? `; roots set aside: ${counts.join(", ")}${hint}` : "";
  const states =
    equilibria.length > 0 ? counted(equilibria.length, "steady state") : "No steady state";
  const method = result.searched ? "" : ` Degree ${degree}${aside}.`;
  const verdict =
    result.status === "certified"
      ? `${states}${rangesText(" with", result.within)}, certified to ${counted(digits, "digit")}.${method}`
      : `Partial, with ${counted(equilibria.length, "proven state")}: ${result.reason}.`;
  const continua = (result.continua ?? []).map(({ through }) => {
    const values = Object.entries(through).map(
      ([name, value]) => `${name} = ${shown(value, digits)}`,
    );
    return `A continuum of states passes through ${values.join(", ")}.\n`;
  });
  return paragraphs(
    stateTable(result),
    continua.join(""),
    conservedTable(
      (result.conserved ?? []).map(({ law, total }) => ({ law, totals: [total] })),
      digits,
    ),
    otherRows.length > 0 ? columns([head, ...otherRows]) : "",
    `${verdict}\n${result.status === "partial" && result.searched ? `${rangesText("The list is complete for", result.searched)}.\n` : ""}`,
  );
}

function rangesText(opening: string, ranges: Ranges = {}): string {
  const each = Object.entries(ranges).map(
    ([name, [low, high]]) => `${name} from ${low ?? "-∞"} to ${high ?? "∞"}`,
  );
  return each.length === 0 ? "" : `${opening} ${each.join(", ")}`;
}
