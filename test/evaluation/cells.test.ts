// Each step that makes a cell, held to the doubt that it claims, in exact arithmetic.
import { expect, test } from "vitest";
import { halved, MOST_REACH } from "../../src/evaluation/cells/halve.js";
import { type Local, localOf, recentred, trimmed } from "../../src/evaluation/cells/local.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { DoubleDouble } from "../../src/number/double-double.js";
import { valueOf } from "../support/exact-value.js";
import { polynomialOf } from "../support/seeded.js";

const big = (re: number, im: number) =>
  BigComplex.fromDoubles(re).at(400).add(BigComplex.fromDoubles(0, im));

/** x^lowest g(z), up to the constant factor^(lowest / spacing), and the error that is claimed for it. */
function valueAt({ rows, factor, spacing, lowest }: Local, point: BigComplex) {
  const x = point.at(400);
  const scale = big(factor.re, factor.im).add(big(factor.reLow, factor.imLow));
  const z = x.pow(spacing).mul(scale).timesPowerOfTwo(factor.exponent);
  let [value, doubt] = [BigComplex.ZERO.at(400), BigComplex.ZERO.at(400)];
  for (let at = rows.length - 6; at >= 0; at -= 6) {
    value = value.mul(z).add(big(rows[at], rows[at + 1]).add(big(rows[at + 2], rows[at + 3])));
    doubt = doubt.mul(2 ** z.magnitude()).add(rows[at + 5]);
  }
  const power = lowest < 0 ? x.pow(-lowest).inverse() : x.pow(lowest);
  return { value: value.mul(power), error: doubt.magnitude() + power.magnitude() };
}

function localWith(coefficients: number[], doubt = 0): Local {
  const rows = Float64Array.from(coefficients.flatMap((c) => [c, 0, 0, 0, Math.abs(c), doubt]));
  const factor = new DoubleDouble().set(1, 0, 0, 0, 0);
  return { rows, lowest: 0, spacing: 1, factor, centre: 0 };
}

/** How many bits the claimed error is above the true one, once the constant factor is divided out. */
function spareBits(before: Local, after: Local, x: BigComplex, constant: BigComplex): number {
  const { value, error } = valueAt(after, x);
  return error - value.sub(valueAt(before, x).value.mul(constant)).magnitude();
}

test.each([-7, 1, 5])("halving loses nearly all it claims at a corner of arc %i", (sixteenths) => {
  const odd = localWith([0, 0, 0, 1, 0]);
  const turn = BigComplex.ONE.at(400).root(16, BigComplex.polar(0, 1 / 16));
  for (const side of [-1, 1]) {
    const x = BigComplex.polar((side * MOST_REACH * 33) / 32, (sixteenths + 1.01) / 16);
    const spare = spareBits(odd, halved(odd, sixteenths), x, turn.pow(62 * (16 - sixteenths)));
    expect(spare).toBeGreaterThan(0);
    expect(spare).toBeLessThan(2.5);
  }
});

test("halving and recentring keep the doubt that there was", () => {
  const doubtful = localWith([1, 1, 1, 1, 1, 1, 1], 2 ** -50);
  const x = BigComplex.polar(0.2, 0.05);
  const share = (local: Local) => valueAt(local, x).error - valueAt(local, x).value.magnitude();
  for (const made of [halved(doubtful, 1), recentred(doubtful, 0.25)]) {
    expect(share(made) - share(doubtful)).toBeGreaterThan(-1e-9);
    expect(share(made) - share(doubtful)).toBeLessThan(0.02);
  }
});

test.each([-1, 1])("trimming claims just what it drops, on side %i", (side) => {
  const flat = localWith(new Array(900).fill(1));
  const kept = trimmed(flat, { centre: side * 0.5, reach: 0.25 });
  expect(kept.rows.length / 6).toBeLessThan(380);
  const edge = BigComplex.polar(side * (0.5 - (0.25 * 33) / 32), 0);
  expect(Math.abs(spareBits(flat, kept, edge, BigComplex.ONE))).toBeLessThan(1e-6);
});

test.each([-1, 1])("so it does in z = x²/4, with no power below 5, on side %i", (side) => {
  const factor = new DoubleDouble().set(1, 0, 0, 0, -2);
  const flat = { ...localWith(new Array(900).fill(1)), spacing: 2, lowest: 5, centre: 1, factor };
  const kept = trimmed(flat, { centre: 1 + side * 0.25, reach: 0.125 });
  const edge = BigComplex.polar(1 + side * (0.25 - (0.125 * 33) / 32), 0);
  const constant = BigComplex.of(1n, 0n, kept.lowest - 5);
  expect(Math.abs(spareBits(flat, kept, edge, constant))).toBeLessThan(1e-6);
});

test("scaled terms are within their doubt of the exact ones", () => {
  const f = polynomialOf(Array.from({ length: 700 }, (_, k) => 3n ** 90n + BigInt(k) * 5n ** 55n));
  const first = localOf(f, { centre: 0.013, reach: 0.1 });
  for (const local of [first, recentred(first, 0.07)]) {
    const x = BigComplex.polar(0.05, 0.001);
    const [{ value, error }, exact] = [valueAt(local, x), valueOf(f, x)];
    const scale = Math.round(value.magnitude() - exact.magnitude());
    expect(value.sub(exact.timesPowerOfTwo(scale)).magnitude()).toBeLessThan(error);
    expect(error).toBeLessThan(value.magnitude() - 84);
  }
});
