import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { exact } from "../../src/number/exact.js";
import { areProportional, expand, multiply } from "../../src/polynomial/arithmetic.js";
import { coprimeFactors } from "../../src/modular/coprime.js";
import { field } from "../../src/polynomial/images.js";
import type { Product } from "../../src/polynomial/polynomial.js";
import { squareFreeFactors } from "../../src/modular/square-free.js";
import { polynomialOf } from "../support/seeded.js";

function expectFactors(found: Product, wanted: Product) {
  const sorted = [...found].sort((a, b) => a.multiplicity - b.multiplicity);
  expect(sorted.map(({ multiplicity }) => multiplicity)).toEqual(
    wanted.map(({ multiplicity }) => multiplicity),
  );
  sorted.forEach(({ base }, k) => expect(areProportional(base, wanted[k].base)).toBe(true));
}

const factor = (multiplicity: number, ...ascending: Parameters<typeof polynomialOf>[0]) => ({
  base: polynomialOf(ascending),
  multiplicity,
});

test("recovers factors with long Gaussian coefficients", () => {
  const wanted = [
    factor(1, 3, 0, 1),
    factor(2, exact(7n ** 200n, -(3n ** 300n)), exact(2n, 5n), 10n ** 150n),
    factor(5, 1, 1),
  ];
  expectFactors(driveSync(squareFreeFactors(expand(wanted))), wanted);
});

test("is not misled by primes modulo which roots meet or the degree drops", () => {
  const [first, second, third] = [0, 1, 2].map((k) => BigInt(field(k).prime));
  const meeting = multiply(polynomialOf([-1, 1]), polynomialOf([-1n - first * second, 1]));
  expectFactors(driveSync(squareFreeFactors(meeting)), [{ base: meeting, multiplicity: 1 }]);
  const wanted = [{ base: meeting, multiplicity: 1 }, factor(3, 1, third)];
  expectFactors(driveSync(squareFreeFactors(expand(wanted))), wanted);
});

test("splits the factors of a product that share roots", () => {
  const found = driveSync(coprimeFactors([factor(2, -1, 0, 1), factor(3, -1, 0, 0, 1)]));
  expectFactors(found, [factor(2, 1, 1), factor(3, 1, 1, 1), factor(5, -1, 1)]);
});
