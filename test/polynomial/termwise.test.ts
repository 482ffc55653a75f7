// Coefficients that are kept with no common denominator.
import { expect, test } from "vitest";
import { evaluate, peakAt } from "../../src/evaluation/evaluate.js";
import { horner } from "../../src/evaluation/big-floats.js";
import { coefficientBits, evaluateInLimbs } from "../../src/evaluation/limbs.js";
import { roots } from "../../src/index.js";
import { readInput } from "../../src/input/read.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact } from "../../src/number/exact.js";
import { derivative } from "../../src/polynomial/arithmetic.js";
import { bitsToRoundAt, coefficientsOf, sizesOf } from "../../src/polynomial/coefficients.js";
import { isExactRoot } from "../../src/polynomial/exact-root.js";
import { field } from "../../src/polynomial/images.js";
import { isTermwise, numeratorsOf, termOf } from "../../src/polynomial/polynomial.js";
import type { Termwise } from "../../src/polynomial/terms.js";
import { valueOf } from "../support/exact-value.js";
import { seededRandom } from "../support/seeded.js";

const random = seededRandom(8);
const upTo = (degree: number) => Array.from({ length: degree + 1 }, (_, k) => k);
const integer = () => BigInt(Math.floor(2e15 * (random() - 0.5)));
const powers = upTo(40);
const wide: Termwise = {
  powers,
  mantissas: { re: powers.map(integer), im: powers.map(integer) },
  tens: powers.map((k) => 300 - k * k + (k % 3)),
  denominators: powers.map((k) => BigInt(1 + (k % 7))),
};

test.each([0, 129, 1000])("coefficients are rounded to %i bits, and at least 128", (bits) => {
  coefficientsOf(wide, bits).forEach((a, t) => {
    const { re, im, denominator } = termOf(wide, t);
    const truth = BigComplex.of(re, im);
    const error = a.mul(BigComplex.of(denominator)).sub(truth);
    expect(error.magnitude() - truth.magnitude()).toBeLessThan(-Math.max(bits, 128));
    expect(sizesOf(wide)[t]).toBeCloseTo(a.magnitude(), 9);
  });
});

test("the precisions of the coefficients are those of the guarantee", () => {
  const f = { ...wide, tens: [5, -993] };
  expect(bitsToRoundAt(f, 100)).toBe(100 + 4 + 12 + 1);
  const x = BigComplex.polar(9, 0.1);
  expect(coefficientBits(wide, { x, error: 7 })).toBeCloseTo(
    peakAt(wide, x) + Math.log2(4 * 41) - 7,
  );
});

test("values of f and f' are within the error asked for", () => {
  for (const f of [wide, derivative(wide)]) {
    const expanded = f === wide ? numeratorsOf(wide) : derivative(numeratorsOf(wide));
    const denominator = BigComplex.of(numeratorsOf(expanded).denominator);
    for (const size of [-20, 3, 100, 300]) {
      for (const bits of [30, 191, 900]) {
        const x = BigComplex.polar(size, random());
        const request = { x, error: peakAt(f, x) - bits };
        const values = [horner(f, x, bits), evaluateInLimbs(f, [request, request])[0].centre];
        for (const value of values) {
          const miss = value.mul(denominator).sub(valueOf(expanded, x));
          expect(miss.magnitude() - denominator.magnitude()).toBeLessThan(request.error);
        }
      }
    }
  }
  const [{ centre, radius }] = evaluate(wide, [{ x: BigComplex.ZERO, error: 0 }]);
  expect(radius).toBe(0);
  expect(centre.sub(BigComplex.fromExact(termOf(wide, 0), 2000)).magnitude()).toBeLessThan(0);
});

/** g(10^s x), for g with these integer coefficients: its roots are those of g over 10^s. */
const stretched = (g: bigint[], s: number) => g.map((a, k) => `${a}e${s * k}`);
const geometric = (n: number) => upTo(n).map(() => 1n);

test("every format keeps a wide range as it is written", () => {
  const list = stretched(geometric(999), -900);
  const expected = readInput(list, { ascending: true });
  expect(expected[0].base).toMatchObject({ tens: upTo(999).map((k) => -900 * k || 0) });
  for (const text of [
    `Degree=999;Real;\n${list.join("\n")}`,
    `Degree=999;\n${list.map((a) => `${a} 0`).join("\n")}`,
    `Degree=999;Real;Sparse;\n${list.map((a, k) => `${k} ${a}`).join("\n")}`,
    `power,coefficient\n${list.map((a, k) => `${k},${a}`).join("\n")}`,
    `[${list.toReversed().join(", ")}]`,
  ])
    expect(readInput(text)).toEqual(expected);
});

test("solves a wide range, to many digits, and finds an exact root", () => {
  // The roots are 10^250 times those of unity of order 102, but for 1.
  const list = stretched(geometric(101), -250);
  expect(isTermwise(readInput(list)[0].base)).toBe(true);
  const found = roots(list, { ascending: true, digits: 50 });
  expect([found.status, found.roots.length]).toEqual(["certified", 101]);
  const { roots: printed } = JSON.parse(JSON.stringify(found));
  expect(printed[0]).toMatchObject({ re: "-1e250", radius: "0" });
  const halfRootThree = /^8\.6602540378443864676372317075293618347140262690519\d*e249$/;
  expect(printed.filter(({ im }) => halfRootThree.test(im))).toHaveLength(2);
});

test("a number that is a root only modulo a prime is not exact", () => {
  const [{ base }] = readInput(stretched(geometric(101), 250), { ascending: true });
  expect(isExactRoot(base, exact(-1n, 0n, 10n ** 250n))).toBe(true);
  expect(isExactRoot(base, exact(BigInt(field(0).prime) - 1n, 0n, 10n ** 250n))).toBe(false);
});

test("finds the double roots of a wide range", () => {
  // (1 + y + … + y^200)², with y = 10^14 x.
  const square = upTo(400).map((k) => BigInt(201 - Math.abs(k - 200)));
  expect(isTermwise(readInput(stretched(square, 14))[0].base)).toBe(true);
  const found = roots(stretched(square, 14), { ascending: true });
  expect(found.roots.map(({ multiplicity }) => multiplicity)).toEqual(upTo(199).map(() => 2));
});

test("solves Σ x^k/(k+1), whose roots have the sum -(n+1)/n", () => {
  const list = upTo(2000).map((k) => `1/${k + 1}`);
  expect(isTermwise(readInput(list)[0].base)).toBe(true);
  const found = roots(list, { ascending: true });
  expect(found.status).toBe("certified");
  expect(found.roots.reduce((sum, { re }) => sum + re, 0)).toBeCloseTo(-2001 / 2000, 10);
});
