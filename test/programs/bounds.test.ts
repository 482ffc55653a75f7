import fc from "fast-check";
import { expect, test } from "vitest";
import { readWith } from "../../src/input/reader.js";
import type { Ball } from "../../src/number/ball.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact } from "../../src/number/exact.js";
import { derivative, expand } from "../../src/polynomial/arithmetic.js";
import { expandProgram } from "../../src/polynomial/expand-program.js";
import { degreeOf, numeratorsOf, type Polynomial } from "../../src/polynomial/polynomial.js";
import { inPowers } from "../../src/polynomial/series.js";
import { memberBounds, seriesOnBall } from "../../src/programs/clenshaw.js";
import { degreeOfInexactPart, orderAtZero } from "../../src/programs/ends.js";
import { ballEvaluator } from "../../src/programs/in-balls.js";
import { threeTermOf } from "../../src/programs/three-term.js";
import { polynomialOf } from "../support/seeded.js";

/** The exact numerator of f at x. */
function valueAt(f: Polynomial, x: BigComplex): BigComplex {
  const { powers, re, im } = numeratorsOf(f);
  return powers.reduce(
    (sum, k, t) => sum.add(x.pow(k).mul(BigComplex.of(re[t], im[t]))),
    BigComplex.ZERO,
  );
}

/** The magnitude of the distance from a ball's centre to f(x). */
function missOf({ centre }: Ball, f: Polynomial, x: BigComplex): number {
  const denominator = BigComplex.of(numeratorsOf(f).denominator);
  return (
    centre.at(Infinity).mul(denominator).sub(valueAt(f, x)).magnitude() - denominator.magnitude()
  );
}

const BASES = [
  "monomial",
  "chebyshev",
  "chebyshevU",
  "legendre",
  "hermite",
  "hermiteE",
  "laguerre",
] as const;
const part = fc.bigInt(-(2n ** 60n), 2n ** 60n);
const point = fc
  .tuple(part, fc.oneof(fc.constant(0n), part), fc.constantFrom(-90, -61, -60, -59, -55, 60))
  .map(([re, im, exponent]) => BigComplex.of(re, im, exponent));
const coefficients = fc
  .array(fc.tuple(fc.bigInt(-999n, 999n), fc.constantFrom(0n, 0n, 7n)), {
    minLength: 1,
    maxLength: 30,
  })
  .map((list) => polynomialOf([...list.map(([re, im]) => exact(re, im)), 1]));

test("Clenshaw's balls hold a series and its slope, all over the argument's ball", () => {
  const radius = fc.constantFrom(-Infinity, -60, -20, -13);
  fc.assert(
    fc.property(
      fc.constantFrom(...BASES),
      coefficients,
      point,
      radius,
      (basis, coefficients, centre, radius) => {
        const series = { basis, coefficients, last: degreeOf(coefficients) };
        const f = inPowers(series);
        const balls = seriesOnBall(threeTermOf(series), { centre, radius }, 32);
        const t = radius === -Infinity ? centre : centre.add(BigComplex.of(1n, 0n, radius));
        [f, derivative(f)].forEach((g, k) =>
          expect(missOf(balls[k], g, t)).toBeLessThanOrEqual(balls[k].radius),
        );
        if (radius === -Infinity) expect(balls[0].radius).toBeLessThan(Infinity);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("no member of a basis outgrows its bound near a point", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...BASES),
      fc.oneof(point, fc.constant(BigComplex.ONE)),
      fc.nat(20),
      fc.nat(3),
      (basis, t, n, quarter) => {
        const series = { basis, coefficients: polynomialOf([...new Array(n).fill(0), 1]), last: n };
        const near = t.add(BigComplex.of(0n, 1n).pow(quarter).timesPowerOfTwo(-4));
        const size = missOf({ centre: BigComplex.ZERO, radius: 0 }, inPowers(series), near);
        expect(size).toBeLessThanOrEqual(memberBounds(threeTermOf(series), t, 1 / 16)[n] + 1e-9);
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});

test("on the interval, a member's bound is (k + 1) ρ^k", () => {
  const series = { basis: "legendre", coefficients: polynomialOf([0, 0, 0, 1]), last: 3 } as const;
  const boundAt = (t: BigComplex) => memberBounds(threeTermOf(series), t, 1 / 4)[3];
  // Within 1/4 of 1, the long half-axis is 5/4 and the short one 3/4.
  expect(boundAt(BigComplex.ONE)).toBeCloseTo(Math.log2(4 * 2 ** 3), 2);
  expect(boundAt(BigComplex.of(1n, 0n, 2000))).toBeCloseTo(6000 + Math.log2(5 / 2), 1);
});

test("Clenshaw's radii are those of the guarantee", () => {
  // For t^6 at t = 1, with s = 1/64: M_k = (1 + s)^k, and S = 7 M_6 times 2^1.5 for the coefficient's length.
  const series = {
    basis: "monomial",
    coefficients: polynomialOf([0, 0, 0, 0, 0, 0, 1]),
    last: 6,
  } as const;
  const members = 7 * (65 / 64) ** 6;
  const radii = (radius: number) =>
    seriesOnBall(threeTermOf(series), { centre: BigComplex.ONE, radius }, 32);
  const total = members * 2 ** 1.5;
  for (const radius of [-Infinity, -20]) {
    const [value, slope] = radii(radius);
    const [moved, rounding] = [2 ** radius + 2 ** -50, 8 * members * 2 ** value.centre.exponent];
    const stated = [rounding + 2 * 64 * moved * total, 65 * rounding + 8 * 64 ** 2 * moved * total];
    [value, slope].forEach((ball, k) => {
      expect(ball.radius).toBeGreaterThan(Math.log2(stated[k]));
      expect(ball.radius).toBeLessThan(Math.log2(stated[k]) + 0.03);
    });
  }
  expect(radii(-7)[0].radius).toBe(Infinity);
});

test.each([
  "p(0) = 1/3; p(n) = x*p(n-1)^2 + i/7; p(4)",
  "sum(x^k/(k + 1), k, 0, 20)^3 - prod(x - k/3, k, 1, 4)",
  "legendreP(9, (x^2 + 1)/3)/7 + x hermiteH(4, x)",
])("the balls of %s hold its exact value and slope", (text) => {
  const { program } = readWith(text, {});
  const f = expand(expandProgram(program).above);
  const valuesAt = ballEvaluator(program);
  fc.assert(
    fc.property(point, fc.constantFrom(64, 200), (x, bits) => {
      const balls = valuesAt(x, bits);
      [f, derivative(f)].forEach((g, k) =>
        expect(missOf(balls[k], g, x)).toBeLessThanOrEqual(balls[k].radius),
      );
      if (x.magnitude() < 10)
        expect(balls[0].radius).toBeLessThan(Math.max(0, 60 * x.magnitude()) + 50 - bits);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  ["(x + 1)^9 - 1 - 9x", 2, -Infinity],
  ["legendreP(7, x) + x^3", 1, -Infinity],
  ["chebyshevT(6, x + 1) - 1 + pi x^4", 1, 4],
  ["pi x^300 + x^200", 200, 300],
  ["(x + pi)^2 - x^2", 0, 1],
  ["(x^2 + pi x)^3 + x^9", 3, 5],
  ["legendreP(3, x^2 + pi x)", 1, 5],
  ["pi x - pi x + x^2", 1, 1],
  ["(x^3 + pi)(x^5 + e x) + 1", 0, 5],
  ["(x^2 + 1)^2 (x^3 + 1)^2 (x + pi) + 1", 0, 10],
  ["(legendreP(3, x^2) + x)(x + pi) + 1", 0, 6],
])("finds the ends of %s", (text, order, inexact) => {
  const { program } = readWith(text, {});
  expect([orderAtZero(program), degreeOfInexactPart(program)]).toEqual([order, inexact]);
});
