// A table with one term a row, under a header that says what each column holds.
import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import type { Settings } from "../form.js";
import { isNumeric } from "../list.js";
import { quoted } from "../place.js";
import { mayNameRows, namesRows, powersOfLabels, roleOf } from "./labels.js";
import {
  areDistinctPowers,
  columnOf,
  counts,
  isEmpty,
  isFilled,
  type Layout,
  type Row,
  wholeIn,
} from "./records.js";

interface Column {
  readonly place: number;
  readonly label: string;
  readonly cells: readonly string[];
}

const nameOf = ({ place, label }: Column): string =>
  `column ${place + 1}${label && `, ${quoted(label)},`}`;

export function underHeader(
  header: Row,
  records: readonly Row[],
  { note, ascending }: Settings,
): Layout {
  const wide = records.find(({ cells }) => cells.findLastIndex(isFilled) >= header.cells.length);
  if (wide) {
    throw new InputError(
      `row ${wide.number} has more cells than the header; if it has a decimal comma, quote that cell or separate with semicolons`,
    );
  }
  checkLimit("tokens", header.cells.length * records.length);
  const filled = records.filter((row) => !isEmpty(row));
  const all = header.cells.map((label, place) => ({
    place,
    label,
    cells: columnOf(filled, place),
  }));
  const columns: Layout["columns"] = {};
  let unknown: Column[] = [];
  for (const column of all) {
    const role = roleOf(column.label);
    if (role === undefined) unknown.push(column);
    else if (columns[role] === undefined) columns[role] = column.place;
    else {
      const both = `${quoted(header.cells[columns[role]])} and ${quoted(column.label)}`;
      throw new InputError(`the labels ${both} mean the same; rename or remove one`);
    }
  }

  let powers: number[] | undefined;
  for (const { cells } of columns.power === undefined ? unknown : [all[columns.power]])
    powers ??= powersOfLabels(cells, note);
  unknown = unknown.filter(({ cells }) => cells.some(isNumeric) && !powersOfLabels(cells));
  const rowNumbers = unknown.filter(({ label, cells }) => namesRows(label) && counts(cells));
  unknown = unknown.filter((column) => !rowNumbers.includes(column));

  if (
    columns.power === undefined &&
    !powers &&
    unknown.length > (columns.re === undefined ? 1 : 0)
  ) {
    const column = powersAmong(unknown, columns.re);
    note(
      `${nameOf(column)} is read as the powers${counts(column.cells) ? ", and not as row numbers" : ""}`,
    );
    columns.power = column.place;
    unknown = unknown.filter((other) => other !== column);
    if (unknown.length > (columns.re === undefined ? 1 : 0))
      throw unlabelled(unknown[unknown.length - 1]);
  } else if (columns.power !== undefined && !powers) {
    const column = all[columns.power];
    if (
      mayNameRows(column.label) &&
      counts(column.cells) &&
      (wholeIn(column.cells[0]) === 1 || /^n/i.test(column.label))
    )
      note(
        `${nameOf(column)} is read as the powers; if it holds row numbers, remove it or label it "row"`,
      );
  }
  if (columns.re === undefined) {
    if (unknown.length !== 1) throw new InputError('nothing is labelled "coefficient" or "re"');
    note(`${nameOf(unknown[0])} is read as the coefficients`);
    columns.re = unknown.pop()?.place;
  }
  const order =
    powers || columns.power !== undefined || ascending
      ? ""
      : '; if it holds the powers, label it "power"';
  for (const column of rowNumbers) note(`${nameOf(column)} is ignored as row numbers${order}`);
  for (const column of unknown) note(`${nameOf(column)} is ignored`);
  if (powers)
    return { records: filled, columns: { ...columns, power: undefined }, powers, unit: "row" };
  return { records, columns, unit: "row" };
}

function unlabelled(column: Column): InputError {
  return new InputError(
    `${nameOf(column)} may hold powers or imaginary parts; label it "power" or "im", or remove it`,
  );
}

/** Powers that are all above this are more likely years or counts. */
const HIGHEST_LOWEST_POWER = 20;

/** The column of distinct whole numbers. Of two, it is the one that is sorted and holds a 0. */
function powersAmong(unknown: readonly Column[], coefficients: number | undefined): Column {
  const evidenceOf = ({ cells, place }: Column): number => {
    const powers = cells.map(wholeIn);
    if (!areDistinctPowers(cells) || powers.every((power) => power > HIGHEST_LOWEST_POWER))
      return 0;
    const isSorted = powers.every(
      (power, t) => t < 2 || power > powers[t - 1] === powers[1] > powers[0],
    );
    const isFirst = place < (coefficients ?? unknown[unknown.length - 1].place);
    return 2 * Number(isSorted) + 2 * Number(powers.includes(0)) + Number(isFirst);
  };
  const best = unknown.reduce((first, next) =>
    evidenceOf(next) > evidenceOf(first) ? next : first,
  );
  if (evidenceOf(best) === 0) throw unlabelled(best);
  if (counts(best.cells) && wholeIn(best.cells[0]) === 1)
    throw new InputError(
      `${nameOf(best)} may hold powers or row numbers; label it "power" or "row"`,
    );
  return best;
}
