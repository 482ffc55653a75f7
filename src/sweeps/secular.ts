import { SAMPLE, type Samples, U } from "../evaluation/sample.js";
import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { kernels, workspace } from "../kernels/instance.js";
import { modulus, powerOfTwo } from "../number/double.js";
import { BAND, intoBand, type WideArray, wideLength } from "../number/wide.js";
import { FAR_AWAY, perBand } from "./band-tables.js";

/**
 * The polynomial Π (x - b_j) (1 + Σ W_j/(x - b_j)). Near its nodes b_j it is well conditioned,
 * whatever the condition of its coefficients (Bini and Robol 2014).
 */
export interface SecularForm {
  readonly nodes: WideArray;
  readonly weights: WideArray;
  /** No |W_j / b_j| is far above 2^scale >= 1. The whole equation is divided by that. */
  readonly scale: number;
  /** The weights may be off by this share, from the inexact roots that were divided out. */
  readonly doubt: number;
}

/** Each weight is right to this many bits of its node, besides a few roundings of its own size. */
export const WEIGHT_BITS = 83;

interface Input {
  readonly points: WideArray;
  /** For each point, the node that it started from. */
  readonly homes: Uint32Array;
}

/** Where the kernel keeps node j: re, then im, the weight's re and its im, each two further on. */
function slot(j: number): number {
  return 8 * (j >> 1) + (j & 1);
}

function tableIn({ nodes, weights, scale }: SecularForm, band: number): Float64Array {
  const count = wideLength(nodes);
  const table = new Float64Array(8 * Math.ceil(count / 2));
  if (count % 2 === 1) table[slot(count)] = FAR_AWAY;
  for (let j = 0; j < count; j++) {
    // A distant node is drawn in with its weight, which keeps their ratio.
    const drawnIn = Math.max(0, nodes[3 * j + 2] - band - 2 * BAND);
    const exponent = weights[3 * j + 2] - band - drawnIn - scale;
    // The weight of a node that is a root is 0, and its band says nothing.
    const isNil = exponent < -4 * BAND || (weights[3 * j] === 0 && weights[3 * j + 1] === 0);
    const weightScale = isNil ? 0 : powerOfTwo(exponent);
    table[slot(j)] = nodes[3 * j] * intoBand(nodes, j, band);
    table[slot(j) + 2] = nodes[3 * j + 1] * intoBand(nodes, j, band);
    table[slot(j) + 4] = weights[3 * j] * weightScale;
    table[slot(j) + 6] = weights[3 * j + 1] * weightScale;
  }
  return table;
}

const tables = new WeakMap<SecularForm, (band: number) => Float64Array>();

export const secularSampling = blockKind(
  "secular",
  (form: SecularForm, { points, homes }: Input) => {
    const tableFor = tables.get(form) ?? perBand((band) => tableIn(form, band));
    tables.set(form, tableFor);
    const one = powerOfTwo(-form.scale);
    const noise = 4 * U * (2 + Math.sqrt(wideLength(form.nodes)));
    return (from, to) => {
      const samples = new Float64Array(SAMPLE * (to - from));
      for (let k = from; k < to; k++) {
        const [xRe, xIm] = [points[3 * k], points[3 * k + 1]];
        const nodes = tableFor(points[3 * k + 2]);
        const { heap, table, scratch: sums } = workspace(nodes, 8);
        const home = slot(homes[k]);
        heap[table + home] = FAR_AWAY;
        heap[table + home + 4] = heap[table + home + 6] = 0;
        kernels.secularSums(8 * table, 8 * (table + nodes.length), xRe, xIm, 8 * sums);
        for (let part = home; part < home + 8; part += 2) heap[table + part] = nodes[part];

        // With R = 1 + Σ over the other nodes, g = (x - b) R + W has no pole at the home node b.
        const [dRe, dIm, wRe, wIm] = [
          xRe - nodes[home],
          xIm - nodes[home + 2],
          nodes[home + 4],
          nodes[home + 6],
        ];
        const [restRe, restIm, size] = [one + heap[sums], heap[sums + 1], one + heap[sums + 6]];
        const [gRe, gIm] = [dRe * restRe - dIm * restIm + wRe, dRe * restIm + dIm * restRe + wIm];
        // g' + g Σ 1/(x - b_j).
        const slopeRe =
          restRe -
          (dRe * heap[sums + 2] - dIm * heap[sums + 3]) +
          (gRe * heap[sums + 4] - gIm * heap[sums + 5]);
        const slopeIm =
          restIm -
          (dRe * heap[sums + 3] + dIm * heap[sums + 2]) +
          (gRe * heap[sums + 5] + gIm * heap[sums + 4]);
        const [x, weight] = [modulus(xRe, xIm), Math.abs(wRe) + Math.abs(wIm)];
        const over = 1 / (x * size + weight);
        const out = SAMPLE * (k - from);
        samples[out] = gRe * over;
        samples[out + 1] = gIm * over;
        samples[out + 2] = (xRe * slopeRe - xIm * slopeIm) * over;
        samples[out + 3] = (xRe * slopeIm + xIm * slopeRe) * over;
        samples[out + 4] =
          (noise * (modulus(dRe, dIm) * size + weight) + powerOfTwo(-WEIGHT_BITS) * x * one) * over;
        samples[out + 5] = (noise + form.doubt) * x * size * over;
      }
      return samples;
    };
  },
);

export function* sampleSecular(
  form: SecularForm,
  points: WideArray,
  homes: Uint32Array,
): Work<Samples> {
  const elements = { length: homes.length, nanoseconds: 60 + 1.2 * wideLength(form.nodes) };
  return concatenate(yield* performInBlocks(secularSampling, form, { points, homes }, elements));
}
