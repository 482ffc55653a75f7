import Complex from "complex.js";
import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { InputError, roots, solve, type SweepEvent } from "../../src/index.js";
import { randomCoefficients, seededRandom } from "../support/seeded.js";

test("gives the nearest double, and every digit as a Decimal", () => {
  const [, root] = roots([1, 0, -2], { digits: 60 }).roots;
  const error = Decimal.clone({ precision: 80 }).sqrt(2).sub(root.decimal.re).abs();
  expect(error.lte(root.decimal.radius) && root.decimal.radius.lt("1e-60")).toBe(true);
  expect(new Complex(root).equals(Math.SQRT2, 0)).toBe(true);
  for (let n = 2; n < 200; n++) expect(roots([1, 0, -n]).roots[1].re).toBe(Math.sqrt(n));
});

test("takes numbers, bigints, strings, Decimals and Complexes alike", () => {
  const { roots: found } = roots([2n, new Complex(-1, -2), new Decimal(0), "0/7"]);
  expect(JSON.parse(JSON.stringify(found))).toEqual([
    { re: "0", im: "0", multiplicity: 2, radius: "0", real: true },
    { re: "0.5", im: "1", multiplicity: 1, radius: "0", real: false },
  ]);
});

test("the quick proof in doubles agrees with multiprecision", () => {
  const random = seededRandom(9);
  for (let k = 0; k < 150; k++) {
    const coefficients = Array.from(
      { length: 3 + (k % 14) },
      () => (random() - 0.5) * 10 ** Math.round((k % 7) * random()),
    );
    const [quick, precise] = [15, 40].map((digits) => roots(coefficients, { digits }).roots);
    expect(quick.map(({ real }) => real)).toEqual(precise.map(({ real }) => real));
    quick.forEach(({ decimal }, i) => {
      const distance = Decimal.hypot(
        decimal.re.sub(precise[i].decimal.re),
        decimal.im.sub(precise[i].decimal.im),
      );
      expect(distance.lte(decimal.radius)).toBe(true);
    });
  }
});

test("a nonzero constant has no roots, and zero is refused", () => {
  expect(roots([0, 5])).toMatchObject({ status: "certified", degree: 0, roots: [] });
  expect(() => roots([0, 0])).toThrow(InputError);
});

test("lists the real roots of a complex polynomial, with proof", () => {
  const found = roots("(x^2 - 2)^2 (x - i) + 0", { real: true }).roots;
  expect(found.map(({ re, multiplicity, real }) => [re, multiplicity, real])).toEqual([
    [-Math.SQRT2, 2, true],
    [Math.SQRT2, 2, true],
  ]);
});

test("estimates unknown multiplicities with wum, and uses known ones with wkm", () => {
  expect(roots("x^5 - 4x^3 + 4x + 0").stats.methods).toEqual(["aberth", "wum"]);
  expect(roots("(x^2 - 2)^2 (x - 5)").stats.methods).toEqual(["aberth", "wkm"]);
});

test("a signal stops a solve at the next barrier, with a value for every root", async () => {
  const controller = new AbortController();
  const onSweep = ({ sweep }: SweepEvent) => void (sweep === 2 && controller.abort());
  const solution = await solve(randomCoefficients(400), { signal: controller.signal, onSweep });
  expect(solution).toMatchObject({
    status: "partial",
    reason: "the solve was cancelled",
    stats: { sweeps: 2 },
  });
  expect(solution.roots.map(({ radius }) => radius)).toEqual(new Array(400).fill(Infinity));
});

test("a timeout stops the synchronous call too", () => {
  const solution = roots(randomCoefficients(3000), { digits: 3000, timeout: 0.05 });
  expect([solution.status, solution.reason, solution.roots.length]).toEqual([
    "partial",
    "the time limit of 0.05 s was reached",
    3000,
  ]);
});
