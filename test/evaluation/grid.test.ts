// Gaussian gridding, against exact arithmetic and against Theorem 8 of docs/guarantee.md.
import { expect, test } from "vitest";
import {
  bytesFor,
  exponentialTerms,
  Grid,
  logarithmTerms,
} from "../../src/evaluation/grid/corrections.js";
import { FixedPoint, unitOf } from "../../src/evaluation/grid/fixed-point.js";
import {
  errorsOf,
  growthsOf,
  offsetBound,
  type Ring,
  type Shape,
  shapeOf,
} from "../../src/evaluation/grid/shape.js";
import { constantBits, GridValues } from "../../src/evaluation/grid/values.js";
import { instantiate } from "../../src/kernels/instance.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact } from "../../src/number/exact.js";
import { derivative } from "../../src/polynomial/arithmetic.js";
import type { Polynomial } from "../../src/polynomial/polynomial.js";
import { valueOf } from "../support/exact-value.js";
import { polynomialOf, seededRandom } from "../support/seeded.js";

const random = seededRandom(31);
const memory = instantiate(2 ** 25);
const integer = () => BigInt(Math.floor(2e6 * (random() - 0.5)));

test.each([4, 5, 21, 62, 63, 130])("a product of %i limbs errs by under its unit", (limbs) => {
  const numbers = new FixedPoint(memory, limbs);
  const withLimbs = (limb: (j: number) => bigint) =>
    Array.from({ length: limbs - 1 }, (_, j) => limb(j)).reduce((n, next) => (n << 24n) + next, 1n);
  const numberOf = (limb: (j: number) => bigint) =>
    BigComplex.of(withLimbs(limb), withLimbs(limb), 24 * (1 - limbs));
  const most = numberOf(() => 2n ** 23n - 1n);
  const operands = [
    most,
    most.conjugate(),
    numberOf(integer),
    most.timesPowerOfTwo(-72),
    BigComplex.ZERO,
  ];
  let worst = -Infinity;
  for (const a of operands.map((x) => numbers.constant(x))) {
    for (const b of operands.map((x) => numbers.constant(x))) {
      const [x, y] = [numbers.read(a), numbers.read(b)];
      const out = numbers.multiplyAdd(numbers.take(), a, b, a);
      worst = Math.max(worst, numbers.read(out).sub(x.mul(y).add(x)).magnitude());
      numbers.kernels.fixedScale(limbs, out, a, b, -1);
      worst = Math.max(worst, numbers.read(out).sub(x.conjugate().mul(y.realPart())).magnitude());
    }
  }
  expect(worst).toBeLessThan(unitOf(limbs));
  expect(worst).toBeGreaterThan(unitOf(limbs) - 3);
});

const dense = (degree: number, isReal: boolean, size: (k: number) => number = () => 0) =>
  polynomialOf(
    Array.from({ length: degree + 1 }, (_, k) =>
      exact(integer() << BigInt(size(k)), isReal ? 0n : integer() << BigInt(size(k))),
    ),
  );

/** Asserts that each ball holds f/f′, at points all over the ring. Returns the fewest bits of x that one gives. */
function bitsProven(f: Polynomial, { least, most }: Ring, shape: Shape): number {
  expect(bytesFor(shape)).toBeLessThan(memory.heap.byteLength);
  const grid = new Grid(f, shape, memory);
  const turns = [0, 0.5, 0.25, 7.5 / shape.size, -random() / 2, random() / 2];
  const bits = turns.map((turn, k) => {
    const x = BigComplex.polar([least, most, least + random() * (most - least)][k % 3], turn);
    const step = grid.correction(x, -4000)!;
    const slope = valueOf(derivative(f), x);
    const miss = valueOf(f, x).sub(step.centre.mul(slope)).magnitude() - slope.magnitude();
    expect(miss).toBeLessThanOrEqual(step.radius);
    return x.magnitude() - step.radius;
  });
  return Math.min(...bits);
}

const ringOf = (least: number, most: number, bits: number, oversampling = 2) => ({
  least,
  most,
  bits,
  slopeBits: bits + 20,
  oversampling,
});

test.each<[string, Polynomial, Ring]>([
  ["a real polynomial", dense(300, true), ringOf(-0.05, 0.05, 120)],
  ["a complex one", dense(301, false), ringOf(0.01, 0.02, 400, 4)],
  ["one circle", dense(150, true), ringOf(0, 0, 1700, 1.6)],
  ["only the low powers", dense(500, true), ringOf(-1.1, -1, 80)],
  ["only the high powers", dense(500, false), ringOf(0.9, 1, 80)],
  [
    "only the middle powers",
    dense(400, true, (k) => Math.round((k * (400 - k)) / 40)),
    ringOf(3, 3.1, 100),
  ],
])("corrections hold the truth, and have the bits asked for: %s", (_, f, ring) => {
  const bits = bitsProven(f, ring, shapeOf(f, ring)!);
  expect(bits).toBeGreaterThan(ring.bits - 24);
});

const plain = dense(200, false);
const ring = ringOf(-0.3, -0.25, 200);
const shape = shapeOf(plain, ring)!;

// Each of these makes one source of error far larger than the others.
test.each<[string, Partial<Shape>]>([
  ["a short window", { reach: Math.round(shape.reach / 1.5) }],
  ["a sharp window", { sharpness: 2 * shape.sharpness }],
  ["few limbs", { limbs: 8, slopeLimbs: 8 }],
  ["few limbs for the slope", { slopeLimbs: 5 }],
])("the bound still holds with %s", (_, change) => {
  expect(bitsProven(plain, ring, { ...shape, ...change })).toBeLessThan(ring.bits - 40);
});

test("the bound allows for the terms that are left out, at any scale", () => {
  for (const f of [dense(400, true), dense(400, true, () => 900)]) {
    for (const far of [ringOf(-1.01, -1, 200), ringOf(1, 1.01, 200)]) {
      const { low, high, negligible } = shapeOf(f, { ...far, bits: 60 })!;
      const bits = bitsProven(f, far, {
        ...shapeOf(f, far)!,
        low,
        high,
        negligible,
        middle: (low + high) >> 1,
      });
      expect(Math.abs(bits - 60)).toBeLessThan(24);
    }
  }
});

test("the bounds are those of Theorem 8", () => {
  const { PI, exp, sqrt } = Math;
  const base = {
    ...shape,
    size: 1024,
    low: 6000,
    middle: 6200,
    high: 6401,
    height: 3,
    sharpness: 30,
  };
  for (const change of [
    { reach: 9, limbs: 20, slopeLimbs: 20, negligible: 400 },
    // Such high powers bring A below 1 while the window is still short.
    { reach: 9, limbs: 20, slopeLimbs: 20, negligible: 400, middle: 2 ** 30, high: 2 ** 30 + 201 },
    { reach: 150, limbs: 20, slopeLimbs: 20, negligible: 400 },
    { reach: 30, limbs: 5, slopeLimbs: 4, negligible: 400 },
    { reach: 30, limbs: 6, slopeLimbs: 4, negligible: 400, sharpness: 20 },
    { reach: 30, limbs: 20, slopeLimbs: 20, negligible: 20 },
  ]) {
    const changed = { ...base, ...change };
    const { size: N, middle: c, reach: w, sharpness, limbs, slopeLimbs, negligible } = changed;
    const [alpha, H, mu, n, peak] = [(PI * sharpness) / N, 3 + 1 / 8, 1 - 202 / N, 7000, 2 ** -5];
    const [epsilon, slopeEpsilon] = [limbs, slopeLimbs].map((L) => (L + 2) * 2 ** (48 - 24 * L));
    const [W, K, C] = [(2 * w + 1) * exp(1.02 * alpha * w), 2 * (c / N + w + 1), sqrt(PI / alpha)];
    const A = Math.min(1, 2 ** 22 / (W * K));
    const value =
      4 * A * exp(alpha * (H * H - w * w)) +
      8 * A * C * exp(2 * PI * mu * H - (PI * mu) ** 2 / alpha) +
      2 * C * n * 2 ** -negligible * peak +
      256 * w * N * W * epsilon;
    const found = errorsOf(changed, n)(-5);
    expect(2 ** growthsOf(changed).total / A).toBeCloseTo(1, 9);
    expect(2 ** found[0] / value).toBeCloseTo(1, 9);
    expect(2 ** found[1] / (K * value + 4 * W * slopeEpsilon)).toBeCloseTo(1, 9);
  }
});

test("series and constants are as long as the theorem assumes", () => {
  const given = { ...shape, size: 1024, height: 3, limbs: 10 };
  const epsilon = 12 * 2 ** -192;
  expect(offsetBound(given)).toBe(1 / 32);
  expect(logarithmTerms(given)).toBe(Math.ceil(Math.log2(epsilon) / -5));
  const tail = (m: number): number => (m === 0 ? 2 : tail(m - 1) / m);
  const terms = exponentialTerms(given);
  expect([tail(terms - 1) > epsilon, tail(terms) > epsilon]).toEqual([true, false]);
  expect(constantBits(given)).toBe(Math.ceil(Math.log2((4 * 16 * 1024 ** 2 * 16) / epsilon)));
  expect(shapeOf(plain, ringOf(-0.4, 0.4, 100))).toBeUndefined();
});

test("the coefficients of a grid add up to at most A, and to over half of it", () => {
  const [f, circle] = [polynomialOf(new Array(301).fill(7)), ringOf(0.01, 0.01, 1500, 1.6)];
  const given = shapeOf(f, circle)!;
  const numbers = new FixedPoint(memory, given.limbs);
  const values = new GridValues(f, given, numbers);
  const sum = numbers.read(values.weighted(numbers.take(), 0, numbers.constant(BigComplex.ONE)));
  const { total } = growthsOf(given);
  expect(total).toBeLessThan(-1);
  expect(Math.abs(sum.magnitude() - total + 0.5)).toBeLessThanOrEqual(0.5);
});

test("gives nothing outside its ring, and a real correction at a real point", () => {
  const real = dense(200, true);
  const grid = new Grid(real, shapeOf(real, ring)!, memory);
  for (const size of [-0.301, -0.249, -0.9, 0.5, 40])
    expect(grid.correction(BigComplex.polar(size, 0.1), -300)).toBeUndefined();
  expect(grid.correction(BigComplex.polar(-0.28, 0.5), -300)!.centre.im).toBe(0n);
});

/** The point ρ ω^u, with a rough argument that wrongly puts it at grid point 0. */
function misplaced(along: number, off: number): BigComplex {
  const size = shape.radius + (2 * Math.PI * Math.LOG2E * off) / shape.size;
  return Object.assign(BigComplex.polar(size, along / shape.size), { turns: () => 0 });
}

test("a point must lie within the offsets of Theorem 8, by more than rounding", () => {
  const grid = new Grid(plain, shape, memory);
  for (const sign of [1, -1]) {
    expect(grid.sumsAt(misplaced(sign * 0.505, sign * (shape.height - 0.005)))).toBeDefined();
    expect(grid.sumsAt(misplaced(sign * (0.51 - 1e-9), 0))).toBeUndefined();
    expect(grid.sumsAt(misplaced(0, sign * (shape.height - 1e-9)))).toBeUndefined();
  }
});

test("a far point is refused even where the series for its offset sums to 0", () => {
  // Newton's method finds a zero of the partial sum of log(1 + z)/z, from where (-z)^terms = terms.
  const terms = logarithmTerms(shape);
  const turns = 1 / 2 - Math.round(terms / 6) / terms;
  let [z, step] = [BigComplex.polar(Math.log2(terms) / terms, turns).at(64), BigComplex.ONE];
  for (let left = 40; left > 0 && step.magnitude() > -30; left--) {
    let [sum, slope, power] = [BigComplex.ZERO, BigComplex.ZERO, BigComplex.ONE.at(64)];
    for (let k = 1; k <= terms; k++, power = power.mul(z).neg())
      [sum, slope] = [sum.add(power.mul(z).div(k)), slope.add(power)];
    step = sum.div(slope.sub(sum.div(z)));
    z = z.sub(step);
  }
  expect(step.magnitude()).toBeLessThan(-30);
  const x = Object.assign(z.add(1).mul(2 ** shape.radius), { turns: () => 0 });
  expect(Math.abs(x.magnitude() - shape.radius)).toBeLessThan(1);
  expect(new Grid(plain, shape, memory).sumsAt(x)).toBeUndefined();
});
