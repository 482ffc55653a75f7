import { kernels, workspace } from "../kernels/instance.js";
import { exponentOf, modulus, powerOfTwo } from "../number/double.js";
import { ROW } from "../number/double-double.js";
import { type WideArray, wideLength, wideMagnitude } from "../number/wide.js";
import { largestTerm, polygonOf, significantPowers } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { powerRows } from "./double-coefficients.js";
import { NEGLIGIBLE, type Rigour, SAMPLE, type Samples, U } from "./sample.js";

/** Doubles in the kernel's state for two points. Field j of lane l is at 2j + l. */
export const PAIR: number = 20;

/** Horner's rule in SIMD. It is quickest when the points come in order of modulus. */
export function sampleDense(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  const count = wideLength(points);
  const samples = new Float64Array(SAMPLE * count);
  // Within a batch, |x|^degree varies by at most 2^100, so one scale serves all its points.
  const spread = Math.min(0.5, 100 / degreeOf(f));
  for (let from = 0, to: number; from < count; from = to) {
    let least = wideMagnitude(points, from);
    let most = least;
    for (to = from + 1; to < count; to++) {
      const size = wideMagnitude(points, to);
      if (Math.max(most, size) - Math.min(least, size) > spread) break;
      least = Math.min(least, size);
      most = Math.max(most, size);
    }
    sampleBatch(
      f,
      points.subarray(3 * from, 3 * to),
      least,
      most,
      rigour,
      samples.subarray(SAMPLE * from),
    );
  }
  return samples;
}

function sampleBatch(
  f: Polynomial,
  points: WideArray,
  least: number,
  most: number,
  rigour: Rigour,
  samples: Samples,
): void {
  const count = wideLength(points);
  const polygon = polygonOf(f);
  const [low] = significantPowers(polygon, least, NEGLIGIBLE[rigour]);
  const [, high] = significantPowers(polygon, most, NEGLIGIBLE[rigour]);
  const middle = (least + most) / 2;
  const shift = Math.round(middle);

  // The whole table stays loaded from call to call, but a few rows are quicker to copy than to keep.
  const [first, last] = 8 * (high - low) < degreeOf(f) ? [low, high] : [0, degreeOf(f)];
  const { heap, table, scratch } = workspace(powerRows(f, first, last), pairsLength(count));
  writePairs(heap, scratch, points, shift);
  const horner = rigour === "proven" ? kernels.compensatedHorner : kernels.horner;
  horner(
    8 * (table - ROW * first),
    low,
    high,
    shift,
    largestTerm(polygon, middle),
    middle - shift,
    8 * scratch,
    8 * (scratch + pairsLength(count)),
  );
  readSamples(heap, scratch, count, { degree: degreeOf(f), low, high, rigour }, samples);
}

export function pairsLength(count: number): number {
  return PAIR * Math.ceil(count / 2);
}

/** Sets up the kernel's state for the points y = x / 2^shift. */
export function writePairs(
  heap: Float64Array,
  pairs: number,
  points: WideArray,
  shift: number,
): void {
  heap.fill(0, pairs, pairs + pairsLength(wideLength(points)));
  for (let i = 0; i < wideLength(points); i++) {
    const at = pairs + PAIR * (i >> 1) + (i & 1);
    const scale = powerOfTwo(points[3 * i + 2] - shift);
    heap[at] = points[3 * i] * scale;
    heap[at + 2] = points[3 * i + 1] * scale;
    heap[at + 4] = modulus(heap[at], heap[at + 2]);
  }
}

/** The powers that were summed, out of all those up to the degree. */
interface Window {
  readonly degree: number;
  readonly low: number;
  readonly high: number;
  readonly rigour: Rigour;
}

/** Turns the kernel's final state into samples, with the bounds of Theorem 4 of docs/guarantee.md. */
export function readSamples(
  heap: Float64Array,
  pairs: number,
  count: number,
  { degree, low, high, rigour }: Window,
  samples: Samples,
): void {
  const width = high - low + 2;
  const leftOut = 2 * degree * powerOfTwo(-NEGLIGIBLE[rigour]);
  for (let i = 0, out = 0; i < count; i++, out += SAMPLE) {
    const at = pairs + PAIR * (i >> 1) + (i & 1);
    const scale = powerOfTwo(-exponentOf(heap[at + 14]));
    const size = heap[at + 14] * scale;
    const re = (heap[at + 6] + heap[at + 16]) * scale;
    const im = (heap[at + 8] + heap[at + 18]) * scale;
    const slopeRe = heap[at + 10] * scale;
    const slopeIm = heap[at + 12] * scale;
    // f = y^low g, so x f' = y^low (low g + y g').
    samples[out] = re;
    samples[out + 1] = im;
    samples[out + 2] = low * re + (heap[at] * slopeRe - heap[at + 2] * slopeIm);
    samples[out + 3] = low * im + (heap[at] * slopeIm + heap[at + 2] * slopeRe);
    const valueError =
      rigour === "proven"
        ? (32 * width * width * U * U + leftOut) * size + 2 * U * modulus(re, im)
        : 4 * U * size;
    samples[out + 4] = valueError;
    samples[out + 5] = (16 * width * width * U + degree * leftOut) * size + 4 * low * valueError;
  }
}
