// On a short arc, z^j changes slowly with j. So the odd powers can be interpolated from the even ones,
// which leaves a polynomial in z² of half the length. This is the half-band filter of Lagrange.
import { kernels, scratchSpace } from "../../kernels/instance.js";
import { BigComplex } from "../../number/big-complex.js";
import { powerOfTwo } from "../../number/double.js";
import { DoubleDouble, ROW } from "../../number/double-double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { DOUBT, LEAST_DOUBT, type Local } from "./local.js";

/** How many even powers on each side stand for an odd one. */
const TAPS = 32;

/** Theorem 6 of docs/guarantee.md: the loss, while |log2 |z|| is within this reach and its margin. */
export const MOST_REACH: Magnitude = 9 / 32;
const LOSS = powerOfTwo(-78);

/** Doubles in a factor of the kernel: a real double-double and the halves of its high part, twice each. */
const FACTOR = 8;

function factorOf(high: number, low: number): number[] {
  const upper = 134217729 * high - (134217729 * high - high);
  return [high, low, upper, high - upper].flatMap((part) => [part, part]);
}

function factorsOf(x: BigComplex): [re: number[], im: number[]] {
  const { re, im, reLow, imLow, exponent } = new DoubleDouble().setBig(x);
  const scale = powerOfTwo(exponent);
  return [factorOf(re * scale, reLow * scale), factorOf(im * scale, imLow * scale)];
}

/** Lagrange's weight at 0 for the node 2t + 1, among the odd numbers of up to 2 TAPS in modulus. */
function weightOf(t: number): BigComplex {
  let weight = BigComplex.ONE.at(160).div(2);
  for (let k = 0; k < TAPS; k++)
    if (k !== t) weight = weight.mul((2 * k + 1) ** 2).div((2 * k + 1) ** 2 - (2 * t + 1) ** 2);
  return weight;
}

let known: { turns: BigComplex[]; table: Float64Array } | undefined;

/** The 16th roots of unity, and the kernel's table: those, then the weights. */
function constants(): NonNullable<typeof known> {
  if (known) return known;
  const turn = BigComplex.ONE.at(160).root(16, BigComplex.polar(0, 1 / 16));
  const turns = Array.from({ length: 16 }, (_, k) => turn.pow(k + 16));
  const weights = Array.from({ length: TAPS }, (_, t) => factorsOf(weightOf(t))[0]);
  return (known = {
    turns,
    table: new Float64Array([...turns.flatMap(factorsOf), ...weights].flat()),
  });
}

function doubtUnderflows(rows: Float64Array): void {
  for (let at = DOUBT; at < rows.length; at += ROW) rows[at] += LEAST_DOUBT;
}

/** The kernel's rows for these, good until its next use. */
function resampled(rows: Float64Array, sixteenths: number): Float64Array {
  const { table } = constants();
  const count = rows.length / ROW;
  const length = (count >> 1) + 2 * TAPS - 1;
  const oddLength = 4 * ((count >> 1) + 4 * TAPS);
  const { heap, scratch } = scratchSpace(table.length + ROW * (count + length) + oddLength);
  const rowsAt = scratch + table.length;
  const oddAt = rowsAt + ROW * count;
  const outAt = oddAt + oddLength;
  heap.set(table, scratch);
  heap.set(rows, rowsAt);
  heap.fill(0, oddAt, outAt + ROW * length);
  kernels.resample(
    8 * rowsAt,
    count,
    8 * scratch,
    sixteenths,
    8 * (scratch + 32 * FACTOR),
    TAPS,
    LOSS,
    8 * oddAt,
    8 * outAt,
  );
  return heap.subarray(outAt, outAt + ROW * length);
}

/** Rows go through the kernel in blocks that stay in the cache, each with the 2 TAPS on either side. */
const BLOCK = 8192;

/** The polynomial of half the length for the z whose argument is within π/8 of `sixteenths` π/8. */
export function halved(local: Local, sixteenths: number): Local {
  const count = local.rows.length / ROW;
  const rows = new Float64Array(ROW * ((count >> 1) + 2 * TAPS - 1));
  for (let start = 0; start < count; start += BLOCK) {
    const from = Math.max(0, start - 2 * TAPS);
    const block = local.rows.subarray(ROW * from, ROW * (start + BLOCK + 2 * TAPS));
    // What the end of the last block lacked is written over.
    const first = start === 0 ? 0 : 2 * TAPS - 1;
    rows.set(resampled(block, sixteenths).subarray(ROW * first), ROW * (from / 2 + first));
  }
  doubtUnderflows(rows);
  const factor = new DoubleDouble()
    .setBig(constants().turns[-sixteenths & 15])
    .multiply(local.factor);
  return {
    rows,
    lowest: local.lowest - 2 * (TAPS - 1) * local.spacing,
    spacing: 2 * local.spacing,
    factor: factor.multiply(factor),
    centre: local.centre,
  };
}
