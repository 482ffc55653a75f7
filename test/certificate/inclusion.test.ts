import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { expand } from "../../src/polynomial/arithmetic.js";
import type { Polynomial } from "../../src/polynomial/polynomial.js";
import { certify } from "../../src/certificate/inclusion.js";
import { polish } from "../../src/solver/refine/polish.js";
import { quickCorrections } from "../../src/sweeps/corrections.js";
import { InputError, roots } from "../../src/index.js";
import { polynomialOf } from "../support/seeded.js";

type Points = (number | [number, number])[];
const big = (points: Points) =>
  points.map((x) =>
    typeof x === "number" ? BigComplex.fromDoubles(x) : BigComplex.fromDoubles(...x),
  );

function enclosures(...claims: [Polynomial, Points][]) {
  const corrected = claims.map(([base, points]) => ({
    base,
    multiplicity: 1,
    corrections: driveSync(quickCorrections(base, big(points))),
  }));
  return certify(corrected).flatMap((verdicts) => verdicts.map(({ enclosure }) => enclosure));
}

const isProven = (...claims: [Polynomial, Points][]) => enclosures(...claims).every(Boolean);

/** (x - 1)(x - 2)(x² + 1). */
const quartic = polynomialOf([2, -3, 3, -3, 1]);

test("encloses the true roots, from points that are only near them", () => {
  const found = enclosures([quartic, [1.001, 1.998, [0.002, 1.001]]]);
  big([1, 2, [0, 1]]).forEach((root, i) => {
    expect(found[i]!.centre.sub(root).magnitude()).toBeLessThan(found[i]!.radius);
    expect(found[i]!.radius).toBeLessThan(-12);
  });
});

test.each<[string, Points]>([
  ["a point that is near no root", [1, 2.5, [0, 1]]],
  ["two points at one root", [1, 1 + 1e-12, [0, 1]]],
  ["the same point twice", [1, 1, [0, 1]]],
  ["too few points", [1, [0, 1]]],
  ["too many points", [1, 2, [0, 1], 5]],
  [
    "a real root passed off as a conjugate pair",
    [
      [1, 1e-9],
      [0, 1],
    ],
  ],
  ["a complex pair passed off as real", [1, 2, 1e-9, -1e-9]],
])("refuses %s", (_, points) => {
  expect(isProven([quartic, points])).toBe(false);
});

test("refuses a double root passed off as two simple ones", () => {
  const square = expand([{ base: polynomialOf([-1, 1]), multiplicity: 2 }]);
  for (const gap of [1e-2, 1e-8, 1e-15]) {
    expect(isProven([square, [1 - gap, 1 + gap]])).toBe(false);
    expect(isProven([square, [[1, gap]]])).toBe(false);
  }
});

test("refuses two factors that share a root", () => {
  expect(isProven([polynomialOf([-1, 1]), [1]], [polynomialOf([-1, 0, 1]), [1 + 1e-10, -1]])).toBe(
    false,
  );
  expect(isProven([polynomialOf([-3, 1]), [3]], [polynomialOf([-1, 0, 1]), [1 + 1e-10, -1]])).toBe(
    true,
  );
});

test("polishing gives up on points that claim an accuracy that they lack", () => {
  const points = big([1, 1.25, [0, 1], [0, -1]]).map((x) => ({ x, error: -50 }));
  const observer = { swept: () => undefined, holds: () => undefined };
  expect(
    driveSync(polish([{ base: quartic, multiplicity: 1, points }], 60, observer)),
  ).toBeUndefined();
});

test.each([
  ["x^3 - 3x + 2", [1, 1, 1], "2,1"],
  ["x^3 - 3x + 2", [3], "2,1"],
  ["(x - 1)(x - 1 - 1e-50)", [2], "1,1"],
])("refuses wrong multiplicities for %s", (text, multiplicities, proven) => {
  for (const method of ["auto", "wkm"]) {
    expect(() => roots(text, { multiplicities, method })).toThrow(InputError);
    expect(() => roots(text, { multiplicities, method })).toThrow(`proven to be ${proven}`);
  }
});
