import { modulus, powerOfTwo } from "../number/double.js";
import { shift } from "../number/integer.js";
import { coefficientsOf } from "../polynomial/newton-polygon.js";
import { degreeOf, perPolynomial, type Polynomial } from "../polynomial/polynomial.js";

/** A coefficient in double-doubles: re, im, their low parts, the modulus, and the exponent of all. */
export const COEFFICIENT = 6;

/** Writes term t at `row`. It is off by less than 2^-103 of its modulus, which is in [1/2, 3/2]. */
function writeTerm(table: Float64Array, row: number, f: Polynomial, t: number): void {
  const { size } = coefficientsOf(f)[t];
  const dropped = Math.max(0, size - 110);
  const scale = powerOfTwo(dropped - size);
  const at = COEFFICIENT * row;
  [f.re[t], f.im[t]].forEach((part, k) => {
    const kept = shift(part, -dropped);
    const high = Number(kept);
    table[at + k] = high * scale;
    if (size > 53) table[at + 2 + k] = Number(kept - BigInt(high)) * scale;
  });
  table[at + 4] = modulus(table[at], table[at + 1]);
  table[at + 5] = size;
}

/** One row for each term. */
export const termTable: (f: Polynomial) => Float64Array = perPolynomial((f) => {
  const table = new Float64Array(COEFFICIENT * f.powers.length);
  f.powers.forEach((_, t) => writeTerm(table, t, f, t));
  return table;
});

/** One row for each power. */
export const powerTable: (f: Polynomial) => Float64Array = perPolynomial((f) => {
  const table = new Float64Array(COEFFICIENT * (degreeOf(f) + 1));
  for (let at = 5; at < table.length; at += COEFFICIENT) table[at] = -Infinity;
  f.powers.forEach((power, t) => writeTerm(table, power, f, t));
  return table;
});
