// Rounding errors seldom come near their bounds, so a bound that has lost a factor still holds on most
// inputs. Here each is held to its theorem in docs/guarantee.md, and to points that are exactly roots.
import { expect, test } from "vitest";
import { workingBits } from "../../src/evaluation/big-floats.js";
import { sampleDense } from "../../src/evaluation/dense.js";
import { unitsLost } from "../../src/evaluation/limbs.js";
import { stepFromSample } from "../../src/evaluation/newton.js";
import { sampleSparse } from "../../src/evaluation/sparse.js";
import { driveSync } from "../../src/execution/drive.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact } from "../../src/number/exact.js";
import { toWideArray, type WideArray } from "../../src/number/wide.js";
import { derivative, multiply, sum } from "../../src/polynomial/arithmetic.js";
import { degreeOf, fromTerms, type Polynomial } from "../../src/polynomial/polynomial.js";
import { sampleRings } from "../../src/sweeps/rings.js";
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

test.each([[[0, 1, 3]], [[0, 1, 77, 300]]])("Theorem 5, with the powers %j", (powers) => {
  const x = BigComplex.fromDoubles(0.6, -0.81);
  for (const f of withAndWithoutRoot(withTerms(powers), x)) {
    const { valueError, slopeError, v, M } = sampled(f, x, (at) => sampleSparse(f, at, "proven"));
    const [n, t] = [degreeOf(f), f.powers.length];
    expectBound(valueError, 2 * (n + t + 2) * 2 ** -100 * M + 2 * u * v);
    expectBound(slopeError, 4 * (t + 2) * u * n * M);
  }
});

const onRing = (f: Polynomial) => (points: WideArray) => {
  const ring = { from: 0, to: 1, least: -1, most: 1, radius: 0, low: 0, block: 32 };
  return driveSync(sampleRings(f, points, [{ ...ring, high: degreeOf(f) }], "proven"));
};

// The point is 1 + h, beside the root of unity 1. At h = 2^-40 the series loses nothing by its cut.
test.each([2 ** -40, 0.02, 0.066])("Theorem 6, at h = %d", (h) => {
  const [x, B] = [BigComplex.fromDoubles(1 + h), 32];
  const plain = withTerms(upTo(120));
  const nearlyConstant = sum([plain, polynomialOf([3n << 239n])]);
  for (const f of [...withAndWithoutRoot(plain, x), nearlyConstant]) {
    const n = degreeOf(f);
    const found = sampled(f, x, onRing(f));
    const [eta, Q] = [B * h, 4];
    const sizeOf = (terms: number[]) =>
      terms.reduce((total, c, k) => total + c * (1 + h) ** (k - (k % B)), 0);
    const bound = (m: number, terms: number[], inDoubles: boolean) => {
      const d = Math.log2(B) + 4 * m + 2 * Q + 8;
      const epsilon = 2 ** -92 * (d + n + B) + (inDoubles ? 8 * u * d : 0);
      const tail = upTo(m - 1).reduce((term, r) => (term * eta) / (r + 1), 1) / (1 - eta / (m + 1));
      return sizeOf(terms) * (tail + Math.exp(eta) * epsilon);
    };
    expectBound(found.valueError, bound(30, termsOf(f), false) + 2 * u * found.v, 1.02);
    const slopes = termsOf(f).map((c, k) => k * c);
    const leftOut = 2 * n * n * 2 ** -128 * Math.exp(eta) * sizeOf(termsOf(f));
    expectBound(found.slopeError, bound(16, slopes, true) + leftOut, 1.02);
  }
});

test("a ring sums the term that begins a block, and terms that are real or imaginary", () => {
  for (const a of [exact(3n), exact(0n, 3n)]) {
    const f = polynomialOf(upTo(128).map(() => a));
    const { valueError, v } = sampled(f, BigComplex.ONE, onRing(f));
    expect(valueError).toBeLessThan(3 * u * v);
  }
});

test("a ring proves nothing at a point where its series may not converge", () => {
  const far = toWideArray([BigComplex.fromDoubles(1.99)]);
  expect(onRing(withTerms(upTo(120)))(far)[4]).toBe(Infinity);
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
