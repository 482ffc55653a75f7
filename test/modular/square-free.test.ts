import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { exact } from "../../src/number/exact.js";
import { areProportional, expand, multiply } from "../../src/polynomial/arithmetic.js";
import { coprimeFactors } from "../../src/modular/coprime.js";
import { field } from "../../src/polynomial/images.js";
import { numeratorsOf, type Product } from "../../src/polynomial/polynomial.js";
import { squareFreeFactors } from "../../src/modular/square-free.js";
import { roots } from "../../src/index.js";
import { seemsRepeated } from "../../src/modular/suspicion.js";
import { polynomialOf, seededRandom } from "../support/seeded.js";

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

const random = seededRandom(4);
const dense = (degree: number, imaginary = 0) =>
  polynomialOf(
    Array.from({ length: degree + 1 }, () =>
      exact(BigInt(1 + Math.floor(999 * random())), BigInt(Math.floor(imaginary * random()))),
    ),
  );

test.each([0, 99])("factors f² g at a high degree, with imaginary parts up to %i", (imaginary) => {
  const wanted = [1, 2].map((multiplicity) => ({ base: dense(1100, imaginary), multiplicity }));
  const f = expand(wanted);
  expect(seemsRepeated(f)).toBe(true);
  expectFactors(driveSync(squareFreeFactors(f)), wanted);
});

test("seldom suspects a random polynomial of a repeated factor", () => {
  const suspects = Array.from({ length: 400 }, (_, k) => dense(50, 99 * (k % 2))).filter(
    seemsRepeated,
  );
  expect(suspects.length).toBeLessThan(12);
});

test("solves a long polynomial with one double root", () => {
  const { re } = numeratorsOf(expand([{ base: dense(1200), multiplicity: 1 }, factor(2, -7, 4)]));
  const found = roots(re, { ascending: true });
  expect(found.roots).toHaveLength(1201);
  expect(found.roots.filter(({ multiplicity }) => multiplicity > 1)).toMatchObject([
    { re: 1.75, radius: 0, multiplicity: 2 },
  ]);
});
