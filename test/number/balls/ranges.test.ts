import { describe, expect, it } from "vitest";
import { compile } from "../../../src/formula/compile.js";
import { readFormula } from "../../../src/formula/formula.js";
import { pointBall } from "../../../src/number/ball.js";
import { bigBalls } from "../../../src/number/balls/arithmetic.js";
import { bigEnds, doubleEnds, type Ends } from "../../../src/number/balls/ends.js";
import { rangeArithmetic } from "../../../src/number/balls/ranges.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { seededRandom } from "../../support/seeded.js";

const NAMES =
  "exp log sqrt cbrt abs sign sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh erf erfc gamma";
const TEXTS = [
  ...NAMES.split(" ").map((name) => `${name}(x)`),
  ...["j", "y", "i", "k"].flatMap((kind) => [`bessel${kind}(0, x)`, `bessel${kind}(3, x)`]),
  ...["1/x", "x^2", "x^3", "x^-3", "x^1.5", "x^x", "x (1 - x)", "x + 0.1", "x + 1e-30", "x + 1"],
  ...["(x - 1) (x + 2)", "-1e-320 x x^2", "1e308 x", "max(x, 1 - x)", "min(x^2, 2)"],
];

/** The sign of an end minus a number. */
function against(end: number | BigComplex, x: BigComplex): number {
  if (typeof end === "number" && !Number.isFinite(end)) return Math.sign(end);
  const big = typeof end === "number" ? BigComplex.fromDoubles(end) : end;
  return Math.sign(Number(big.at(4000).sub(x).re));
}

describe.each([
  ["doubles", doubleEnds],
  ["big floats", bigEnds(64)],
] as [string, Ends<never>][])("ranges in %s", (_, ends) => {
  const ranges = rangeArithmetic(ends);
  const over = (text: string, low: number, high: number) =>
    compile([readFormula(text).f], ranges)([ranges.between(low, high)])[0];

  it.each(TEXTS)("hold every value of %s, and are smooth only where it has one", (text) => {
    const random = seededRandom(text.length + 5);
    const truth = compile([readFormula(text).f], bigBalls(256));
    const range = compile([readFormula(text).f], ranges);
    for (let k = 0; k < 60; k++) {
      const low =
        k % 4 ? (random() - 0.4) * 2 ** (12 * random() ** 2) : Math.round(6 * random() - 3);
      const high = low + (k % 5 ? 6 * random() ** 3 : 2 ** (-60 * random()));
      const [found] = range([ranges.between(low, high)]);
      for (const x of [low, high, low + random() * (high - low), (low + high) / 2]) {
        const [{ centre, radius, isReal }] = truth([pointBall(BigComplex.fromDoubles(x))]);
        const where = `at ${x} in ${low}, ${high}`;
        if (!isReal && (radius === Infinity || centre.imaginaryPart().magnitude() > radius))
          expect(found.isSmooth, where).toBe(false);
        else if (isReal) {
          const error = radius > -Infinity ? BigComplex.polar(radius, 0) : BigComplex.ZERO;
          expect(against(found.low, centre.at(4000).add(error)), where).toBeLessThanOrEqual(0);
          expect(against(found.high, centre.at(4000).sub(error)), where).toBeGreaterThanOrEqual(0);
        }
      }
    }
  });

  it.each([
    ["log(x) + 70", 0, 1e-31, -1],
    ["1/x - 1", 0, 0.5, 1],
    ["1/x + 1e-9", 1, Infinity, 1],
    ["exp(x) - 2", 1e30, 1e40, 1],
    ["tanh(x) - 0.5", 1, 1e300, 1],
    ["bessely(1, x)", 0, 1, -1],
    ["gamma(x) - 3", 4, 1e9, 1],
    ["x^2 + 1", -Infinity, Infinity, 1],
  ])("tell the sign of %s from %d to %d", (text, low, high, sign) =>
    expect(ranges.signOf(over(text, low, high))).toBe(sign),
  );

  it.each([
    ["1/x", -1, 0, -1],
    ["2 (1/x)", 0, 1, 1e300],
    ["(1/x) * 2", 0, 1, 1e300],
    ["sin(x)", 4.3, 5.1, -1],
    ["sin(x)", 1.2, 2, 1],
    ["besseli(2, x)", -1, 2, 0],
    ["(-2)^x", 2.5, 3.5, -8],
    ["x^0.3", -1, 0, 0],
    ["x^(2^40)", 2, 3, Infinity],
    ["x^(2^40 + 1)", -3, -2, -Infinity],
    ["x^(2^40) / x^(2^40)", 2, 2, 1],
    ["x^(2^40 + 1) / x^(2^40)", -0.5, -0.5, -0.5],
  ])("hold a value of %s from %d to %d that sampling would miss", (text, low, high, value) => {
    const [found, end] = [over(text, low, high), ends.number(value)];
    expect([ends.isBelow(end, found.low), ends.isBelow(found.high, end)]).toEqual([false, false]);
  });

  it("hold all of a ball, and the slope of 1/Γ, which is not monotone", () => {
    const { low } = ranges.spanning({ centre: BigComplex.ONE, radius: -1, isReal: true });
    expect(against(low, BigComplex.fromDoubles(0.5))).toBeLessThanOrEqual(0);
    // It is γ - 1 at 2.
    const slopes = ranges.call("rgamma", ranges.between(1.9, 2.1), 1);
    expect(against(slopes.low, BigComplex.fromDoubles(-0.42))).toBe(-1);
    expect(slopes).not.toBe(ranges.empty);
  });

  it.each(["add", "mul", "div", "max", "pow"] as const)(
    "pass an operand's want of values, or of smoothness, through %s",
    (name) => {
      for (const [low, high] of [
        [0, 0],
        [1, 2],
      ]) {
        const [a, b] = [ranges.between(low, high), ranges.between(3, 4)];
        const rough = (x: typeof a) => ({ ...x, isSmooth: false });
        expect(
          [ranges[name](rough(a), b), ranges[name](a, rough(b))].map((y) => y.isSmooth),
        ).toEqual([false, false]);
        expect(ranges[name](ranges.empty, b)).toBe(ranges.empty);
        expect(ranges[name](a, ranges.empty)).toBe(ranges.empty);
      }
    },
  );

  it("know a kink, a pole and the end of a domain", () => {
    for (const text of [
      "abs(x)",
      "sign(x)",
      "cbrt(x)",
      "sqrt(x)",
      "1/x",
      "max(x, 0)",
      "max(0.5, x)",
      "0^(x - 0.05)",
      "x^1.5",
      "tan(2x)",
      "asin(x)",
    ])
      expect([over(text, 0, 1).isSmooth, over(text, 0.1, 0.2).isSmooth], text).toEqual([
        false,
        true,
      ]);
    for (const text of ["x + i", "1/0^(x + 2)", "log(x)", "sqrt(x - 1)", "(x - 1)^0.3", "acosh(x)"])
      expect(over(text, -1, 0), text).toBe(ranges.empty);
  });
});
