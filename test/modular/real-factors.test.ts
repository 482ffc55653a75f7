import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { exact } from "../../src/number/exact.js";
import { areProportional, multiply } from "../../src/polynomial/arithmetic.js";
import { field } from "../../src/polynomial/images.js";
import type { Polynomial } from "../../src/polynomial/polynomial.js";
import { keepingRealRoots } from "../../src/modular/real-factors.js";
import { polynomialOf } from "../support/seeded.js";

const kept = (base: Polynomial) => driveSync(keepingRealRoots([{ base, multiplicity: 3 }]));
const prime = BigInt(field(0).prime);

test.each([
  ["a linear factor", polynomialOf([exact(2n, 1n), 1])],
  ["a cubic", polynomialOf([exact(2n, 1n), 5, exact(0n, -7n), 1])],
  ["a factor that is real modulo the first prime", polynomialOf([exact(2n, prime), 1])],
  ["a factor whose degree drops there", polynomialOf([exact(2n, 1n), 1, prime])],
])("of %s with no real root, only the real cofactor is kept", (_, complex) => {
  expect(kept(complex)).toEqual([]);
  // Modulo the first prime, the last of these is a constant and hides that the root is shared.
  for (const real of [polynomialOf([-3, 1]), polynomialOf([-2, 0, 1]), polynomialOf([1, prime])]) {
    const [{ base, multiplicity }, ...others] = kept(multiply(complex, real));
    expect([areProportional(base, real), multiplicity, others]).toEqual([true, 3, []]);
  }
});

test("a linear factor with complex coefficients keeps its real root", () => {
  const [{ base }] = kept(polynomialOf([exact(-6n, -3n), exact(2n, 1n)]));
  expect(areProportional(base, polynomialOf([-3, 1]))).toBe(true);
});
