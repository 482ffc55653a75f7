import { expect, test } from "vitest";
import { gapsBetween, gapsOf } from "../../src/certificate/neighbours.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { BAND, toWideArray, wideToBig } from "../../src/number/wide.js";
import { seededRandom } from "../support/seeded.js";

const random = seededRandom(13);

/** Each gap is below the truth, by no more than 1%. The differences are exact. */
function expectGaps(gaps: Float64Array, points: BigComplex[]) {
  const excesses = points.map((x, i) => {
    const distances = points.map((y, j) => (i === j ? x.magnitude() - 1 : x.sub(y).magnitude()));
    return gaps[i] - Math.min(...distances);
  });
  expect(Math.max(...excesses)).toBeLessThan(-1e-4);
  expect(Math.min(...excesses)).toBeGreaterThan(-0.015);
}

const around = (centre: BigComplex, spread: number, count: number) =>
  Array.from({ length: count }, () =>
    centre.add(BigComplex.polar(centre.magnitude() + spread - random(), random())),
  );

// A few points are compared in all pairs, and many along a line.
const COUNTS = [2, 12, 60];

test.each([0, BAND / 2, -BAND / 2, 5.5 * BAND])("gaps of doubles of modulus 2^%i", (scale) => {
  for (const count of COUNTS) {
    for (const spread of [3, -3, -30, -45]) {
      // At half a band, such points fall on both sides of its edge.
      const wide = toWideArray(around(BigComplex.fromDoubles(1, 0.01, scale), spread, count));
      const points = Array.from({ length: count }, (_, i) => wideToBig(wide, i));
      expectGaps(gapsOf(wide), points);
    }
  }
});

test("gaps of points that doubles round together, or into another order", () => {
  for (const count of COUNTS) {
    for (const spread of [-20, -35, -40, -47, -50, -51, -52, -53, -200]) {
      for (const scale of [0.3, 30, -500]) {
        const points = around(BigComplex.polar(scale, random()), spread, count);
        expectGaps(gapsBetween(points), points);
      }
    }
  }
});

test("points many bands apart are not neighbours", () => {
  for (const count of COUNTS) {
    const points = Array.from({ length: count }, (_, k) => BigComplex.polar(100 * k - 900, 0.1));
    expectGaps(gapsBetween(points), points);
  }
});

test("a point that is given twice has no gap", () => {
  for (const count of COUNTS) {
    const points = around(BigComplex.ONE, 0, count);
    for (const gaps of [gapsBetween, (all: BigComplex[]) => gapsOf(toWideArray(all))]) {
      const found = gaps([...points, points[0]]);
      expect([found[0], found[count]]).toEqual([-Infinity, -Infinity]);
    }
  }
});
