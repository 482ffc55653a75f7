import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { isNumeric } from "../list.js";
import { quoted } from "../place.js";
import { namesTwoColumns, powerOfLabel, type Role, roleOf } from "./labels.js";
import type { Row, TableSettings } from "./rows.js";

/** A table as one record for each term, and the cell of a record that holds each part of it. */
export interface Layout {
  readonly records: readonly Row[];
  readonly columns: Partial<Record<Role, number>>;
  /** What the number of a record counts, in messages. */
  readonly unit: "row" | "column" | "coefficient";
}

const isFilled = (cell: string): boolean => cell !== "";

export function isEmpty({ cells }: Row): boolean {
  return !cells.some(isFilled);
}

function trimmed(rows: readonly Row[]): Row[] {
  const isUsed = (row: Row): boolean => !isEmpty(row);
  return rows.slice(Math.max(0, rows.findIndex(isUsed)), rows.findLastIndex(isUsed) + 1);
}

function transposed(rows: readonly Row[]): Row[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkLimit("tokens", width * rows.length);
  return Array.from({ length: width }, (_, k) => ({
    number: k + 1,
    cells: rows.map(({ cells }) => cells.at(k) ?? ""),
  }));
}

/** What tools write for a missing value, and a numeral with a letter for its first digit. */
const NOT_A_TITLE = /^(?:#|(?:nan?|n\/a|inf(?:inity)?|null|none|nil|true|false|missing)$|.[.,]\d)/i;

function isTitle({ cells }: Row): boolean {
  const filled = cells.filter(isFilled);
  if (filled.length === 0) return true;
  const [first] = filled;
  return (
    /^[^\d.+(-]/.test(first) &&
    /[\p{L}]|^[=*_]{3}/u.test(first) &&
    !isNumeric(first) &&
    !NOT_A_TITLE.test(first) &&
    2 * filled.filter(isNumeric).length <= filled.length
  );
}

function isHeader({ cells }: Row): boolean {
  return !cells.some(isNumeric) && cells.some((cell) => roleOf(cell) === "re");
}

function hasLabelAtLeft({ cells }: Row): boolean {
  return cells.length > 2 && roleOf(cells[0]) !== undefined && isNumeric(cells[1]);
}

/** Finds where the coefficients are, below any title. */
export function layoutOf(
  given: readonly Row[],
  separator: string,
  settings: TableSettings,
): Layout {
  const rows = trimmed(given);
  if (rows.length === 0) throw new InputError("there are no coefficients");
  if (hasLabelAtLeft(rows[rows.length - 1])) {
    const [header, ...records] = transposed(
      rows.slice(rows.findIndex(hasLabelAtLeft)).filter((row) => !isEmpty(row)),
    );
    return { ...underHeader(header, trimmed(records), settings), unit: "column" };
  }
  const firstNumbers = rows.findIndex(
    (row) => !isEmpty(row) && row.cells.filter(isFilled).every(isNumeric),
  );
  const headerAt = rows
    .slice(0, firstNumbers < 0 ? undefined : firstNumbers)
    .findLastIndex(isHeader);
  const start = headerAt >= 0 ? headerAt + 1 : rows.findIndex((row) => !isTitle(row));
  const records = trimmed(rows.slice(Math.max(0, start)));
  const above = trimmed(rows.slice(0, Math.max(0, start))).at(-1);
  const labels = above?.cells.filter(isFilled).length ?? 0;
  if (records.length === 0) throw new InputError("there are no coefficients below the header");
  const isNamed = above !== undefined && headerAt >= 0;
  if (isNamed && above.cells.length > 1 && (records.length > 1 || namesTwoColumns(above.cells)))
    return underHeader(above, records, settings);
  if (records.length === 1)
    return oneRow(records[0], isNamed && labels === 1 ? undefined : above, settings);
  if (above && !isNamed && labels === 1 && above.cells.some(roleOf))
    throw new InputError(`row ${above.number} has no label "coefficient" or "re"; add that column`);
  if (above && !isNamed) settings.note(titleNote(above));
  return oneColumn(records, separator, isNamed, settings);
}

function titleNote({ number, cells }: Row): string {
  return `row ${number}, ${quoted(cells.filter(isFilled).join(" "))}, is read as a title`;
}

function underHeader(header: Row, records: readonly Row[], { note }: TableSettings): Layout {
  const columns: Layout["columns"] = {};
  const others: number[] = [];
  header.cells.forEach((cell, k) => {
    const role = roleOf(cell);
    if (role === undefined) others.push(k);
    else if (columns[role] === undefined) columns[role] = k;
    else {
      const both = `${quoted(header.cells[columns[role]])} and ${quoted(cell)}`;
      throw new InputError(`the labels ${both} mean the same; rename or remove one`);
    }
  });
  if (columns.re === undefined) throw new InputError('nothing is labelled "coefficient" or "re"');
  const wide = records.find(({ cells }) => cells.findLastIndex(isFilled) >= header.cells.length);
  if (wide) {
    throw new InputError(
      `row ${wide.number} has more cells than the header; if it has a decimal comma, quote that cell or separate with semicolons`,
    );
  }
  checkLimit("tokens", others.length * records.length);
  for (const k of others) {
    const label = header.cells[k];
    const cells = records.filter((row) => !isEmpty(row)).map((row) => row.cells.at(k) ?? "");
    // pandas and R number the rows in a column with no label.
    const isIndex = label === "" && cells.every((cell, t) => Number(cell) === Number(cells[0]) + t);
    if (!cells.some(isNumeric) && !(cells.some(isPowerLabel) && columns.power === undefined))
      continue;
    if (cells.every(isPowerLabel) && !cells.every(isNumeric) && columns.power === undefined)
      columns.power = k;
    else if (isIndex || columns.power !== undefined)
      note(`column ${k + 1}${label && `, ${quoted(label)},`} is ignored`);
    else {
      throw new InputError(
        `column ${k + 1}, ${quoted(label)}, may hold powers or imaginary parts; label it "power" or "im", or remove it`,
      );
    }
  }
  return { records, columns, unit: "row" };
}

function isPowerLabel(cell: string): boolean {
  return powerOfLabel(cell) !== undefined;
}

function oneRow(row: Row, above: Row | undefined, { note, ascending }: TableSettings): Layout {
  const labels = above?.cells ?? [];
  if (
    above &&
    labels.length > 1 &&
    labels.every(isPowerLabel) &&
    labels.some((label) => label.length > 1)
  )
    return { records: transposed([above, row]), columns: { power: 0, re: 1 }, unit: "column" };
  const hasLabels = labels.filter(isFilled).length === row.cells.length;
  if (above) {
    const order = ascending ? "" : "; the highest power comes first, unless you give --ascending";
    note(titleNote(above) + order);
  }
  const cells = transposed([row]);
  // Dropping an empty cell beside the constant term would shift every power.
  const end = cells[ascending ? 0 : cells.length - 1];
  if (isEmpty(end)) {
    throw new InputError(
      `row ${row.number} has an empty cell where the constant term belongs; write 0 there, or remove the separator`,
    );
  }
  const records = hasLabels ? cells : trimmed(cells);
  return { records, columns: { re: 0 }, unit: "coefficient" };
}

function oneColumn(
  rows: readonly Row[],
  separator: string,
  isLabelled: boolean,
  { note }: TableSettings,
): Layout {
  const column = rows[0].cells.findIndex(isFilled);
  const wide = rows.find(({ cells }) => cells.some((cell, k) => k !== column && isFilled(cell)));
  if (wide === undefined) return { records: rows, columns: { re: column }, unit: "row" };
  // A spreadsheet saves a single column with nothing to show that its commas are decimal.
  const joined = rows.map(({ number, cells }) => ({ number, cells: [cells.join()] }));
  const isRagged = rows.slice(0, -1).some((row) => row.cells.length === 1 && !isEmpty(row));
  const isDecimal = ({ cells }: Row): boolean =>
    /^[+-]?\d*(?:,\d+)?(?:e[+-]?\d+)?$/i.test(cells[0]);
  if (separator === "," && (isLabelled || isRagged) && joined.every(isDecimal)) {
    note(`the comma in row ${wide.number} is read as a decimal comma`);
    return { records: joined, columns: { re: 0 }, unit: "row" };
  }
  throw new InputError(
    `row ${wide.number} makes this more than one row or column; label the columns "power" and "coefficient", or "re" and "im"; or put one list in [ ]${separator === "," ? "; or give --decimal-comma" : ""}`,
  );
}
