import { DoubleDouble, ROW } from "../number/double-double.js";
import { coefficientsOf } from "../polynomial/newton-polygon.js";
import { degreeOf, perPolynomial, type Polynomial } from "../polynomial/polynomial.js";

const coefficient = new DoubleDouble();

/** The coefficients in double-doubles, one row for each term. */
export const termTable: (f: Polynomial) => Float64Array = perPolynomial((f) => {
  const table = new Float64Array(ROW * f.powers.length);
  coefficientsOf(f).forEach((a, t) => coefficient.setBig(a).writeRow(table, ROW * t));
  return table;
});

/** The same with one row for each power. A zero has the exponent -Infinity. */
export const powerTable: (f: Polynomial) => Float64Array = perPolynomial((f) => {
  const table = new Float64Array(ROW * (degreeOf(f) + 1));
  for (let at = ROW - 1; at < table.length; at += ROW) table[at] = -Infinity;
  coefficientsOf(f).forEach((a, t) => coefficient.setBig(a).writeRow(table, ROW * f.powers[t]));
  return table;
});
