import fc from "fast-check";
import { expect, test } from "vitest";
import { readWith } from "../../src/input/reader.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { toWideArray } from "../../src/number/wide.js";
import { derivative, expand } from "../../src/polynomial/arithmetic.js";
import { expandProgram } from "../../src/polynomial/expand-program.js";
import { numeratorsOf, type Polynomial } from "../../src/polynomial/polynomial.js";
import { degreesOf } from "../../src/polynomial/program.js";
import { compiled, FIELD, runAt } from "../../src/programs/compiled.js";
import { constantBall } from "../../src/programs/constants.js";
import { provenSamples } from "../../src/programs/in-double-doubles.js";
import { readAt } from "../../src/programs/in-doubles.js";

const BITS = 2000;

function valueAt(f: Polynomial, x: BigComplex): BigComplex {
  const { powers, re, im, denominator } = numeratorsOf(f);
  return powers
    .reduce((sum, k, t) => sum.add(x.pow(k).mul(BigComplex.of(re[t], im[t]))), BigComplex.ZERO)
    .at(BITS)
    .div(BigComplex.of(denominator));
}

function read(text: string, options = {}) {
  const { program } = readWith(text, options);
  return { code: compiled(program), f: expand(expandProgram(program).above) };
}

/** The fields of the result at one point. */
function enclosed(code, re: number, im: number = 0): Record<keyof typeof FIELD, number> {
  let fields;
  runAt(code, "encloseProgram", Float64Array.of(re, im), 2, (_, heap, at) => {
    fields = Object.fromEntries(Object.entries(FIELD).map(([name, k]) => [name, heap[at + k]]));
  });
  return fields;
}

const big = (re: number, im: number, exponent: number) =>
  BigComplex.fromDoubles(re, 0, exponent).add(BigComplex.fromDoubles(0, im, exponent));

const part = fc.integer({ min: -(2 ** 52), max: 2 ** 52 });
const point = fc
  .tuple(part, fc.oneof(fc.constant(0), part), fc.constantFrom(-110, -53, -52, -51, -48, 5))
  .map(([re, im, exponent]) => [(re || 1) * 2 ** exponent, im * 2 ** exponent]);

const PROGRAMS: [string, object?][] = [
  ["p(0) = 1/3; p(n) = x*p(n-1)^2 + i/7; p(5)"],
  ["sum(x^k/(k + 1), k, 0, 9)^3 - prod(x - k/3, k, 1, 4)"],
  ["((x + 1e12)^2 - (x - 1e12)^2)^2 + 1e-400 (x + 1e200)^2"],
  ["Secular; Degree=3; Real; Rational; 1/3 2 -5 1/7 1e-30 1"],
  ["0, 3, -1, 0, 0, 2i, 0", { basis: "bernstein", domain: "1/3,2" }],
];

test.each(PROGRAMS)("double-doubles enclose %s and its slope", (text, options) => {
  const { code, f } = read(text, options);
  fc.assert(
    fc.property(point, ([re, im]) => {
      const [ball, x] = [enclosed(code, re, im), big(re, im, 0)];
      const { exponent } = ball;
      const value = big(ball.re, ball.im, exponent).add(big(ball.reLow, ball.imLow, exponent));
      const slope = big(ball.slopeRe, ball.slopeIm, exponent);
      const misses = [valueAt(f, x).sub(value), valueAt(derivative(f), x).sub(slope)];
      [ball.radius, ball.slopeRadius].forEach((radius, k) => {
        expect(misses[k].magnitude() - exponent).toBeLessThan(Math.log2(radius));
        if (x.magnitude() > -10) expect(radius).toBeLessThan(0.01);
      });
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("the radii in double-doubles are those of the guarantee", () => {
  type Dual = { v: number; r: number; d: number; s: number };
  const [ε, η] = [2 ** -100, 2 ** -50];
  const add = (a: Dual, b: Dual): Dual => ({
    v: a.v + b.v,
    r: a.r + b.r + ε * (Math.abs(a.v) + Math.abs(b.v)),
    d: a.d + b.d,
    s: a.s + b.s + η * (Math.abs(a.d) + Math.abs(b.d)),
  });
  const half = (a: Dual, b: Dual) =>
    (a.r + η * Math.abs(a.v)) * Math.abs(b.d) + (Math.abs(a.v) + a.r) * b.s;
  const times = (a: Dual, b: Dual): Dual => ({
    v: a.v * b.v,
    r: (a.r + ε * Math.abs(a.v)) * Math.abs(b.v) + (Math.abs(a.v) + a.r) * b.r,
    d: a.v * b.d + a.d * b.v,
    s: half(a, b) + half(b, a),
  });
  // A constant errs by ε of the next power of two.
  const number = (v: number): Dual => ({ v, r: 2 * ε * Math.abs(v), d: 0, s: 0 });
  const [x, zero] = [{ v: 3, r: 0, d: 1, s: 0 }, number(0)];
  const terms = (text: string) => readWith(text, {}).program[0];
  for (const shift of [1, 2 ** 100]) {
    // With the long shift, y = (x + shift) - shift has a radius as large as its centre.
    const y = { ...add(add(x, number(shift)), number(-shift)), v: 3 };
    const stated = add(times(times(y, x), y), zero);
    const ball = enclosed(
      compiled([
        ...["x", `${BigInt(shift)}`, `${-BigInt(shift)}`].map(terms),
        { kind: "sum", operands: [0, 1, 2] },
        { kind: "product", operands: [3, 0, 3] },
      ]),
      3,
    );
    expect((ball.radius * 2 ** ball.exponent) / stated.r).toBeCloseTo(1, 5);
    expect((ball.slopeRadius * 2 ** ball.exponent) / stated.s).toBeCloseTo(1, 5);
  }
});

test("a constant keeps the radius that cancelling left it", () => {
  const { program } = readWith("x + 3 (exp(1e4) exp(2e4) - exp(3e4))", {});
  const { radius, exponent } = enclosed(compiled(program), 1);
  const constant = degreesOf(program).lastIndexOf(0);
  expect(Math.log2(radius) + exponent).toBeCloseTo(constantBall(program, constant, 128).radius, 2);
});

test("a radius allows for underflow, and is lost with an exponent that is too long", () => {
  const [x] = readWith("x", {}).program;
  const power = (exponent: number) => compiled([x, { kind: "power", operand: 0, exponent }]);
  const { radius, exponent } = enclosed(power(3), 1e-200);
  expect(Math.log2(radius) + exponent).toBeGreaterThan(3 * Math.log2(1e-200) - 100);
  expect(enclosed(power(2 ** 40), 2 ** 10).radius).toBeLessThan(1);
  expect(enclosed(power(2 ** 47), 2 ** 10).radius).toBeNaN();
});

test("a sample allows for the low part that it drops, and for the product with x", () => {
  const { code } = read("(x + 1)^2 + x");
  const [ball, x] = [enclosed(code, 3, 4), BigComplex.of(3n, 4n)];
  const sample = provenSamples(code, toWideArray([BigComplex.ONE, x]))
    .subarray(6)
    .map((part) => part * 2 ** ball.exponent);
  expect([...sample.subarray(0, 4)]).toEqual([3, 36, -5, 60]);
  const [size, slope] = [Math.hypot(3, 36), Math.hypot(9, 8)];
  expect(sample[4] / (2 ** -52 * size)).toBeCloseTo(1, 5);
  const slopeError = ball.slopeRadius * 2 ** ball.exponent + 2 ** -51 * slope;
  expect(sample[5] / (5 * slopeError)).toBeCloseTo(1, 5);
  const noisy = read("(x + 1e20)^2 - (x - 1e20)^2 - 4e20 x + x").code;
  expect(provenSamples(noisy, toWideArray([x]))[4]).toBeGreaterThan(
    enclosed(noisy, 3, 4).radius / 2,
  );
});

test.each([
  ...PROGRAMS.filter((_, k) => k !== 2),
  ["legendreP(9, (x^2 + 1)/3)/7 + x hermiteH(40, x) + laguerreL(3, x)"],
  ["1e-500, 0, 2, 1e400, 3i, 0, 1e390", { basis: "chebyshev" }],
] as [string, object?][])("doubles follow %s, whatever the other points are", (text, options) => {
  const { code, f } = read(text, options);
  const points = fc.sample(point, { seed: 1, numRuns: 37 });
  const readings: object[] = [];
  const g = { f: code, zeros: 0 };
  readAt(g, Float64Array.from(points.flat()), (_, reading) => readings.push({ ...reading }));
  points.forEach(([re, im], i) =>
    readAt(g, Float64Array.of(re, im), (_, reading) => {
      expect({ ...reading }).toEqual(readings[i]);
      const x = big(re, im, 0);
      const step = valueAt(f, x).div(valueAt(derivative(f), x));
      if (Math.abs(x.magnitude()) > 10) return;
      expect(reading.level).toBeCloseTo(valueAt(f, x).magnitude() * Math.LN2, 8);
      const miss = step.sub(big(reading.stepRe, reading.stepIm, 0));
      expect(miss.magnitude()).toBeLessThan(step.magnitude() - 30);
    }),
  );
});
