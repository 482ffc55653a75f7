// Evaluation at many points of a thin ring, in time about (terms + points) log(terms).
//
// With y = x/ρ and c_k = a_k ρ^k, cut the terms into blocks of length B: f = Σ_b y^(bB) P_b(y).
// Each y is ω (1 + h), where ω is a root of unity of order 2B and B|h| is about 2 at most. So
// P_b(y) = Σ_r (Bh)^r/r! Σ_j c_(bB+j) [j (j-1) ... (j-r+1)/B^r] ω^j converges quickly in r, and one
// FFT gives an inner sum for every ω. Like Moroz (2021), this approximates f piecewise at low degree.
import { kernels } from "../kernels/instance.js";
import { BigComplex } from "../number/big-complex.js";
import { exp2, log2, modulus, powerOfTwo } from "../number/double.js";
import { DoubleDouble, ROW } from "../number/double-double.js";
import type { Magnitude } from "../number/magnitude.js";
import { largestTerm, polygonOf } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { powerTable } from "./double-coefficients.js";
import { RingArrays } from "./ring-arrays.js";
import { type RingPoints, type Share, twiddles } from "./ring-points.js";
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

/** The quantity at each point, divided by a number that depends on the ring and the point alone. */
export function evaluateOnRing(
  f: Polynomial,
  ring: Ring,
  points: RingPoints,
  quantity: Quantity,
): Float64Array {
  const { block, low, high } = ring;
  const { rho, powers } = points;
  const count = points.members.length;
  const halfBlocks = Math.ceil((high - low + 1) / (2 * block));
  const arrays = new RingArrays(quantity === "proven", block, halfBlocks, count);
  const norms = storeTerms(arrays, f, ring, rho, halfBlocks, quantity === "slope");
  const { moduli, reaches } = storePoints(arrays, block, points);
  sumOrders(arrays, block, halfBlocks, points, ORDERS[quantity]);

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
  arrays: RingArrays,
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

/** Returns the moduli of each point's offset and power. */
function storePoints(
  arrays: RingArrays,
  block: number,
  { places, offsets, powers }: RingPoints,
): { moduli: Float64Array; reaches: Float64Array } {
  const { at } = arrays;
  const rows = twiddles(block);
  for (let i = 0; i < block; i++) arrays.storeInBoth(at.twiddles, i, first.setRow(rows, ROW * i));
  arrays.places.set(places);
  const [moduli, reaches] = [0, 1].map(() => new Float64Array(places.length));
  second.set(1, 0, 0, 0, 0);
  for (let i = 0; i < places.length; i++) {
    arrays.storeInBoth(at.weights, i, second);
    reaches[i] = arrays.storeInBoth(at.offsets, i, first.setRow(offsets, ROW * i));
    moduli[i] = arrays.storeInBoth(at.powers, i, first.setRow(powers, ROW * i));
  }
  return { moduli, reaches };
}

function sumOrders(
  arrays: RingArrays,
  block: number,
  halfBlocks: number,
  { from, to }: Share,
  orders: number,
): void {
  const { at, precise, size, places } = arrays;
  const count = places.length;
  for (let r = 0; r < orders; r++) {
    for (let b = halfBlocks - 1; b >= 0; b--) {
      kernels.transform(
        precise,
        8 * (at.terms + size * block * b),
        block,
        r,
        8 * at.twiddles,
        8 * at.values,
        from,
        to,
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
