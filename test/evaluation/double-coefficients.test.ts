import { expect, test } from "vitest";
import { copyOfPowerRows, powerRows } from "../../src/evaluation/double-coefficients.js";
import { fromNumerators } from "../../src/polynomial/polynomial.js";

/** a_k is k + 1, but for every third and a long gap, which are 0. */
const coefficientOf = (k: number) => (k % 3 === 1 || (k > 2000 && k < 4200) ? 0 : k + 1);

function polynomial() {
  const powers = Array.from({ length: 6001 }, (_, k) => k);
  const re = powers.map((k) => BigInt(coefficientOf(k)));
  return fromNumerators(powers, re, new Array<bigint>(re.length).fill(0n));
}

test.each([
  [0, 6000],
  [2047, 2048],
  [2048, 4095],
  [1, 5999],
  [6000, 6000],
])("gives the rows of the powers from %i to %i, whatever was asked before", (low, high) => {
  const f = polynomial();
  copyOfPowerRows(f, low, high).fill(NaN);
  for (const rows of [copyOfPowerRows(f, low, high), powerRows(f, low, high)]) {
    const powers = Array.from({ length: high - low + 1 }, (_, j) => low + j);
    expect(rows.length).toBe(6 * powers.length);
    const read = powers.map((_, j) => [rows[6 * j] * 2 ** rows[6 * j + 5], rows[6 * j + 5] < 0]);
    expect(read.join()).toBe(powers.map((k) => [coefficientOf(k), !coefficientOf(k)]).join());
  }
});
