// What the tables of states and of scans have in common.
import { Decimal } from "decimal.js";
import { printable } from "../../src/input/place.js";
import { type Heading, labelOf } from "../../src/models/document.js";
import { alignedAtPoint, columns } from "../columns.js";

/** With more names than this, a table has a row for each name rather than a column. */
export const MOST_COLUMNS = 6;

const [USUAL_WIDTH, LONGEST_MEANING] = [100, 28];

export function shown(numeral: string, digits: number): string {
  const [top, bottom] = numeral.split("/");
  const value = numeral.includes("/")
    ? Decimal.clone({ precision: digits }).div(top, bottom)
    : new Decimal(top);
  return value.toSignificantDigits(digits).toString().replace("e+", "e");
}

/** Rows of numerals at `digits`, or in full if two would look alike, with their points lined up. */
export function numberCells(rows: readonly (readonly string[])[], digits: number): string[][] {
  const short = rows.map((row) => row.map((numeral) => shown(numeral, digits)));
  const cells = new Set(short.map(String)).size === rows.length ? short : rows;
  const aligned = cells[0].map((_, k) => alignedAtPoint(cells.map((row) => row[k])));
  return cells.map((_, j) => aligned.map((column) => column[j]));
}

export function labels(heading: Heading, names: readonly string[]): string[] {
  return names.map((name) => printable(labelOf(heading, name)));
}

export function paragraphs(...sections: readonly string[]): string {
  return sections.filter((section) => section !== "").join("\n");
}

/**
 * A row for each variable, with its meaning and unit, and a column for each state, whose cells go with
 * `above`, the variables and `below`. States that the terminal has no room for start another table.
 */
export function rowForEachName(
  { variables, units, meanings = {} }: Heading,
  states: readonly (readonly string[])[],
  above: readonly string[],
  below: readonly string[],
): string {
  const textOf = (texts: Readonly<Record<string, string>>, name: string): string => {
    const text = Object.hasOwn(texts, name) ? printable(texts[name]) : "";
    return text.length > LONGEST_MEANING ? `${text.slice(0, LONGEST_MEANING - 1)}…` : text;
  };
  const padded = (cells: readonly string[]): string[] => [
    ...above.map(() => ""),
    ...cells,
    ...below.map(() => ""),
  ];
  const margin = [
    [...above, ...variables, ...below],
    ...[meanings, units].map((texts) => padded(variables.map((name) => textOf(texts, name)))),
  ].filter((column) => column.some(Boolean));
  const widthOf = (table: readonly (readonly string[])[]): number =>
    table.reduce((sum, column) => sum + 2 + Math.max(...column.map(({ length }) => length)), -2);
  const tables = [[...margin]];
  for (const cells of states.map((state) => state.map((cell) => cell.trim()))) {
    const [from, to] = [above.length, above.length + variables.length];
    const column = [
      ...cells.slice(0, from),
      ...alignedAtPoint(cells.slice(from, to)),
      ...cells.slice(to),
    ];
    const table = tables[tables.length - 1];
    if (
      table.length > margin.length &&
      widthOf([...table, column]) > (process.stdout.columns || USUAL_WIDTH)
    )
      tables.push([...margin, column]);
    else table.push(column);
  }
  return paragraphs(
    ...tables.map((table) => columns(table[0].map((_, k) => table.map((column) => column[k])))),
  );
}

export function conservedTable(
  laws: readonly { law: string; totals: readonly string[] }[],
  digits: number,
): string {
  const rows = laws.map(({ law, totals }) => [
    totals.map((total) => shown(total, digits)).join(" to "),
    law,
  ]);
  return laws.length === 0 ? "" : columns([["total", "conserved"], ...rows]);
}
