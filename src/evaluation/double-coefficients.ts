import { BigComplex } from "../number/big-complex.js";
import { exponentOf, powerOfTwo } from "../number/double.js";
import { DoubleDouble, ROW } from "../number/double-double.js";
import { coefficientsOf } from "../polynomial/coefficients.js";
import {
  degreeOf,
  isTermwise,
  perPolynomial,
  type Polynomial,
  termsBetween,
} from "../polynomial/polynomial.js";

const coefficient = new DoubleDouble();

function setIntegers(re: bigint, im: bigint): DoubleDouble {
  const [a, b] = [Number(re), im === 0n ? 0 : Number(im)];
  const larger = Math.max(Math.abs(a), Math.abs(b));
  if (larger > Number.MAX_SAFE_INTEGER) return coefficient.setBig(BigComplex.of(re, im));
  const size = exponentOf(larger) + 1;
  return coefficient.set(a * powerOfTwo(-size), b * powerOfTwo(-size), 0, 0, size);
}

/** Writes the terms in [from, to), each in the row that `rowOf` gives. */
function writeRows(
  f: Polynomial,
  [from, to]: readonly number[],
  table: Float64Array,
  rowOf: (term: number) => number,
): Float64Array {
  const rounded = isTermwise(f) ? coefficientsOf(f) : [];
  for (let t = from; t < to; t++) {
    const value = isTermwise(f) ? coefficient.setBig(rounded[t]) : setIntegers(f.re[t], f.im[t]);
    value.writeRow(table, ROW * rowOf(t));
  }
  return table;
}

/** Fills a table with the powers from `low` up. A zero has the exponent -Infinity. */
function writePowers(f: Polynomial, low: number, table: Float64Array): Float64Array {
  const terms = termsBetween(f, low, low + table.length / ROW - 1);
  if (ROW * (terms[1] - terms[0]) < table.length)
    for (let at = ROW - 1; at < table.length; at += ROW) table[at] = -Infinity;
  return writeRows(f, terms, table, (t) => f.powers[t] - low);
}

/** The coefficients in double-doubles, one row for each term. */
export const termTable: (f: Polynomial) => Float64Array = perPolynomial((f) =>
  f.powers.length > degreeOf(f)
    ? powerRows(f, 0, degreeOf(f))
    : writeRows(f, [0, f.powers.length], new Float64Array(ROW * f.powers.length), (t) => t),
);

/** Rows are made in blocks of this many, when first asked for: an owner of sectors needs few. */
const BLOCK = 2048;

const powerTable = perPolynomial((f) => ({
  table: new Float64Array(ROW * (degreeOf(f) + 1)),
  isMade: [] as (true | undefined)[],
}));

/** The same with one row for each power from `low` to `high`. The whole table is always one object. */
export function powerRows(f: Polynomial, low: number, high: number): Float64Array {
  const { table, isMade } = powerTable(f);
  for (let k = Math.floor(low / BLOCK); BLOCK * k <= high; k++) {
    if (!isMade[k])
      writePowers(f, BLOCK * k, table.subarray(ROW * BLOCK * k, ROW * BLOCK * (k + 1)));
    isMade[k] = true;
  }
  return high - low === degreeOf(f) ? table : table.subarray(ROW * low, ROW * (high + 1));
}

/** A copy that may be changed. Most of the table is not asked for twice, so that is not kept. */
export function copyOfPowerRows(f: Polynomial, low: number, high: number): Float64Array {
  if (2 * (high - low) < degreeOf(f)) return powerRows(f, low, high).slice();
  return writePowers(f, low, new Float64Array(ROW * (high - low + 1)));
}
