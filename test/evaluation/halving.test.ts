import { expect, test } from "vitest";
import { halved } from "../../src/evaluation/cells/halve.js";
import { DoubleDouble } from "../../src/number/double-double.js";

// Halving is linear and commutes with a shift by 16 rows, so a term gives the same rows wherever it stands.
test.each([8192 - 63, 8191, 8192, 8192 + 63])("no seam between blocks at row %i", (row) => {
  const halvedTerm = (at: number, count: number) => {
    const rows = new Float64Array(6 * count);
    rows.set([0.6, 0.8, 0, 0, 1, 2 ** -60], 6 * at);
    const factor = new DoubleDouble().set(1, 0, 0, 0, 0);
    return halved({ rows, lowest: 0, spacing: 1, factor, centre: 0 }, 3).rows;
  };
  const long = halvedTerm(row, 8000 + 400);
  expect(long.subarray(6 * 4000)).toEqual(halvedTerm(row - 8000, 400));
});
