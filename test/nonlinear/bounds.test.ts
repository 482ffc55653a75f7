// Each inequality of the proofs, against a function for which it is all but attained.
import { describe, expect, it } from "vitest";
import { compile } from "../../src/formula/compile.js";
import { realDoubles } from "../../src/formula/doubles.js";
import { readFormula } from "../../src/formula/formula.js";
import type { Expansion } from "../../src/nonlinear/proof/expansion.js";
import { keepsFromZero } from "../../src/nonlinear/proof/modulus.js";
import { sideOf } from "../../src/nonlinear/proof/side.js";
import { Subject } from "../../src/nonlinear/proof/subject.js";
import { disc, examine, leadingOver, reachOf } from "../../src/nonlinear/proof/taylor.js";
import { pointBall } from "../../src/number/ball.js";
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

  it("holds the root 32 of x^3 - 32x^2", () =>
    expect(reachOf([-Infinity, -Infinity, 5], 0)).toBeGreaterThan(5));

  it("needs a function that is analytic, and not only its slope", () => {
    const leading = (x: number) =>
      leadingOver(expansionOf("log(x)"), BigComplex.fromDoubles(x), -9, 1, 53);
    expect([leading(2), leading(-2)]).toEqual([expect.closeTo(-1, 1), -Infinity]);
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

describe("Taylor's theorem alone", () => {
  /** With no help from the ball of the coefficient itself. */
  function dominantOf(f: Expansion, radius: number, highest: number, order: number) {
    const near = disc(f, BigComplex.ZERO, Math.log2(radius));
    const bounds: typeof near.bounds = (...given) =>
      near.bounds(...given).map(({ largest }) => ({ smallest: -Infinity, largest }));
    return examine(f, { ...near, bounds }, highest, { bits: 53, order }).dominant;
  }

  it.each([
    // The coefficient of this order falls to 1/2 at the edge.
    ["x^2 - x^4/192", 4, 2],
    ["x^2 - 4x^4/3", 1 / 4, 2],
    ["x - x^3/96", 4, 1],
  ])("bounds a coefficient of %s sharply", (text, radius, order) => {
    const { smallest, ...found } = dominantOf(expansionOf(text), radius, order, 4);
    expect([found.order, smallest < -1, smallest > -1.05]).toEqual([order, true, true]);
  });

  it("takes the remainder from all over the disc", () =>
    expect(dominantOf(expansionOf("x - x^3/3"), 1, 1, 2)).toBeUndefined());

  it("allows for the error of the coefficient itself", () => {
    const zero = pointBall(BigComplex.ZERO);
    const at = () => [zero, { centre: BigComplex.ONE, radius: -1 }, zero];
    const f = { at, over: at, setting: { finest: 0 } } as unknown as Expansion;
    expect(dominantOf(f, 1, 1, 2).smallest).toBeLessThan(-1);
  });

  it("keeps a dominant function within 60° of its value", () => {
    const isDominant = (r: number) => dominantOf(expansionOf("1 + x"), r, 0, 2) !== undefined;
    expect([0.8, 0.87].map(isDominant)).toEqual([true, false]);
  });
});

function sideAtZero(text: string) {
  const { graph, f } = readFormula(text);
  return sideOf(graph, f, { point: graph.zero, direction: 1, width: -4, bits: 128 });
}

it.each([
  ...`x log(x)^9; 1/x + 1; (x^2 + x)/x; sin(1/x); cos(-1/x); exp(0.01/x); exp(-1 - 0.001/x); 1/(1 - 20x);
    sqrt(1 + x); abs(x - 0.01); sign(x - 0.01); sign(0.01 - x) + x; sign(sin(1/x)); log(2 + x); log(-log(x));
    log(2 + sqrt(x)); sign(x - 0.01) + sqrt(x); exp(sqrt(x));
    besselj(2, 1 + x); besselj(0, x); besseli(3, x)/x^3; besseli(1, 100x)/x; x besselk(1, x); tan(x)/x;
    acos(x - 1); acos(0.5 + x); asin(1 - x); acosh(2 + x); exp(1 + x); max(x, x^2)/x; max(x^2, x)/x;
    max(x, 0.01); max(0.01, x); cos(-1e-9/x); sign(abs(x) - x) + x`
    .split(/;\s+/)
    .flatMap((h) => [
      [h, "1/16"],
      [h, "1/8192"],
    ]),
  ["(-2)^(32x)", "1/32"],
  ["(x - 0.5)^(1 + 16x)", "1/16"],
  ["(x - 0.01)^(1 + 200x)", "1/200"],
])("a side of %s, less its value at %s, is not free of zeros", (h, x) =>
  expect(sideAtZero(`${h} - (${h.replace(/(?<![a-z])x\b/g, `(${x})`)})`).isZeroFree).toBe(false),
);

it.each([
  ["x log(x)", 1],
  ["sqrt(x)", 0.5],
  ["tan(sqrt(x))^3", 1.5],
  ["besselj(9, sqrt(x))", 4.5],
  ["sqrt(x) sign(x)", 0.5],
  ["1/x", undefined],
  ["2 + sqrt(x)", undefined],
  ["x exp(1/x)", undefined],
  ["x (1 + sqrt(x - 0.01))", undefined],
  ["sqrt(-x) + x", undefined],
])("%s has no zero just right of 0, and the order %s", (text, order) =>
  expect(sideAtZero(text)).toEqual({ isZeroFree: true, order }),
);

it("bounds no modulus of sin(1/x) below", () =>
  expect(
    keepsFromZero(readFormula("sin(1/x)").f, { centre: BigComplex.ZERO, radius: -9 }, 64),
  ).toBe(false));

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
  ["(0.1/x)^2 - 0.25", 0.2],
  ["log(x) + 5", Math.exp(-5)],
  ["log(1/x) - 5", Math.exp(-5)],
])("the modulus of %s is bounded below only short of its zero", (text, zero) => {
  const within = (radius: number) =>
    keepsFromZero(readFormula(text).f, { centre: BigComplex.ZERO, radius: Math.log2(radius) }, 64);
  expect([within(1.01 * zero), within(0.8 * zero)]).toEqual([false, true]);
});
