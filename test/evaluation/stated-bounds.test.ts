// Rounding errors seldom come near their bounds, so a bound that has lost a factor still holds on most
// inputs. Here each is held to its theorem in docs/guarantee.md, and to points that are exactly roots.
import { expect, test } from "vitest";
import { workingBits } from "../../src/evaluation/big-floats.js";
import { sampleInCells } from "../../src/evaluation/cells/sample.js";
import { cellsOf } from "../../src/evaluation/cells/tree.js";
import { PAIR, readSamples, sampleDense } from "../../src/evaluation/dense.js";
import { unitsLost } from "../../src/evaluation/limbs.js";
import { stepFromSample } from "../../src/evaluation/newton.js";
import { sampleSparse } from "../../src/evaluation/sparse.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact } from "../../src/number/exact.js";
import { toWideArray, type WideArray } from "../../src/number/wide.js";
import { derivative, multiply } from "../../src/polynomial/arithmetic.js";
import { degreeOf, fromTerms, type Polynomial } from "../../src/polynomial/polynomial.js";
import { valueOf } from "../support/exact-value.js";
import { polynomialOf, seededRandom } from "../support/seeded.js";

const u = 2 ** -53;
const random = seededRandom(3);
const long = () => BigInt(Math.floor(2 ** 30 * (random() - 0.5))) * 3n ** 70n + 1n;
const withTerms = (powers: number[]) =>
  fromTerms(
    powers,
    powers.map(() => exact(long(), long())),
  );
const upTo = (degree: number) => Array.from({ length: degree + 1 }, (_, k) => k);

function withRootAt(f: Polynomial, { re, im, exponent }: BigComplex): Polynomial {
  return multiply(f, polynomialOf([exact(-re, -im), 1n << BigInt(-exponent)]));
}

const termsOf = (f: Polynomial) => f.re.map((re, t) => Math.hypot(Number(re), Number(f.im[t])));

/** A sample's errors in the units of f, once they are seen to hold, and the sizes that bound them. */
function sampled(f: Polynomial, x: BigComplex, sample: (points: WideArray) => Float64Array) {
  const [re, im, slopeRe, slopeIm, valueError, slopeError] = sample(toWideArray([x]));
  const [value, slope] = [valueOf(f, x), valueOf(derivative(f), x).mul(x)];
  // The sample is divided by some number, which cancels here.
  const crossed = BigComplex.fromDoubles(re, im)
    .mul(slope)
    .sub(BigComplex.fromDoubles(slopeRe, slopeIm).mul(value));
  const [v, s] = [2 ** value.magnitude(), 2 ** slope.magnitude()];
  expect(2 ** crossed.magnitude()).toBeLessThanOrEqual(valueError * s + slopeError * v);
  const unit = s / Math.hypot(slopeRe, slopeIm);
  const M = termsOf(f).reduce((sum, a, t) => sum + a * 2 ** (f.powers[t] * x.magnitude()), 0);
  return { valueError: unit * valueError, slopeError: unit * slopeError, v, M };
}

function expectBound(found: number, stated: number, most = 1.001) {
  expect(found / stated).toBeGreaterThan(1 - 1e-6);
  expect(found / stated).toBeLessThan(most);
}

/** f, and f with x as a root, where all of the computed value is error. */
const withAndWithoutRoot = (f: Polynomial, x: BigComplex) => [f, withRootAt(f, x)];

test.each([0, 5000])("Theorem 4, with no power below %i", (low) => {
  const x = BigComplex.fromDoubles(0.6, 0.8001);
  for (const f of withAndWithoutRoot(withTerms(upTo(6).map((k) => k + low)), x)) {
    const { valueError, slopeError, v, M } = sampled(f, x, (at) => sampleDense(f, at, "proven"));
    const [n, w] = [degreeOf(f), degreeOf(f) - low + 2];
    const stated = (32 * w * w * u * u + 2 * n * 2 ** -128) * M + 2 * u * v;
    expectBound(valueError, stated);
    expectBound(slopeError, (16 * w * w * u + 2 * n * n * 2 ** -128) * M + 4 * low * stated);
  }
});

test("Theorem 4, at a degree so high that the terms left out outweigh all rounding", () => {
  const [n, w, M] = [2 ** 42, 8, 1.5];
  const [state, sample] = [new Float64Array(PAIR), new Float64Array(6)];
  // The kernel ended with a value of 0, and this sum of sizes.
  state[14] = M;
  readSamples(state, 0, 1, { degree: n, low: 0, high: w - 2, rigour: "proven" }, sample);
  expectBound(sample[4], (32 * w * w * u * u + 2 * n * 2 ** -128) * M);
  expectBound(sample[5], (16 * w * w * u + 2 * n * n * 2 ** -128) * M);
});

test.each([[[0, 1, 3]], [[0, 1, 77, 300]]])("Theorem 5, with the powers %j", (powers) => {
  const x = BigComplex.fromDoubles(0.6, -0.81);
  for (const f of withAndWithoutRoot(withTerms(powers), x)) {
    const { valueError, slopeError, v, M } = sampled(f, x, (at) => sampleSparse(f, at, "proven"));
    const [n, t] = [degreeOf(f), f.powers.length];
    expectBound(valueError, 2 * (n + t + 2) * 2 ** -100 * M + 2 * u * v);
    expectBound(slopeError, 4 * (t + 2) * u * n * M);
  }
});

test("Theorem 6, in a leaf", () => {
  const x = BigComplex.polar(0.001, 0.3);
  for (const f of withAndWithoutRoot(withTerms(upTo(1200)), x)) {
    const leaf = cellsOf(f).leafAt(0.001, 0.3)!;
    const { rows, spacing, lowest, centre } = leaf.local;
    const [w, z] = [rows.length / 6 + 1, 2 ** (spacing * (0.001 - centre))];
    const size = upTo(w - 2).reduce(
      (total, j) => total + (rows[6 * j + 4] + 2 ** 82 * rows[6 * j + 5]) * z ** j,
      0,
    );
    // Samples come scaled by the power of two that brings S between 1 and 2.
    const S = size / 2 ** Math.floor(Math.log2(size));
    const share = 2 ** -82 + 64 * w * w * u * u + 2 ** -97 * spacing * w;
    // Cauchy's estimate outweighs rounding only if the leaf is said to be far thinner or wider than it is.
    for (const reach of [leaf.reach, 2 ** -60, 8]) {
      Object.assign(leaf, { reach });
      const [re, im, , , valueError, slopeError] = sampleInCells(f, toWideArray([x]), "proven");
      // Half of the margin, which is 1/32 of the reach, as a distance in log z.
      const r = (spacing * reach * Math.LN2) / 64;
      const ofSlope = (2 ** -82 * Math.exp(w * r)) / r + 32 * w * w * u;
      // One per cent is added for the rounding of S itself.
      expectBound(valueError, 1.01 * share * S + 4 * u * Math.hypot(re, im));
      expectBound(slopeError, 1.01 * spacing * ofSlope * S + 4 * Math.abs(lowest) * valueError);
    }
  }
});

test("Theorem 7, and the precision of big floats", () => {
  expectBound(2 ** unitsLost(3, 5, 6), 7 * 9 * 2 ** 24);
  // 3 terms meet 3 · 7 + 3 roundings each, and 8 bits are spare.
  const bits = workingBits(withTerms([0, 2, 7]), 99.9);
  expect(bits).toBe(Math.ceil(99.9 + Math.log2(3 * 24)) + 4 + 8);
});

test("a correction holds every quotient that its sample allows", () => {
  for (const scale of [0.4, 40, -300]) {
    const x = BigComplex.polar(scale, 0.3);
    for (const [valueError, slopeError] of [
      [0, 0],
      [5 / 64, 0],
      [0, 13 / 4],
      [5 / 4, 13 / 4],
    ]) {
      const sample = Float64Array.of(3, 4, -5, 12, valueError, slopeError);
      const { centre, radius } = stepFromSample(toWideArray([x]), sample, 0)!;
      const value = BigComplex.of(3n, 4n).mul(1 + valueError / 5);
      const slope = BigComplex.of(-5n, 12n).mul(1 - slopeError / 13);
      const miss = x.mul(value).sub(centre.mul(slope)).magnitude() - slope.magnitude();
      expect(miss).toBeLessThan(radius - 1e-4);
      expect(radius).toBeLessThan(Math.max(miss + 0.01, scale - 49));
      expect(radius).toBeGreaterThan(centre.magnitude() + Math.log2(16 * u));
    }
  }
});

test("there is no correction where the slope may be zero", () => {
  for (const slopeError of [6.5, 13, 14, Infinity, NaN]) {
    const sample = Float64Array.of(3, 4, -5, 12, 0, slopeError);
    expect(stepFromSample(toWideArray([BigComplex.ONE]), sample, 0)).toBeUndefined();
  }
});
