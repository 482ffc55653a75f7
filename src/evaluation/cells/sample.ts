// Values of f from the short polynomials of its cells, in time about (n + points) log n.
import { kernels, scratchSpace } from "../../kernels/instance.js";
import { argumentInTurns, exp2, exponentOf, modulus, powerOfTwo } from "../../number/double.js";
import { DoubleDouble, ROW } from "../../number/double-double.js";
import { pickWide, type WideArray, wideLength, wideMagnitude } from "../../number/wide.js";
import { isReal, type Polynomial } from "../../polynomial/polynomial.js";
import { PAIR, pairsLength, sampleDense } from "../dense.js";
import { type Rigour, SAMPLE, type Samples, U } from "../sample.js";
import { DOUBT, type Local, MARGIN, MODULUS } from "./local.js";
import { cellsOf, type Leaf, MOST_TERMS } from "./tree.js";

/** The rough time for a point whose cell is made. */
export function leafNanoseconds(rigour: Rigour): number {
  return 400 + MOST_TERMS * (rigour === "proven" ? 4 : 1);
}

/** f and f' at nonzero points. For a real f, those below the axis use the cells above it. */
export function sampleInCells(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  const [cells, mirrors] = [cellsOf(f), isReal(f)];
  const groups = new Map<Leaf | undefined, number[]>();
  for (let i = 0; i < wideLength(points); i++) {
    const turns = argumentInTurns(points[3 * i], points[3 * i + 1]);
    const leaf = cells.leafAt(wideMagnitude(points, i), mirrors ? Math.abs(turns) : turns);
    const group = groups.get(leaf);
    if (group) group.push(i);
    else groups.set(leaf, [i]);
  }
  const samples = new Float64Array(SAMPLE * wideLength(points));
  for (const [leaf, members] of groups) {
    const asked = pickWide(points, members);
    const found = leaf ? sampleLeaf(leaf, asked, rigour, mirrors) : sampleDense(f, asked, rigour);
    for (let k = 0; k < members.length; k++)
      for (let part = 0; part < SAMPLE; part++)
        samples[SAMPLE * members[k] + part] = found[SAMPLE * k + part];
  }
  return samples;
}

/** Horner's kernel keeps one sum of sizes, S = Σ (|c_j| + d_j / unit) |z|^j. Doubt costs unit S at most. */
const UNIT: Record<Rigour, number> = { rough: 4 * U, proven: powerOfTwo(-82) };

/** A leaf's rows as that kernel reads them, with a size and an exponent. */
function loadRows(heap: Float64Array, at: number, rows: Float64Array, rigour: Rigour): void {
  const weight = 1 / UNIT[rigour];
  heap.set(rows, at);
  for (let row = at; row < at + rows.length; row += ROW) {
    heap[row + MODULUS] += weight * heap[row + DOUBT];
    heap[row + DOUBT] = 0;
  }
}

const z = new DoubleDouble();

/** The kernel takes z rounded to doubles, which is z / (1 + residue). Returns the residues. */
function writePoints(
  heap: Float64Array,
  pairs: number,
  { spacing, factor }: Local,
  points: WideArray,
  mirrors: boolean,
): Float64Array {
  const count = wideLength(points);
  const residues = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const im = mirrors ? Math.abs(points[3 * i + 1]) : points[3 * i + 1];
    z.set(points[3 * i], im, 0, 0, points[3 * i + 2]);
    for (let power = 1; power < spacing; power *= 2) z.multiply(z);
    z.multiply(factor);
    const [at, norm] = [pairs + PAIR * (i >> 1) + (i & 1), z.re * z.re + z.im * z.im];
    heap[at] = z.re * powerOfTwo(z.exponent);
    heap[at + 2] = z.im * powerOfTwo(z.exponent);
    heap[at + 4] = modulus(heap[at], heap[at + 2]);
    residues[2 * i] = (z.reLow * z.re + z.imLow * z.im) / norm;
    residues[2 * i + 1] = (z.imLow * z.re - z.reLow * z.im) / norm;
  }
  return residues;
}

function sampleLeaf(leaf: Leaf, points: WideArray, rigour: Rigour, mirrors: boolean): Samples {
  const { rows } = leaf.local;
  const count = wideLength(points);
  const { heap, scratch } = scratchSpace(rows.length + pairsLength(count));
  const [pairs, end] = [scratch + rows.length, scratch + rows.length + pairsLength(count)];
  loadRows(heap, scratch, rows, rigour);
  heap.fill(0, pairs, end);
  const residues = writePoints(heap, pairs, leaf.local, points, mirrors);
  const horner = rigour === "proven" ? kernels.compensatedHorner : kernels.horner;
  horner(8 * scratch, 0, rows.length / ROW - 1, 0, 0, 0, 8 * pairs, 8 * end);
  const samples = readLeaf(heap, pairs, leaf, residues, rigour);
  for (let i = 0; mirrors && i < count; i++) {
    if (points[3 * i + 1] >= 0) continue;
    samples[SAMPLE * i + 1] *= -1;
    samples[SAMPLE * i + 3] *= -1;
  }
  return samples;
}

function readLeaf(
  heap: Float64Array,
  pairs: number,
  leaf: Leaf,
  residues: Float64Array,
  rigour: Rigour,
): Samples {
  const [{ spacing, lowest }, count] = [leaf.local, residues.length / 2];
  const shares = errorSharesOf(leaf);
  const [ofSize, ofValue] = rigour === "proven" ? [shares.value, 4 * U] : [UNIT.rough, 0];
  const samples = new Float64Array(SAMPLE * count);
  for (let i = 0, out = 0; i < count; i++, out += SAMPLE) {
    const at = pairs + PAIR * (i >> 1) + (i & 1);
    const scale = powerOfTwo(-exponentOf(heap[at + 14]));
    const size = heap[at + 14] * scale;
    const slopeRe = (heap[at] * heap[at + 10] - heap[at + 2] * heap[at + 12]) * scale;
    const slopeIm = (heap[at] * heap[at + 12] + heap[at + 2] * heap[at + 10]) * scale;
    const re =
      (heap[at + 6] + heap[at + 16]) * scale +
      (residues[2 * i] * slopeRe - residues[2 * i + 1] * slopeIm);
    const im =
      (heap[at + 8] + heap[at + 18]) * scale +
      (residues[2 * i] * slopeIm + residues[2 * i + 1] * slopeRe);
    const valueError = ofSize * size + ofValue * modulus(re, im);
    // f = x^lowest g(z), so x f' = x^lowest (lowest g + spacing z g').
    samples[out] = re;
    samples[out + 1] = im;
    samples[out + 2] = lowest * re + spacing * slopeRe;
    samples[out + 3] = lowest * im + spacing * slopeIm;
    samples[out + 4] = valueError;
    samples[out + 5] = spacing * shares.slope * size + 4 * Math.abs(lowest) * valueError;
  }
  return samples;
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
