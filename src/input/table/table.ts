import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import {
  columnsOf,
  fromScientificParts,
  parseDecimal,
  type Scientific,
} from "../../number/exact.js";
import { fromAscending, fromTerms, type Polynomial } from "../../polynomial/polynomial.js";
import { scientificOf } from "../coefficients.js";
import { quoted, within } from "../place.js";
import { plainNumerals } from "./decimal-mark.js";
import { powerOfLabel } from "./labels.js";
import { isEmpty, type Layout, layoutOf } from "./layout.js";
import { type Row, rowsOf, type TableSettings } from "./rows.js";

/** The polynomial in a table, or in a bare list, which is a table of one row. */
export function readTable(text: string, settings: TableSettings): Polynomial {
  const [rows, separator] = rowsOf(text, settings);
  const layout = layoutOf(rows, separator, settings);
  const { columns, unit } = layout;
  const { power, re = 0, im } = columns;
  const records = withoutSpacing(layout);
  checkLimit("degree", records.length - 1);

  const cellsAt = (column: number): string[] => records.map(({ cells }) => cells.at(column) ?? "");
  const [powerCells, reCells, imCells] = [power, re, im].map((k) =>
    k === undefined ? [] : cellsAt(k),
  );
  const isLabelled = powerCells.some((cell) => cell !== "1" && powerOfLabel(cell) !== undefined);
  const plain = plainNumerals([...reCells, ...imCells], separator, settings);
  const values: Scientific[] = [];
  const read = (cell: string): Scientific => scientificOf(plain(cell), records.length);
  const powers = new Map<number, Row>();
  within(
    () => `${unit} ${records[values.length].number}`,
    () => {
      records.forEach((record, t) => {
        if (power !== undefined) {
          const k = powerIn(powerCells[t], isLabelled);
          const first = powers.get(k);
          if (first) throw new InputError(`the power ${k} is also in ${unit} ${first.number}`);
          powers.set(k, record);
        }
        const value = read(reCells[t]);
        values.push(im === undefined ? value : fromScientificParts(value, read(imCells[t])));
      });
    },
  );
  if (power !== undefined) return fromTerms([...powers.keys()], ...columnsOf(values));
  return fromAscending(...columnsOf(settings.ascending ? values : values.reverse()));
}

/**
 * Without powers, an empty row may be a zero that was left out, so it stays to be refused. It is
 * only spacing if every other row is empty, or if it lacks the separator that the others have.
 */
function withoutSpacing({ records, columns, unit }: Layout): readonly Row[] {
  const isDoubleSpaced =
    unit === "row" &&
    records.length > 3 &&
    records.every((row, k) => isEmpty(row) === (k % 2 === 1));
  if (columns.power !== undefined || isDoubleSpaced) return records.filter((row) => !isEmpty(row));
  if (columns.im === undefined) return records;
  return records.filter((row) => row.cells.length > 1 || !isEmpty(row));
}

/** Among labels such as x^2 and x, a 1 stands for the constant term. */
function powerIn(cell: string, isLabelled: boolean): number {
  const value = parseDecimal(
    isLabelled ? String(powerOfLabel(cell)) : cell.replace(/,0{1,2}$/, ""),
  );
  if (value && value.re >= 0n && value.re % value.denominator === 0n) {
    const power = Number(value.re / value.denominator);
    checkLimit("degree", power);
    return power;
  }
  throw new InputError(`a power must be a whole number of at least 0, not ${quoted(cell)}`);
}
