import { InputError } from "../../errors.js";
import type { Settings } from "../form.js";
import { isNumeric, matrixError } from "../list.js";
import { quoted } from "../place.js";
import { alongRows } from "./along-rows.js";
import { familyIn, namesTwoColumns, powersOfLabels, roleOf } from "./labels.js";
import {
  counts,
  isEmpty,
  isFilled,
  type Layout,
  type Row,
  transposed,
  trimmed,
} from "./records.js";
import { underHeader } from "./under-header.js";

/** What tools write for a missing value, a numeral with a letter for its first digit, and a constant. */
const NOT_A_TITLE =
  /^(?:#(?!$)|(?:nan?|n\/a|inf(?:inity)?|null|none|nil|true|false|missing|pi|π)$|.[.,]\d|(?:sqrt|exp|log|sin|cos)\(\d)/i;

function isTitle({ cells }: Row): boolean {
  const filled = cells.filter(isFilled);
  if (filled.length === 0) return true;
  const [first] = filled;
  const opensWithWord = /^[^\d.+(-]/.test(first) || /^\(?\d*[a-z ]{3}/i.test(first);
  return (
    opensWithWord &&
    /[\p{L}]|^[=*_]{3}|^#$/u.test(first) &&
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

/** A header that looks like numbers: `1,x,x^2`, or the `,0` and `0,1,2` that pandas gives to columns. */
function isNumberedHeader({ cells }: Row, below: readonly Row[]): boolean {
  const next = below.find((row) => !isEmpty(row));
  if (next === undefined) return false;
  if (cells.length > 1 && powersOfLabels(cells.filter(isFilled))) return true;
  if (cells[0] === "" && isFilled(next.cells[0]))
    return cells.slice(1, cells.findLastIndex(isFilled) + 1).every(isFilled);
  if (cells.length > 2) return cells[0] === "0" && counts(cells);
  const isReal = (row: Row): boolean =>
    row.cells.length === 1 && /^[^ij]*\.[^ij]*$|^$/.test(row.cells[0]);
  if (cells.length > 1 || !below.every(isReal)) return false;
  // A tool that writes 2.0 would have written a coefficient 0 as 0.0.
  return cells[0] === "0"
    ? below.some((row) => row.cells[0].endsWith(".0"))
    : /^[ijI]$/.test(cells[0]);
}

/** Finds where the coefficients are, below any title. There are several layouts if each row is a polynomial. */
export function layoutsOf(
  given: readonly Row[],
  separator: string,
  settings: Settings,
): [layouts: Layout[], headings: string[]] {
  const rows = trimmed(given);
  if (rows.length === 0) throw new InputError("there are no coefficients");
  const textOf = (some: readonly Row[]): string[] =>
    some.map(({ cells }) => cells.filter(isFilled).join(", ")).filter(isFilled);
  if (rows.length === 1 && isHeader(rows[0]))
    throw new InputError("there are no coefficients below the header");
  const last = rows[rows.length - 1];
  const sideways = hasLabelAtLeft(last)
    ? rows.slice(rows.findIndex(hasLabelAtLeft)).filter((row) => !isEmpty(row))
    : [];
  if (
    sideways.length > 0 &&
    !familyIn(rows.at(-2)?.cells ?? []) &&
    sideways.every(hasLabelAtLeft)
  ) {
    const [header, ...records] = transposed(sideways);
    const layout = underHeader(header, trimmed(records), settings);
    return [
      [{ ...layout, unit: "column" }],
      [...textOf(rows.filter(({ number }) => number < sideways[0].number)), ...header.cells],
    ];
  }
  const labelled = termsDownTheSide(rows, settings);
  if (labelled) return [[labelled], []];

  const firstNumbers = rows.findIndex(
    (row) => !isEmpty(row) && row.cells.filter(isFilled).every(isNumeric),
  );
  const headerAt = rows
    .slice(0, firstNumbers < 0 ? undefined : firstNumbers)
    .findLastIndex(isHeader);
  let start =
    headerAt >= 0
      ? headerAt + 1
      : Math.max(
          0,
          rows.findIndex((row) => !isTitle(row)),
        );
  const isNumbered = headerAt < 0 && isNumberedHeader(rows[start], rows.slice(start + 1));
  if (isNumbered) start++;
  const records = trimmed(rows.slice(start));
  if (records.length === 0) throw new InputError("there are no coefficients below the header");
  const above = trimmed(rows.slice(0, start)).at(-1);
  const heading =
    above &&
    ({ row: above, kind: headerAt >= 0 ? "named" : isNumbered ? "numbered" : "unknown" } as const);
  return [layoutsBelow(heading, records, separator, settings), textOf(rows.slice(0, start))];
}

/** `x^2,1` or `a0,2` on each row. */
function termsDownTheSide(rows: readonly Row[], { note }: Settings): Layout | undefined {
  const isTerm = ({ cells }: Row): boolean => cells.length === 2 && isNumeric(cells[1]);
  if (!isTerm(rows[rows.length - 1]) || rows.length > 100_000) return undefined;
  const records = rows.slice(rows.findIndex(isTerm)).filter((row) => !isEmpty(row));
  const powers =
    records.every(isTerm) &&
    powersOfLabels(
      records.map(({ cells }) => cells[0]),
      note,
    );
  return powers ? { records, columns: { re: 1 }, powers, unit: "row" } : undefined;
}

interface Heading {
  readonly row: Row;
  /** Whether it has a known label for the coefficients, or else looks like numbers. */
  readonly kind: "named" | "numbered" | "unknown";
}

/** Between spaces, the words of a title such as `Run 1 of x` would pass for labels. */
function isSentence({ cells }: Row, records: readonly Row[]): boolean {
  if (cells.length < 2 || namesTwoColumns(cells)) return false;
  const members = familyIn(cells)?.powers.filter((power) => power !== undefined);
  if (members === undefined) return records.length === 1 && !isLettered(cells);
  return 2 * members.length <= cells.length && cells.length !== records[0].cells.length;
}

function isLettered(cells: readonly string[]): boolean {
  return cells.join("").toLowerCase().includes("abc");
}

function layoutsBelow(
  heading: Heading | undefined,
  records: readonly Row[],
  separator: string,
  settings: Settings,
): Layout[] {
  const width = records[0].cells.findLastIndex(isFilled) + 1;
  const filled = records[0].cells.filter(isFilled).length;
  let above = heading?.row;
  // A printed data frame, and R's write.table, have no label at all over the row numbers.
  if (above && separator !== "," && above.cells.length === width - 1 && records.length > 1) {
    const first = records.filter((row) => !isEmpty(row)).map(({ cells }) => cells[0]);
    if (counts(first)) above = { ...above, cells: ["", ...above.cells] };
  }
  if (above && separator === " " && heading?.kind !== "numbered" && isSentence(above, records)) {
    const title = { ...above, cells: [above.cells.join(" ")] };
    return layoutsBelow({ row: title, kind: "unknown" }, records, separator, settings);
  }
  const labels = above?.cells.filter(isFilled) ?? [];
  // NumPy's savetxt puts a header such as x^2,x,1 over a single column.
  const isColumn = records.length > 1 && records.every(({ cells }) => cells.length === 1);
  const powers =
    isColumn && labels.length === records.length && powersOfLabels(labels, settings.note);
  if (powers) return [{ records, columns: { re: 0 }, powers, unit: "row" }];
  const isAcross =
    !isColumn &&
    (isLettered(labels) ||
      (above && familyIn(above.cells) !== undefined && !namesTwoColumns(above.cells)));
  if (above && !isAcross && above.cells.length > 1) {
    const isNamed =
      heading?.kind === "named" && (records.length > 1 || namesTwoColumns(above.cells));
    const spansRecords =
      filled > 1 && [above.cells.length, above.cells.findLastIndex(isFilled) + 1].includes(width);
    const isNarrow =
      filled === 2 ||
      (filled === 3 && above.cells[0] === "" && !counts(labels)) ||
      labels.some((label) => roleOf(label) === "power");
    if (isNamed || (records.length > 1 && spansRecords && isNarrow))
      return [underHeader(above, records, settings)];
  }
  const isNamed = heading?.kind === "named" && labels.length === 1;
  if (above && labels.length === 1 && width === 1 && !isFilled(above.cells[0]))
    throw new InputError(`row ${records[0].number} has nothing under ${quoted(labels[0])}`);
  if (above && isNamed && records[0].number > above.number + 1 && !records.some(isEmpty))
    settings.note(
      `the empty row under ${quoted(labels[0])} is read as spacing, and not as a coefficient`,
    );
  const isSquare =
    filled > 2 &&
    records.length === filled &&
    records.every(({ cells }) => cells.length === filled);
  if (separator === " " && !above && isSquare) throw matrixError();
  if (records.length === 1 || isAcross || filled > 2)
    return alongRows(isNamed ? undefined : above, records, settings);
  if (above && !isNamed && labels.length === 1 && above.cells.some(roleOf))
    throw new InputError(`row ${above.number} has no label "coefficient" or "re"; add that column`);
  if (above && !isNamed)
    settings.note(
      `row ${above.number}, ${quoted(labels.join(" "))}, is read as a title${heading?.kind === "numbered" ? ", and not as a coefficient" : ""}`,
    );
  return [oneColumn(records, separator, isNamed, settings)];
}

function oneColumn(
  rows: readonly Row[],
  separator: string,
  isLabelled: boolean,
  { note }: Settings,
): Layout {
  const column = rows[0].cells.findIndex(isFilled);
  const wide = rows.find(({ cells }) => cells.some((cell, k) => k !== column && isFilled(cell)));
  const first = rows[0].cells[column];
  const isOdd =
    !isLabelled && (first === "0" || (rows.length > 3 && /^(?:[2-9]|\d\d+)$/.test(first)));
  if (isOdd && rows.every(({ cells }, k) => k === 0 || cells.at(column)?.includes(".")))
    note(
      `${first}, in row ${rows[0].number}, is read as a coefficient; if it is a name or the degree, remove it`,
    );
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
    `row ${wide.number} makes this more than one row or column, or a matrix; label the columns "power" and "coefficient", or "re" and "im", or "x" and "1" for a polynomial a row; or put one list in [ ]${separator === "," ? "; or give --decimal-comma" : ""}`,
  );
}
