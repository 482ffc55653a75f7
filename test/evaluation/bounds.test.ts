// Every evaluation that a certificate may rest on, against exact integer arithmetic.
import { expect, test } from "vitest";
import { horner, hornerInBlocks } from "../../src/evaluation/big-floats.js";
import { sampleInCells } from "../../src/evaluation/cells/sample.js";
import { cellsOf } from "../../src/evaluation/cells/tree.js";
import { sampleDense } from "../../src/evaluation/dense.js";
import { evaluate, peakAt } from "../../src/evaluation/evaluate.js";
import { evaluateInLimbs } from "../../src/evaluation/limbs.js";
import { preciseCorrections, stepFromSample } from "../../src/evaluation/newton.js";
import { asSmall, sampleSmall } from "../../src/evaluation/small.js";
import { sampleSparse } from "../../src/evaluation/sparse.js";
import type { Ball } from "../../src/number/ball.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact } from "../../src/number/exact.js";
import { toWideArray, type WideArray } from "../../src/number/wide.js";
import { derivative, multiply } from "../../src/polynomial/arithmetic.js";
import { fromTerms, type Polynomial } from "../../src/polynomial/polynomial.js";
import { valueOf } from "../support/exact-value.js";
import { polynomialOf, seededRandom } from "../support/seeded.js";

const random = seededRandom(77);
const integer = (bits: number): bigint => {
  let n = 0n;
  for (let k = 0; k < bits; k += 20) n = (n << 20n) + BigInt(Math.floor(random() * 2 ** 20));
  return (random() < 0.5 ? n : -n) || 1n;
};

/** Asserts that the ball holds f/f', and returns how many bits of x its radius is below x. */
function expectNewtonStep(f: Polynomial, x: BigComplex, step: Ball | undefined): number {
  const slope = valueOf(derivative(f), x);
  expect(
    valueOf(f, x).sub(slope.mul(step!.centre)).magnitude() - slope.magnitude(),
  ).toBeLessThanOrEqual(step!.radius);
  return x.magnitude() - step!.radius;
}

/** Coefficient k is about 2^(-k scale), so the roots have moduli near 2^scale. */
function dense(degree: number, scale: number, isComplex: boolean): Polynomial {
  const lift = (k: number) => BigInt(Math.round(-k * scale + Math.max(0, degree * scale)));
  return polynomialOf(
    Array.from({ length: degree + 1 }, (_, k) =>
      exact(integer(140) << lift(k), isComplex ? integer(140) << lift(k) : 0n),
    ),
  );
}

/** f with one more root, 2^-60 from x, so that its value there is nearly all cancellation. */
function withRootNear(f: Polynomial, x: BigComplex): Polynomial {
  const { re, im, exponent } = x.add(x.timesPowerOfTwo(-60));
  const [up, down] = [BigInt(Math.max(0, exponent)), BigInt(Math.max(0, -exponent))];
  return multiply(f, polynomialOf([exact(-re << up, -im << up), 1n << down]));
}

function pointsNear(scale: number, spread: number, count: number): BigComplex[] {
  const sizes = Array.from({ length: count }, () => scale + spread * (2 * random() - 1)).sort(
    (a, b) => a - b,
  );
  return sizes.map((size) => BigComplex.polar(size, random()));
}

function expectSamples(
  f: Polynomial,
  points: BigComplex[],
  sample: (f: Polynomial, points: WideArray) => Float64Array,
) {
  const wide = toWideArray(points);
  const samples = sample(f, wide);
  return points.map((x, i) => expectNewtonStep(f, x, stepFromSample(wide, samples, i)));
}

test.each([
  [5, 0, 3],
  [60, -700.3, 2],
  [700, 0, 0.01],
  [900, 1.49, 0.3],
])("compensated Horner at degree %i, scale %d", (degree, scale, spread) => {
  const points = pointsNear(scale, spread, 9);
  const sample = (f: Polynomial, wide: WideArray) => sampleDense(f, wide, "proven");
  expectSamples(dense(degree, scale, false), points, sample);
  const accuracies = expectSamples(
    withRootNear(dense(degree, scale, true), points[4]),
    points,
    sample,
  );
  expect(accuracies[4]).toBeGreaterThan(70);
});

test("a small polynomial", () => {
  for (const scale of [0, 15, -15]) {
    const points = pointsNear(scale, 5, 5);
    const f = withRootNear(dense(7, scale, scale > 0), points[2]);
    expect(
      expectSamples(f, points, (g, wide) => sampleSmall(asSmall(g)!, wide))[2],
    ).toBeGreaterThan(85);
  }
});

test("a sparse polynomial", () => {
  const points = pointsNear(0, 0.002, 6);
  const powers = [0, 1, 77, 1500, 2999];
  const f = withRootNear(
    fromTerms(
      powers,
      powers.map(() => exact(integer(120), integer(120))),
    ),
    points[3],
  );
  expect(expectSamples(f, points, (g, wide) => sampleSparse(g, wide, "proven"))[3]).toBeGreaterThan(
    80,
  );
});

test.each([
  [2500, 0, 0.002, true],
  [2500, 0, 0.3, false],
  [1100, -30.4, 0.02, true],
])("cells at degree %i, radius %d, spread %d", (degree, radius, spread, isComplex) => {
  const points = pointsNear(radius, spread, 12);
  const g = dense(degree, radius, isComplex);
  const f = isComplex ? withRootNear(g, points[7]) : g;
  const accuracies = expectSamples(f, points, (h, wide) => sampleInCells(h, wide, "proven"));
  expect(accuracies[7]).toBeGreaterThan(isComplex ? 68 : 20);
});

test("cells on the edges of their arcs, and where the roots fill a disc", () => {
  // Coefficient k is about 2^(-k²/8000), so the moduli of the roots run from 1 to 2^0.6.
  const lift = (k: number) => BigInt(Math.round((2400 ** 2 - k * k) / 8000));
  const g = polynomialOf(Array.from({ length: 2401 }, (_, k) => integer(60) << lift(k)));
  for (let k = 0; k <= 8; k++) {
    const x = BigComplex.polar(0.075 * k, k / 16);
    const f = withRootNear(g, x);
    expect(cellsOf(f).leafAt(0.075 * k, k / 16)!.local.spacing).toBeGreaterThan(1);
    expect(expectSamples(f, [x], (h, at) => sampleInCells(h, at, "proven"))[0]).toBeGreaterThan(68);
  }
});

test.each([
  [1, 53, 40],
  [40, 53, 3000],
  [200, 400, 700],
  [12, 4000, 9000],
])(
  "limbs and big floats at degree %i, with a point of %i bits, to %i bits",
  (degree, pointBits, bits) => {
    for (const scale of [0, 0.7, -211.5]) {
      const points = pointsNear(scale, 0.05, 2).map((x) =>
        x.add(
          BigComplex.of(integer(pointBits), integer(pointBits), Math.round(scale) - pointBits - 30),
        ),
      );
      const sparse = fromTerms(
        [0, 3 * degree, 9 * degree],
        [exact(integer(60)), exact(5n, 1n), exact(1n)],
      );
      for (const f of [
        dense(degree, scale, false),
        withRootNear(dense(degree, scale, true), points[0]),
        sparse,
      ]) {
        const truths = points.map((x) => valueOf(f, x));
        const [first, second] = points.map((x, i) => ({ x, error: truths[i].magnitude() - bits }));
        const inBigFloats = [horner, hornerInBlocks].map((rule) =>
          [first, second].map(({ x, error }) => ({
            centre: rule(f, x, Math.max(0, peakAt(f, x) - error)),
            radius: error,
          })),
        );
        const others = [evaluateInLimbs(f, [first, second]), evaluate(f, [first, second])];
        for (const found of [...inBigFloats, ...others]) {
          found.forEach(({ centre, radius }, i) => {
            expect(radius).toBe([first, second][i].error);
            expect(centre.sub(truths[i]).magnitude()).toBeLessThanOrEqual(radius);
          });
        }
      }
    }
  },
);

test("the sums of a block stay apart when every term is as large as it can be", () => {
  for (const sign of [1n, -1n]) {
    const most = sign * (2n ** 40n - 1n);
    const f = polynomialOf(Array.from({ length: 256 }, () => exact(most, most)));
    const x = BigComplex.of(2n ** 50n - 1n, sign, -50);
    const error = hornerInBlocks(f, x, 300).sub(valueOf(f, x));
    expect(error.magnitude()).toBeLessThanOrEqual(peakAt(f, x) - 300);
  }
});

test("a correction in multiprecision has the accuracy that was asked for", () => {
  const [x] = pointsNear(3, 1, 1);
  const f = withRootNear(withRootNear(dense(30, 3, true), x), x);
  const [{ step }] = preciseCorrections(f, [{ x, expected: -56, error: -500, cancelled: 0 }]);
  expect(expectNewtonStep(f, x, step)).toBeGreaterThan(500);
});
