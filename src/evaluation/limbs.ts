import { kernels, workspace } from "../kernels/instance.js";
import type { Ball } from "../number/ball.js";
import { BigComplex } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import { shift } from "../number/integer.js";
import { fromLimbs, LIMB_BITS, toLimbs } from "../number/limbs.js";
import type { Magnitude } from "../number/magnitude.js";
import { coefficientsOf, perPrecision } from "../polynomial/coefficients.js";
import { largestTerm, polygonOf } from "../polynomial/newton-polygon.js";
import { degreeOf, isReal, type Polynomial } from "../polynomial/polynomial.js";

/** Doubles before a number's limbs, and after them; see assembly/limbs.ts. */
const [HEADER, PADDING] = [8, 6];

/** A point, and how far the value there may be from the truth. */
export interface Request {
  readonly x: BigComplex;
  readonly error: Magnitude;
}

/** As `quadraticRemainder` in assembly/limbs.ts reads it. */
function limbTable(f: Polynomial, part: "re" | "im", bits: number): Float64Array {
  const coefficients = coefficientsOf(f, bits);
  const lows = coefficients.map(({ exponent }) => Math.floor(exponent / LIMB_BITS));
  const limbs = coefficients.map((a, t) =>
    toLimbs(shift(a[part], a.exponent - LIMB_BITS * lows[t])),
  );
  const head = 2 * (degreeOf(f) + 2);
  const table = new Float64Array(limbs.reduce((length, { length: more }) => length + more, head));
  for (let k = 0, t = 0, at = head; 2 * k < head; k++) {
    table[2 * k] = at;
    if (f.powers[t] !== k) continue;
    table[2 * k + 1] = lows[t];
    table.set(limbs[t], at);
    at += limbs[t++].length;
  }
  return table;
}

/** A table for the real parts of the coefficients and, unless they are all zero, one for the imaginary. */
const limbTables = perPrecision((f, bits) =>
  (isReal(f) ? (["re"] as const) : (["re", "im"] as const)).map((part) => limbTable(f, part, bits)),
);

/** Coefficients of this many bits move a value by at most a quarter of the error allowed. */
export function coefficientBits(f: Polynomial, { x, error }: Request): number {
  return largestTerm(polygonOf(f), x.magnitude()) + log2(f.powers.length) + 2 - error;
}

/** A real number for each of the two lanes, on one range of limbs. */
interface Multiplier {
  readonly low: number;
  readonly length: number;
  readonly lanes: readonly number[][];
}

function multiplier(values: readonly BigComplex[]): Multiplier {
  const exponents = values.filter((value) => !value.isZero).map((value) => value.exponent);
  const low = exponents.length > 0 ? Math.floor(Math.min(...exponents) / LIMB_BITS) : 0;
  const lanes = values.map((value) => toLimbs(shift(value.re, value.exponent - LIMB_BITS * low)));
  let unused = 0;
  const length = Math.max(...lanes.map((limbs) => limbs.length));
  while (unused < length && lanes.every((limbs) => !limbs.at(unused))) unused++;
  return {
    low: low + unused,
    length: length - unused,
    lanes: lanes.map((limbs) => limbs.slice(unused)),
  };
}

function writeMultiplier(heap: Float64Array, at: number, { low, length, lanes }: Multiplier): void {
  heap.fill(0, at, at + HEADER + 2 * length + PADDING);
  const header = new DataView(heap.buffer, 8 * at);
  header.setBigInt64(0, BigInt(low), true);
  header.setInt32(8, length, true);
  lanes.forEach((limbs, lane) =>
    limbs.forEach((limb, j) => (heap[at + HEADER + 2 * j + lane] = limb)),
  );
}

function readNumber(heap: Float64Array, at: number, lane: number): BigComplex {
  const header = new DataView(heap.buffer, 8 * at);
  const [low, length] = [Number(header.getBigInt64(0, true)), header.getInt32(8, true)];
  return BigComplex.of(
    fromLimbs(heap, at + HEADER + lane, length, 2),
    0n,
    LIMB_BITS * low,
    Infinity,
    LIMB_BITS * length + 1,
  );
}

/**
 * Theorem 7 of docs/guarantee.md. The columns that step k leaves out come to (limbs of p and q + 1)
 * 2^22.1 units at most, and act as a change in a_k. There are degree + 1 steps, and two tables.
 */
export function unitsLost(pLimbs: number, qLimbs: number, degree: number): Magnitude {
  return log2((pLimbs + qLimbs + 1) * (degree + 1)) + 24;
}

/**
 * f at two nonzero points of like modulus. Real coefficients are divided by the real quadratic
 * (z - x)(z - conj x), which halves the multiplications, and then f(x) = b_0 - conj(x) b_1.
 */
export function evaluateInLimbs(f: Polynomial, pair: readonly [Request, Request]): Ball[] {
  const degree = degreeOf(f);
  const points = pair.map(({ x }) => x.at(Infinity));
  const p = multiplier(points.map((x) => x.realPart().timesPowerOfTwo(1)));
  const q = multiplier(points.map((x) => x.mul(x.conjugate()).neg()));
  const growths = points.map((x) => x.magnitude());
  const units = pair.map(({ error }) => error - unitsLost(p.length, q.length, degree));
  const peaks = growths.map((growth) => largestTerm(polygonOf(f), growth));
  const span =
    Math.max(...peaks) - Math.min(...units) + (degree + 2) * Math.abs(growths[0] - growths[1]);
  const capacity = Math.ceil((Math.max(0, span) + 2 * log2(degree + 1)) / LIMB_BITS) + 12;
  const extentOf = (length: number): number => HEADER + 2 * length + PADDING;

  const bits = Math.max(...pair.map((request) => coefficientBits(f, request)));
  const [real, imaginary] = limbTables(f, bits).map((limbs) => {
    const room = extentOf(p.length) + extentOf(q.length) + 3 * extentOf(capacity);
    const { heap, table, scratch: pAt } = workspace(limbs, room);
    const qAt = pAt + extentOf(p.length);
    const work = qAt + extentOf(q.length);
    writeMultiplier(heap, pAt, p);
    writeMultiplier(heap, qAt, q);
    const [unit0, unit1, growth0, growth1] = [...units, ...growths].map((size) => size / LIMB_BITS);
    kernels.quadraticRemainder(
      8 * table,
      degree,
      8 * pAt,
      8 * qAt,
      unit0,
      growth0,
      unit1,
      growth1,
      8 * work,
      capacity,
    );
    return points.map((x, lane) =>
      readNumber(heap, work, lane).sub(
        x.conjugate().mul(readNumber(heap, work + extentOf(capacity), lane)),
      ),
    );
  }) as [BigComplex[], BigComplex[]?];

  return pair.map(({ error }, lane) => ({
    centre: imaginary ? real[lane].add(imaginary[lane].mul(BigComplex.of(0n, 1n))) : real[lane],
    radius: error,
  }));
}
