// Each inequality of the proofs, against a function for which it is all but attained.
import { describe, expect, it } from "vitest";
import { compile } from "../../src/formula/compile.js";
import { realDoubles } from "../../src/formula/doubles.js";
import { readFormula } from "../../src/formula/formula.js";
import { keepsFromZero } from "../../src/nonlinear/proof/modulus.js";
import { sideOf } from "../../src/nonlinear/proof/side.js";
import { Subject } from "../../src/nonlinear/proof/subject.js";
import { disc, examine, leadingOver, reachOf } from "../../src/nonlinear/proof/taylor.js";
import { BigComplex } from "../../src/number/big-complex.js";

function expansionOf(text: string) {
  const formula = readFormula(text);
  return new Subject(formula, false, 15).expansionOf(formula.f);
}

describe("the reach", () => {
  it("holds the largest root of x^m - x^(m-1) - ... - 1, which is nearly 2, at any scale", () => {
    const lower = Array.from({ length: 12 }, (_, k) => 7 + 3 * (12 - k));
    expect(2 ** reachOf(lower, 7) / 8).toBeGreaterThan(1.9997);
    expect(2 ** reachOf(lower, 7) / 8).toBeLessThan(2.01);
  });

  it("is infinite where the leading coefficient may vanish, even at an exact zero", () => {
    const leading = leadingOver(expansionOf("sin(x)"), BigComplex.ZERO, 1, 1, 53);
    expect(reachOf([-Infinity], leading)).toBe(Infinity);
  });
});

it.each([
  // The coefficient of each order has its nearest zero at this distance from 0.
  ["x^3 + 3x^2 + 3x + 1", 2, 1],
  ["x^2 - 4x + 4", 1, 2],
  ["exp(x) - 2", 0, Math.LN2],
  ["x^2 + 1/4", 0, 0.5],
])(
  "a lower bound on a coefficient of %s holds, and ends at its zero",
  (text, highest, distance) => {
    const f = expansionOf(text);
    const dominantWithin = (share: number) =>
      examine(f, disc(f, BigComplex.ZERO, Math.log2(share * distance)), highest, {
        bits: 53,
        order: 4,
      }).dominant;
    expect(dominantWithin(1.01)).toBeUndefined();
    const { order, smallest } = dominantWithin(0.2);
    const [atZero] = compile(
      [readFormula(text).f],
      realDoubles,
    )([0.2 * distance * (text.includes("3x") ? -1 : 1)]);
    expect([order, 2 ** smallest <= Math.abs(atZero)]).toEqual([0, true]);
  },
);

it.each([
  // A zero at this distance from 0, on the right.
  ["sqrt(x) - 100x", 1e-4],
  ["x log(x) + 10x", Math.exp(-10)],
  ["x log(x)^2 + 12x log(x)", Math.exp(-12)],
  ["1/x + 1000 log(x)", 1.0967e-4],
  ["x^x - 1 + 9x", 1.2347e-4],
  ["1 - cos(sqrt(x)) - 5000x^2", 1e-4],
  ["acos(1 - x) - 100x", 2e-4],
  ["acosh(1 + x) - 100x", 2e-4],
  ["asin(x - 1) + pi/2 - 100x", 2e-4],
  ["max(x, 1e4 x^2) - 2x", 2e-4],
  ["cbrt(x) - 10 sqrt(x)", 1e-6],
  ["besselj(2, x) - 1000x^3", 1.25e-4],
  ["exp(-0.001/x) - x^2", 5.05e-5],
])("a side of %s is free of zeros only short of its first", (text, zero) => {
  const { graph, f } = readFormula(text);
  const isFree = (width: number) =>
    sideOf(graph, f, { point: graph.zero, direction: 1, width, bits: 128 }).isZeroFree;
  expect([isFree(Math.ceil(Math.log2(zero))), isFree((Math.log2(zero) - 12) | 0)]).toEqual([
    false,
    true,
  ]);
});

it.each([
  ["1/x - 8", 1 / 8],
  ["8 - 3/x^2", Math.sqrt(3 / 8)],
  ["sqrt(-(1/x) (2/x)) - 8", Math.SQRT2 / 8],
  ["log(x) + 5", Math.exp(-5)],
  ["log(1/x) - 5", Math.exp(-5)],
])("the modulus of %s is bounded below only short of its zero", (text, zero) => {
  const within = (radius: number) =>
    keepsFromZero(readFormula(text).f, { centre: BigComplex.ZERO, radius: Math.log2(radius) }, 64);
  expect([within(1.01 * zero), within(0.8 * zero)]).toEqual([false, true]);
});
