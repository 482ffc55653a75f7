// Evaluation at many points of a thin ring, in time about (terms + points) log(terms).
//
// With y = x/ρ and c_k = a_k ρ^k, cut the terms into blocks of length B: f = Σ_b y^(bB) P_b(y).
// Each y is ω (1 + h), where ω is a root of unity of order 2B and B|h| is about 2 at most. So
// P_b(y) = Σ_r (Bh)^r/r! Σ_j c_(bB+j) [j (j-1) ... (j-r+1)/B^r] ω^j converges quickly in r, and one
// FFT gives an inner sum for every ω. Like Moroz (2021), this approximates f piecewise at low degree.
import { kernels, scratchSpace } from "../kernels/instance.js";
import { BigComplex } from "../number/big-complex.js";
import { argumentInTurns, exp2, log2, modulus, powerOfTwo } from "../number/double.js";
import { DoubleDouble, ROW } from "../number/double-double.js";
import type { Magnitude } from "../number/magnitude.js";
import { type WideArray, wideLength } from "../number/wide.js";
import { largestTerm, polygonOf } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { powerTable } from "./double-coefficients.js";
import { NEGLIGIBLE, type Rigour, U } from "./sample.js";

/** A ring round the circle of this radius, on which only the powers `low` to `high` matter. */
export interface Ring {
  readonly radius: Magnitude;
  readonly low: number;
  readonly high: number;
  /** B, a power of two. */
  readonly block: number;
}

/** What to evaluate: f, at either rigour, or x f'(x), with a proven error for the ring's powers. */
export type Quantity = Rigour | "slope";

/** How many orders r are summed. */
export const ORDERS: Record<Quantity, number> = { rough: 22, proven: 30, slope: 16 };

/** Four doubles a point: re, im, the error, and a bound on the sum of the terms' moduli. */
export const RING_VALUE = 4;

const [first, second, third] = [new DoubleDouble(), new DoubleDouble(), new DoubleDouble()];

function reversed(index: number, length: number): number {
  let result = 0;
  for (let bit = 1; bit < length; bit *= 2) result = 2 * result + (index & bit ? 1 : 0);
  return result;
}

/** Row i is ω^reversed(i), for i < B. The FFT's outputs 2i and 2i + 1 are at it and at its negative. */
let twiddleRows = new Float64Array(0);

function twiddles(block: number): Float64Array {
  if (twiddleRows.length >= ROW * block) return twiddleRows;
  twiddleRows = new Float64Array(ROW * block);
  first.set(1, 0, 0, 0, 0).writeRow(twiddleRows, 0);
  for (let length = 1; length < block; length *= 2) {
    second.setBig(BigComplex.ONE.at(120).root(4 * length, BigComplex.polar(0, 0.25 / length)));
    for (let i = 0; i < length; i++) {
      first
        .setRow(twiddleRows, ROW * i)
        .multiply(second)
        .writeRow(twiddleRows, ROW * (length + i));
    }
  }
  return twiddleRows;
}

/** The arrays of numbers that the kernels work on; see assembly/transform.ts. */
class Arrays {
  readonly heap: Float64Array;
  readonly places: Uint32Array;
  /** Doubles in a number. */
  readonly size: number;
  readonly at: Record<
    | "terms"
    | "twiddles"
    | "values"
    | "factor"
    | "powers"
    | "sums"
    | "offsets"
    | "weights"
    | "totals",
    number
  >;

  constructor(
    readonly precise: boolean,
    { block }: Ring,
    halfBlocks: number,
    count: number,
  ) {
    this.size = precise ? 8 : 4;
    const length = this.size * ((halfBlocks + 3) * block + 1 + 6 * count);
    const { heap, scratch } = scratchSpace(length);
    this.heap = heap.fill(0, scratch, scratch + length);
    let used = scratch;
    const take = (numbers: number): number => (used += this.size * numbers) - this.size * numbers;
    const [terms, twiddles, values, factor] = [halfBlocks * block, block, 2 * block, 1].map(take);
    const [powers, sums, offsets, weights, totals] = [count, count, count, count, count].map(take);
    this.at = { terms, twiddles, values, factor, powers, sums, offsets, weights, totals };
    this.places = new Uint32Array(heap.buffer, 8 * used, count);
  }

  /** Stores a number in one lane of element i. It returns about its modulus. */
  store(array: number, i: number, lane: number, value: DoubleDouble): number {
    const at = array + this.size * i + lane;
    const scale = value.exponent < -700 ? 0 : powerOfTwo(value.exponent);
    this.heap[at] = value.re * scale;
    this.heap[at + 2] = value.im * scale;
    if (this.precise) {
      this.heap[at + 4] = value.reLow * scale;
      this.heap[at + 6] = value.imLow * scale;
    }
    return modulus(value.re, value.im) * scale;
  }

  storeInBoth(array: number, i: number, value: DoubleDouble): number {
    this.store(array, i, 1, value);
    return this.store(array, i, 0, value);
  }

  load(array: number, i: number, lane: number, into: DoubleDouble): DoubleDouble {
    const { heap, precise } = this;
    const at = array + this.size * i + lane;
    return into.set(
      heap[at],
      heap[at + 2],
      precise ? heap[at + 4] : 0,
      precise ? heap[at + 6] : 0,
      0,
    );
  }
}

/** The quantity at each point, divided by a number that depends on the ring and the point alone. */
export function evaluateOnRing(
  f: Polynomial,
  ring: Ring,
  points: WideArray,
  quantity: Quantity,
): Float64Array {
  const { block, low, high } = ring;
  const count = wideLength(points);
  const halfBlocks = Math.ceil((high - low + 1) / (2 * block));
  const arrays = new Arrays(quantity === "proven", ring, halfBlocks, count);
  const rho = BigComplex.polar(ring.radius, 0);
  const norms = storeTerms(arrays, f, ring, rho, halfBlocks, quantity === "slope");
  const { moduli, reaches, powers } = storePoints(arrays, block, rho, points);
  sumOrders(arrays, block, halfBlocks, count, ORDERS[quantity]);

  const orders = ORDERS[quantity];
  // Theorem 6 of docs/guarantee.md.
  const steps = log2(block) + 4 * orders + 4 * halfBlocks + 8;
  const rounding =
    (arrays.precise ? 0 : 8 * U * steps) + powerOfTwo(-92) * (steps + high - low + block);
  const leftOut = quantity === "proven" ? 2 * degreeOf(f) * powerOfTwo(-NEGLIGIBLE.proven) : 0;
  const values = new Float64Array(RING_VALUE * count);
  for (let i = 0; i < count; i++) {
    const total = arrays.load(arrays.at.totals, i, 0, first);
    const upper = arrays.load(arrays.at.totals, i, 1, second);
    if (Math.abs(upper.re) + Math.abs(upper.im) > 1e-280)
      total.add(upper.multiplyByPower(third.setRow(powers, ROW * i), halfBlocks));
    let size = 0;
    for (let b = norms.length - 1; b >= 0; b--) size = size * moduli[i] + norms[b];
    let truncated = 1 / Math.max(0, 1 - reaches[i] / (orders + 1));
    for (let r = 1; r <= orders; r++) truncated *= reaches[i] / r;
    const growth = exp2(reaches[i] * Math.LOG2E);
    const proven =
      (growth * (rounding + leftOut) + truncated) * size * 1.01 +
      2 * U * modulus(total.re, total.im);
    values[RING_VALUE * i] = total.re;
    values[RING_VALUE * i + 1] = total.im;
    values[RING_VALUE * i + 2] = quantity === "rough" ? 8 * U * size : proven;
    values[RING_VALUE * i + 3] = growth * size;
  }
  return values;
}

/** Stores c_k, or k c_k, scaled to about 1. Returns the sum of the moduli in each block. */
function storeTerms(
  arrays: Arrays,
  f: Polynomial,
  ring: Ring,
  rho: BigComplex,
  halfBlocks: number,
  isSlope: boolean,
): Float64Array {
  const { radius, low, high, block } = ring;
  const table = powerTable(f);
  const norms = new Float64Array(2 * halfBlocks);
  const half = halfBlocks * block;
  const step = new DoubleDouble().setBig(rho);
  const power = new DoubleDouble().set(
    1,
    0,
    0,
    0,
    -Math.round(largestTerm(polygonOf(f), radius) - low * radius),
  );
  for (let k = low; k <= high; k++, power.multiply(step)) {
    if (table[ROW * k + 4] === 0 || (isSlope && k === 0)) continue;
    first.setRow(table, ROW * k).multiply(power);
    if (isSlope) first.set(k * first.re, k * first.im, 0, 0, first.exponent);
    const lane = k - low < half ? 0 : 1;
    norms[Math.floor((k - low) / block)] += arrays.store(
      arrays.at.terms,
      k - low - lane * half,
      lane,
      first,
    );
  }
  return norms;
}

/** Stores each point's place among the FFT's outputs, its offset B h, and its power y^B. */
function storePoints(
  arrays: Arrays,
  block: number,
  rho: BigComplex,
  points: WideArray,
): { moduli: Float64Array; reaches: Float64Array; powers: Float64Array } {
  const { at } = arrays;
  const count = wideLength(points);
  const rows = twiddles(block);
  for (let i = 0; i < block; i++) arrays.storeInBoth(at.twiddles, i, first.setRow(rows, ROW * i));
  const overRho = new DoubleDouble().setBig(rho.at(120).inverse());
  const [moduli, reaches, powers] = [count, count, ROW * count].map(
    (length) => new Float64Array(length),
  );
  for (let i = 0; i < count; i++) {
    const y = first
      .set(points[3 * i], points[3 * i + 1], 0, 0, points[3 * i + 2])
      .multiply(overRho);
    const place = reversed(Math.round(2 * block * argumentInTurns(y.re, y.im)), 2 * block);
    arrays.places[i] = place;
    const row = ROW * (place >> 1);
    const sign = place & 1 ? -1 : 1;
    const conjugate = second.set(
      sign * rows[row],
      -sign * rows[row + 1],
      sign * rows[row + 2],
      -sign * rows[row + 3],
      rows[row + 5],
    );
    const offset = third.set(-1, 0, 0, 0, 0).add(conjugate.multiply(y));
    offset.exponent = Math.round(log2(block));
    reaches[i] = arrays.storeInBoth(at.offsets, i, offset);
    second.set(1, 0, 0, 0, 0);
    arrays.storeInBoth(at.weights, i, second);
    moduli[i] = arrays.storeInBoth(at.powers, i, second.multiplyByPower(y, block));
    second.writeRow(powers, ROW * i);
  }
  return { moduli, reaches, powers };
}

function sumOrders(
  arrays: Arrays,
  block: number,
  halfBlocks: number,
  count: number,
  orders: number,
): void {
  const { at, precise, size, places } = arrays;
  for (let r = 0; r < orders; r++) {
    for (let b = halfBlocks - 1; b >= 0; b--) {
      kernels.transform(
        precise,
        8 * (at.terms + size * block * b),
        block,
        r,
        8 * at.twiddles,
        8 * at.values,
      );
      kernels.hornerStep(
        precise,
        count,
        8 * at.sums,
        8 * at.powers,
        places.byteOffset,
        8 * at.values,
      );
    }
    arrays.storeInBoth(at.factor, 0, first.setBig(BigComplex.ONE.at(120).div(r + 1)));
    kernels.addOrder(
      precise,
      count,
      8 * at.totals,
      8 * at.weights,
      8 * at.sums,
      8 * at.offsets,
      8 * at.factor,
    );
  }
}
