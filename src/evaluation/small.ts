import { kernels, scratchSpace } from "../kernels/instance.js";
import { exponentOf, modulus, powerOfTwo } from "../number/double.js";
import { ROW } from "../number/double-double.js";
import { type WideArray, wideLength } from "../number/wide.js";
import { zeros } from "../number/zeros.js";
import { degreeOf, isTermwise, type Polynomial } from "../polynomial/polynomial.js";
import { pairsLength, readSamples, writePairs } from "./dense.js";
import { SAMPLE, type Samples } from "./sample.js";

/**
 * A polynomial of low degree and moderate range, as rows of double-doubles with the largest
 * coefficient near 1. It needs no scaling and none of the tables that are kept for a large one.
 */
export type SmallPolynomial = Float64Array;

const MOST_DEGREE = 12;
const LEAST_COEFFICIENT = powerOfTwo(-200);

/** Between these moduli no term overflows, and none of the rounding errors underflows. */
export const [LEAST_POINT, MOST_POINT] = [powerOfTwo(-40), powerOfTwo(40)];

export function asSmall(f: Polynomial): SmallPolynomial | undefined {
  if (degreeOf(f) > MOST_DEGREE || isTermwise(f)) return undefined;
  const rows = zeros(ROW * (degreeOf(f) + 1));
  let largest = 0;
  for (let t = 0; t < f.powers.length; t++) {
    for (let part = 0; part < 2; part++) {
      const exact = part === 0 ? f.re[t] : f.im[t];
      const high = exact === 0n ? 0 : Number(exact);
      if (!(Math.abs(high) < 1e300)) return undefined;
      largest = Math.max(largest, Math.abs(high));
      rows[ROW * f.powers[t] + part] = high;
      if (!Number.isSafeInteger(high))
        rows[ROW * f.powers[t] + part + 2] = Number(exact - BigInt(high));
    }
  }
  const scale = powerOfTwo(-exponentOf(largest));
  for (const power of f.powers) {
    const at = ROW * power;
    for (let part = 0; part < 4; part++) rows[at + part] *= scale;
    rows[at + 4] = modulus(rows[at], rows[at + 1]);
    if (rows[at + 4] < LEAST_COEFFICIENT) return undefined;
  }
  return rows;
}

/** Proven samples. A point outside the moderate range gets zeros, which prove nothing. */
export function sampleSmall(rows: SmallPolynomial, points: WideArray): Samples {
  const [degree, count] = [rows.length / ROW - 1, wideLength(points)];
  const { heap, scratch } = scratchSpace(rows.length + pairsLength(count));
  const pairs = scratch + rows.length;
  for (let at = 0; at < rows.length; at++) heap[scratch + at] = rows[at];
  writePairs(heap, pairs, points, 0);
  kernels.compensatedHorner(
    8 * scratch,
    0,
    degree,
    0,
    0,
    0,
    8 * pairs,
    8 * (pairs + pairsLength(count)),
  );
  const samples = zeros(SAMPLE * count);
  readSamples(heap, pairs, count, { degree, low: 0, high: degree, rigour: "proven" }, samples);
  for (let i = 0; i < count; i++) {
    const size = modulus(points[3 * i], points[3 * i + 1]);
    if (!(points[3 * i + 2] === 0 && size > LEAST_POINT && size < MOST_POINT))
      samples.fill(0, SAMPLE * i, SAMPLE * (i + 1));
  }
  return samples;
}
