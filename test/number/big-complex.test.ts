import fc from "fast-check";
import { expect, test } from "vitest";
import { BigComplex, ROUNDING } from "../../src/number/big-complex.js";

const part = fc.oneof(
  fc.bigInt(-9n, 9n),
  fc.bigInt(-(2n ** 90n), 2n ** 90n),
  fc.bigInt(-(2n ** 1500n), 2n ** 1500n),
);
const numbers = fc
  .tuple(part, part, fc.integer({ min: -300, max: 300 }))
  .map((parts) => BigComplex.of(...parts));
const nonzero = numbers.filter((x) => !x.isZero);
const precisions = fc.integer({ min: 16, max: 1200 });
const seeded = { seed: 11, numRuns: 300 };

/** The parts as integers, in units of 2^-5000. */
function fixed({ re, im, exponent }: BigComplex): [bigint, bigint] {
  return [re << BigInt(exponent + 5000), im << BigInt(exponent + 5000)];
}

function times([a, b]: bigint[], [c, d]: bigint[]): bigint[] {
  return [a * c - b * d, a * d + b * c];
}

function expectClose([re, im]: bigint[], [trueRe, trueIm]: bigint[], bits: number) {
  expect(
    ((re - trueRe) ** 2n + (im - trueIm) ** 2n) << BigInt(2 * bits) <= trueRe ** 2n + trueIm ** 2n,
  ).toBe(true);
}

test("sums, products and quotients keep to the stated rounding error", () => {
  const one = fixed(BigComplex.ONE);
  fc.assert(
    fc.property(numbers, nonzero, precisions, (given, y, bits) => {
      const x = given.at(bits);
      const [a, b] = [fixed(x), fixed(y)];
      expectClose(a, fixed(given), bits - ROUNDING);
      expectClose(fixed(x.add(y)), [a[0] + b[0], a[1] + b[1]], bits - ROUNDING);
      expectClose(times(fixed(x.mul(y)), one), times(a, b), bits - ROUNDING);
      expectClose(times(fixed(x.div(y)), b), times(a, one), bits - ROUNDING);
    }),
    seeded,
  );
});

test("an m-th root is on the branch that was asked for", () => {
  fc.assert(
    fc.property(nonzero, fc.integer({ min: 2, max: 40 }), precisions, (x, m, bits) => {
      const root = x
        .at(bits + 40)
        .pow(m)
        .at(bits)
        .root(m, x);
      expectClose(fixed(root), fixed(x), bits - ROUNDING - 2);
    }),
    seeded,
  );
});

test("the magnitude is the logarithm of the modulus, at any scale", () => {
  expect(BigComplex.of(3n << 4000n, -4n << 4000n, -90_000).magnitude()).toBeCloseTo(
    Math.log2(5) - 86_000,
    9,
  );
  expect(BigComplex.ZERO.magnitude()).toBe(-Infinity);
});

test("a double is taken exactly, down to the least", () => {
  for (const x of [Number.MIN_VALUE, -3e-310, 1e-295, 0.1, Number.MAX_VALUE])
    expect(BigComplex.fromDoubles(x).toDoubles()).toEqual([x, 0]);
});
