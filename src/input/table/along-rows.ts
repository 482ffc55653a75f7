// A table in which each row is a whole polynomial.
import { InputError } from "../../errors.js";
import type { Settings } from "../form.js";
import { isNumeric } from "../list.js";
import { quoted } from "../place.js";
import { familyIn, namesRows, powersOfLabels } from "./labels.js";
import {
  columnOf,
  counts,
  isEmpty,
  isFilled,
  type Layout,
  type Row,
  transposed,
  trimmed,
  wholeIn,
} from "./records.js";

export function alongRows(
  above: Row | undefined,
  given: readonly Row[],
  settings: Settings,
): Layout[] {
  const { note, ascending } = settings;
  const rows = given.filter((row) => !isEmpty(row));
  const labels = above?.cells ?? [];
  const family = familyIn(labels);
  const margin = rows.reduce(
    (least, { cells }) => Math.min(least, cells.findIndex(isFilled)),
    Infinity,
  );
  const first = columnOf(rows, margin);
  const isHeader =
    labels.findLastIndex(isFilled) >= rows[0].cells.findLastIndex(isFilled) && labels.length > 1;
  const hasNames =
    (isHeader && (family ? family.powers[margin] === undefined : namesRows(labels[margin]))) ||
    ((isHeader || rows.length > 1) &&
      first.every((cell) => /^\p{L}/u.test(cell) && !isNumeric(cell)));
  const rowOf = ({ number, cells }: Row): Layout["row"] => ({
    number,
    name: hasNames && !counts(first) ? cells[margin] : undefined,
  });
  if (hasNames) note(`column ${margin + 1} is read as the names or numbers of the rows`);
  if (rows.length > 1)
    note(
      `the ${rows.length} rows are read as a polynomial each, and not as a matrix or one long list`,
    );

  if (above && family) {
    const places = labels.flatMap((_, k) => (family.powers[k] === undefined ? [] : [k]));
    const wide = rows.find(({ cells }) => cells.findLastIndex(isFilled) >= labels.length);
    if (wide)
      throw new InputError(
        `row ${wide.number} has more cells than the labels in row ${above.number}`,
      );
    const holdsNumbers = (label: string, k: number): boolean =>
      !places.includes(k) &&
      !(isFilled(label) && namesRows(label)) &&
      columnOf(rows, k).some(isNumeric);
    const unplaced =
      family.kind === "powers" && !family.powers.includes(0) ? labels.findIndex(holdsNumbers) : -1;
    if (unplaced >= 0)
      throw new InputError(
        `column ${unplaced + 1} may hold the constant term; label it "1", or remove it`,
      );
    labels.forEach((label, k) => {
      if (isFilled(label) && !places.includes(k) && k !== margin)
        note(`column ${k + 1}, ${quoted(label)}, is ignored`);
    });
    const powers = powersOfLabels(
      places.map((k) => labels[k]),
      note,
    );
    if (!powers) note(titleNote(above, ascending));
    return rows.map((row) => {
      const records = places.map((k) => ({ number: k + 1, cells: [row.cells.at(k) ?? ""] }));
      return { records, columns: { re: 0 }, powers, unit: "column", row: rowOf(row) };
    });
  }

  if (above) note(titleNote(above, ascending));
  if (rows.length > 1 && !hasNames) refuseOtherReadings(rows, first, isHeader);
  return rows.map((row) => {
    const cells = transposed([row]).slice(hasNames ? margin + 1 : 0);
    // Dropping an empty cell beside the constant term would shift every power.
    if (rows.length === 1 && isEmpty(cells.at(ascending ? 0 : -1) ?? { number: 0, cells: [] })) {
      throw new InputError(
        `row ${row.number} has an empty cell where the constant term belongs; write 0 there, or remove the separator`,
      );
    }
    const isFull = labels.filter(isFilled).length === row.cells.length;
    const records = isFull ? cells : trimmed(cells);
    return { records, columns: { re: 0 }, unit: "coefficient", row: rowOf(row) };
  });
}

function titleNote({ number, cells }: Row, ascending: boolean | undefined): string {
  const order = ascending
    ? ""
    : "; unless it says otherwise or you give --ascending, the highest power comes first";
  return `row ${number}, ${quoted(cells.filter(isFilled).join(" "))}, is read as a title${order}`;
}

function refuseOtherReadings(
  rows: readonly Row[],
  first: readonly string[],
  isHeader: boolean,
): void {
  const numbers = first.map(wholeIn);
  const sorted = numbers.toSorted((a, b) => a - b);
  const arePowers =
    !numbers.includes(NaN) && sorted[0] === 0 && new Set(numbers).size === numbers.length;
  if (!isHeader && (arePowers || (counts(first) && rows.length > 2))) {
    throw new InputError(
      'the first column may hold powers, row numbers, or the leading coefficients of a polynomial a row; add a header, such as "power,re,im", "row,a,b,c" or "x^2,x,1"',
    );
  }
  const continues = ({ cells }: Row): boolean => cells.length > 1 && cells[cells.length - 1] === "";
  if (
    rows.slice(0, -1).every(continues) &&
    rows[rows.length - 1].cells.length < rows[0].cells.length
  ) {
    throw new InputError(
      "these rows may be one long list, or a polynomial each; put one list in [ ], or end no row with a separator",
    );
  }
}
