import { InputError } from "../../errors.js";
import type { Settings } from "../form.js";
import { quoted } from "../place.js";

/** 1,234 and 1.234 can each be read two ways. 1,234.5 and 1.234.567 cannot. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[, ']\d{3}){1,99}(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[. ']\d{3}){1,99}(?:,\d*)?$/,
};

type Mark = keyof typeof GROUPED;

/** The decimal mark that a cell shows beyond doubt. */
function markOf(cell: string): Mark | undefined {
  if (EITHER_WAY.test(cell)) return undefined;
  const last = cell[Math.max(cell.lastIndexOf("."), cell.lastIndexOf(","))] as Mark | undefined;
  // A sign that stands twice, as in 1,234,567, is not the mark.
  if (/([.,])\d{3}\1\d{3}$/.test(cell)) return last === "." ? "," : ".";
  return last;
}

/** Gives the function that rewrites any of these cells with a decimal point and no grouping. */
export function plainNumerals(
  cells: readonly string[],
  separator: string,
  { decimalComma, note }: Settings,
): (cell: string) => string {
  const withComma = cells.find((cell) => cell.includes(","));
  if (withComma === undefined && !decimalComma) return (cell) => cell;
  const [point, comma] = [".", ","].map((mark) => cells.find((cell) => markOf(cell) === mark));
  if (point !== undefined && (comma !== undefined || decimalComma)) {
    throw new InputError(
      `${quoted(point)} has a decimal point, but ${comma === undefined ? "--decimal-comma is given" : `${quoted(comma)} has a decimal comma`}; use one of them throughout`,
    );
  }
  if (separator === " " && comma !== undefined && !decimalComma)
    note(`${quoted(comma)} is read with a decimal comma, since spaces separate the numbers`);
  const mark: Mark = point === undefined ? "," : ".";
  const isGrouped = (cell: string): boolean =>
    GROUPED[mark].test(cell) && /[^-+\d]/.test(cell.replace(mark, ""));
  const isShown = point !== undefined || comma !== undefined || decimalComma;
  // A doubtful cell counts as thousands only if another cell is plainly grouped.
  const doubtful = isShown
    ? cells.find((cell) => EITHER_WAY.test(cell) && !cell.includes(mark))
    : withComma;
  const showsGrouping = (cell: string): boolean => isGrouped(cell) && !EITHER_WAY.test(cell);
  if (doubtful !== undefined && !decimalComma && !(isShown && cells.some(showsGrouping))) {
    if (isShown || separator !== ";") {
      throw new InputError(
        `${quoted(doubtful)} may be a decimal or have a thousands separator; write it without one, or give --decimal-comma`,
      );
    }
    note(`${quoted(doubtful)} is read with a decimal comma, since semicolons separate the cells`);
  }
  return (cell) =>
    (isGrouped(cell) ? cell.replace(mark === "," ? /[. ']/g : /[, ']/g, "") : cell).replaceAll(
      ",",
      ".",
    );
}
