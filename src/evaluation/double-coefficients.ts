import { BigComplex } from "../number/big-complex.js";
import { exponentOf, powerOfTwo } from "../number/double.js";
import { DoubleDouble, ROW } from "../number/double-double.js";
import { coefficientsOf } from "../polynomial/coefficients.js";
import { degreeOf, isTermwise, perPolynomial, type Polynomial } from "../polynomial/polynomial.js";

const coefficient = new DoubleDouble();

function setIntegers(re: bigint, im: bigint): DoubleDouble {
  const [a, b] = [Number(re), im === 0n ? 0 : Number(im)];
  const larger = Math.max(Math.abs(a), Math.abs(b));
  if (larger > Number.MAX_SAFE_INTEGER) return coefficient.setBig(BigComplex.of(re, im));
  const size = exponentOf(larger) + 1;
  return coefficient.set(a * powerOfTwo(-size), b * powerOfTwo(-size), 0, 0, size);
}

function writeRows(f: Polynomial, table: Float64Array, rows?: readonly number[]): Float64Array {
  const rounded = isTermwise(f) ? coefficientsOf(f) : [];
  for (let t = 0; t < f.powers.length; t++) {
    const value = isTermwise(f) ? coefficient.setBig(rounded[t]) : setIntegers(f.re[t], f.im[t]);
    value.writeRow(table, ROW * (rows ? rows[t] : t));
  }
  return table;
}

/** The coefficients in double-doubles, one row for each term. */
export const termTable: (f: Polynomial) => Float64Array = perPolynomial((f) =>
  f.powers.length > degreeOf(f)
    ? powerTable(f)
    : writeRows(f, new Float64Array(ROW * f.powers.length)),
);

/** The same with one row for each power. A zero has the exponent -Infinity. */
export const powerTable: (f: Polynomial) => Float64Array = perPolynomial((f) => {
  const table = new Float64Array(ROW * (degreeOf(f) + 1));
  for (let at = ROW - 1; at < table.length; at += ROW) table[at] = -Infinity;
  return writeRows(f, table, f.powers);
});
