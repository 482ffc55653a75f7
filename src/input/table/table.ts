import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { parseDecimal } from "../../number/exact.js";
import type { Form, ListForm, Settings } from "../form.js";
import { inStatedOrder } from "../order.js";
import { quoted, within } from "../place.js";
import { noteRoundedAway } from "../tools/matlab.js";
import { plainNumerals } from "./decimal-mark.js";
import { layoutsOf } from "./layout.js";
import { columnOf, isEmpty, type Layout, type Row } from "./records.js";
import { rowsOf } from "./rows.js";

/** The coefficients in a table, or in a bare list, which is a table of one row. */
export function readTable(text: string, comments: readonly string[], settings: Settings): Form {
  const [rows, separator] = rowsOf(text, settings);
  const [given, headings] = layoutsOf(rows, separator, settings);
  const layouts = given.map((layout) => ({ ...layout, records: withoutSpacing(layout) }));
  const cells = layouts.map(({ records, columns: { re = 0, im } }) => {
    checkLimit("degree", records.length - 1);
    return [columnOf(records, re), im === undefined ? [] : columnOf(records, im)];
  });
  const plain = plainNumerals(cells.flat(2), separator, settings);
  if (separator === " " && layouts.length === 1) noteRoundedAway(cells[0][0], settings.note);
  const forms = layouts.map((layout, k): ListForm => {
    const placeOf = (t: number): string => `${layout.unit} ${layout.records[t].number}`;
    const [entries, imaginary] = cells[k].map((part) => part.map(plain));
    const form = { kind: "list", entries, order: powersOf(layout, placeOf), placeOf } as const;
    return layout.columns.im === undefined ? form : { ...form, imaginary };
  });
  const first = inStatedOrder(forms[0], [...headings, ...comments], settings);
  if (forms.length === 1) return first;
  const members = forms.map((form, k) => ({
    place: layouts[k].row?.number ?? k + 1,
    name: layouts[k].row?.name,
    form: { ...form, order: form.order ?? first.order },
  }));
  return { kind: "several", members };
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
  if (records[0]?.cells.length === 1 || (columns.im === undefined && records[0]?.cells[0] === ""))
    return records;
  return records.filter((row) => row.cells.length > 1 || !isEmpty(row));
}

function powersOf(
  { records, columns, powers }: Layout,
  placeOf: (t: number) => string,
): number[] | undefined {
  const cells =
    columns.power === undefined ? powers?.map(String) : columnOf(records, columns.power);
  if (cells === undefined) return undefined;
  const places = new Map<number, number>();
  within(
    () => placeOf(places.size),
    () => {
      for (const cell of cells) {
        const power = powerIn(cell);
        const first = places.get(power);
        if (first !== undefined)
          throw new InputError(`the power ${power} is also in ${placeOf(first)}`);
        places.set(power, places.size);
      }
    },
  );
  return [...places.keys()];
}

function powerIn(cell: string): number {
  const value = parseDecimal(cell.replace(/,0{1,2}$/, ""));
  if (value && value.re >= 0n && value.re % value.denominator === 0n) {
    const power = Number(value.re / value.denominator);
    checkLimit("degree", power);
    return power;
  }
  throw new InputError(`a power must be a whole number of at least 0, not ${quoted(cell)}`);
}
