// Values of f from the short polynomials of its cells, in time about (n + points) log n.
import { kernels, scratchSpace } from "../../kernels/instance.js";
import { argumentInTurns, exp2, exponentOf, modulus, powerOfTwo } from "../../number/double.js";
import { DoubleDouble, ROW } from "../../number/double-double.js";
import { pickWide, type WideArray, wideLength, wideMagnitude } from "../../number/wide.js";
import { isReal, type Polynomial } from "../../polynomial/polynomial.js";
import { PAIR, pairsLength, sampleDense } from "../dense.js";
import { type Rigour, SAMPLE, type Samples, scatterSamples, U } from "../sample.js";
import { DOUBT, MARGIN, MODULUS } from "./local.js";
import { type Cell, cellsOf, type Leaf, MOST_TERMS } from "./tree.js";

/** The rough time for a point whose cell is made. */
export function leafNanoseconds(rigour: Rigour): number {
  return 400 + MOST_TERMS * (rigour === "proven" ? 4 : 1);
}

/** f and f' at nonzero points. For a real f, those below the axis use the cells above it. */
export function sampleInCells(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  const mirrors = isReal(f);
  const samples = new Float64Array(SAMPLE * wideLength(points));
  groupedByLeaf(cellsOf(f), points, mirrors).forEach((members, leaf) => {
    const asked = pickWide(points, members);
    const found = leaf ? sampleLeaf(leaf, asked, rigour, mirrors) : sampleDense(f, asked, rigour);
    scatterSamples(found, members, samples);
  });
  return samples;
}

function groupedByLeaf(
  cells: Cell,
  points: WideArray,
  mirrors: boolean,
): Map<Leaf | undefined, number[]> {
  const groups = new Map<Leaf | undefined, number[]>();
  for (let i = 0; i < wideLength(points); i++) {
    const turns = argumentInTurns(points[3 * i], points[3 * i + 1]);
    const leaf = cells.leafAt(wideMagnitude(points, i), mirrors ? Math.abs(turns) : turns);
    const group = groups.get(leaf);
    if (group) group.push(i);
    else groups.set(leaf, [i]);
  }
  return groups;
}

/** Horner's kernel keeps one sum of sizes, S = Σ (|c_j| + d_j / unit) |z|^j. Doubt costs unit S at most. */
const UNIT: Record<Rigour, number> = { rough: 4 * U, proven: powerOfTwo(-82) };

/** A leaf's rows as that kernel reads them, with a size and an exponent. */
function loadRows(heap: Float64Array, at: number, rows: Float64Array, weight: number): void {
  heap.set(rows, at);
  for (let row = at; row < at + rows.length; row += ROW) {
    heap[row + MODULUS] += weight * heap[row + DOUBT];
    heap[row + DOUBT] = 0;
  }
}

const z = new DoubleDouble();

/** The kernel takes z rounded to doubles, which is z / (1 + residue). Each point's residue is put in its sample. */
function writePoints(
  state: Float64Array,
  spacing: number,
  factor: DoubleDouble,
  points: WideArray,
  samples: Samples,
): void {
  for (let i = 0; i < wideLength(points); i++) {
    z.set(points[3 * i], points[3 * i + 1], 0, 0, points[3 * i + 2]);
    for (let power = 1; power < spacing; power *= 2) z.multiply(z);
    z.multiply(factor);
    const at = PAIR * (i >> 1) + (i & 1);
    const norm = z.re * z.re + z.im * z.im;
    state[at] = z.re * powerOfTwo(z.exponent);
    state[at + 2] = z.im * powerOfTwo(z.exponent);
    state[at + 4] = modulus(state[at], state[at + 2]);
    samples[SAMPLE * i] = (z.reLow * z.re + z.imLow * z.im) / norm;
    samples[SAMPLE * i + 1] = (z.imLow * z.re - z.reLow * z.im) / norm;
  }
}

/** Multiplies the imaginary part at each `stride` by the sign of its point's. */
function mirror(numbers: Float64Array, first: number, stride: number, points: WideArray): void {
  for (let i = 0; i < wideLength(points); i++)
    numbers[first + stride * i] *= points[3 * i + 1] < 0 ? -1 : 1;
}

function sampleLeaf(leaf: Leaf, points: WideArray, rigour: Rigour, mirrors: boolean): Samples {
  const { rows, spacing, lowest, factor } = leaf.local;
  const length = pairsLength(wideLength(points));
  const { heap, scratch } = scratchSpace(rows.length + length);
  const pairs = scratch + rows.length;
  const state = heap.subarray(pairs, pairs + length).fill(0);
  const samples = new Float64Array(SAMPLE * wideLength(points));
  const above = points.slice();
  if (mirrors) mirror(above, 1, 3, points);
  loadRows(heap, scratch, rows, 1 / UNIT[rigour]);
  writePoints(state, spacing, factor, above, samples);
  const horner = rigour === "proven" ? kernels.compensatedHorner : kernels.horner;
  horner(8 * scratch, 0, rows.length / ROW - 1, 0, 0, 0, 8 * pairs, 8 * (pairs + length));

  const shares = errorSharesOf(leaf);
  const ofSize = rigour === "proven" ? shares.value : UNIT.rough;
  readLeaf(state, spacing, lowest, ofSize, rigour === "proven" ? 4 * U : 0, shares.slope, samples);
  if (mirrors) for (let part = 1; part < 4; part += 2) mirror(samples, part, SAMPLE, points);
  return samples;
}

/** The error of g is `ofSize` S + `ofValue` |g|, and that of z g′ is `ofSlope` S. */
function readLeaf(
  state: Float64Array,
  spacing: number,
  lowest: number,
  ofSize: number,
  ofValue: number,
  ofSlope: number,
  samples: Samples,
): void {
  for (let i = 0, out = 0; out < samples.length; i++, out += SAMPLE) {
    const at = PAIR * (i >> 1) + (i & 1);
    const scale = powerOfTwo(0 - exponentOf(state[at + 14]));
    const size = state[at + 14] * scale;
    const slopeRe = (state[at] * state[at + 10] - state[at + 2] * state[at + 12]) * scale;
    const slopeIm = (state[at] * state[at + 12] + state[at + 2] * state[at + 10]) * scale;
    const re =
      (state[at + 6] + state[at + 16]) * scale +
      (samples[out] * slopeRe - samples[out + 1] * slopeIm);
    const im =
      (state[at + 8] + state[at + 18]) * scale +
      (samples[out] * slopeIm + samples[out + 1] * slopeRe);
    const valueError = ofSize * size + ofValue * modulus(re, im);
    // f = x^lowest g(z), so x f' = x^lowest (lowest g + spacing z g').
    samples[out] = re;
    samples[out + 1] = im;
    samples[out + 2] = lowest * re + spacing * slopeRe;
    samples[out + 3] = lowest * im + spacing * slopeIm;
    samples[out + 4] = valueError;
    samples[out + 5] = spacing * ofSlope * size + 4 * Math.abs(lowest) * valueError;
  }
}

/** The errors of g and of z g', as shares of S: "In cells", docs/guarantee.md. */
function errorSharesOf({ local: { rows, spacing }, reach }: Leaf): {
  value: number;
  slope: number;
} {
  const width = rows.length / ROW + 1;
  const cauchyRadius = (MARGIN / 2) * spacing * reach * Math.LN2;
  const ofDoubt = (UNIT.proven * exp2(width * cauchyRadius * Math.LOG2E)) / cauchyRadius;
  return {
    value: 1.01 * (UNIT.proven + 64 * width * width * U * U + powerOfTwo(-97) * spacing * width),
    slope: 1.01 * (ofDoubt + 32 * width * width * U),
  };
}
