import { sample, sampleNanoseconds } from "../evaluation/in-doubles.js";
import { type Rigour, SAMPLE, type Samples } from "../evaluation/sample.js";
import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { modulus } from "../number/double.js";
import { pickWide, type WideArray, wideLength } from "../number/wide.js";
import type { Polynomial } from "../polynomial/polynomial.js";
import { planRings, sampleRings } from "./rings.js";

export const sampling = blockKind(
  "sampling",
  (f: Polynomial, { points, rigour }: { points: WideArray; rigour: Rigour }) =>
    (from, to) =>
      sample(f, points.subarray(3 * from, 3 * to), rigour),
);

function* sampleEach(f: Polynomial, points: WideArray, rigour: Rigour): Work<Samples> {
  const elements = {
    length: wideLength(points),
    nanoseconds: sampleNanoseconds(f, rigour),
    together: 32,
  };
  return concatenate(yield* performInBlocks(sampling, f, { points, rigour }, elements));
}

/** f and f' at points in order of modulus: ring by ring where that is quicker, else one by one. */
export function* sampleAll(f: Polynomial, points: WideArray, rigour: Rigour): Work<Samples> {
  const rings = planRings(f, points, rigour);
  if (rings.length === 0) return yield* sampleEach(f, points, rigour);
  const samples = yield* sampleRings(f, points, rings, rigour);
  // This leaves the points outside the rings, and those where the rings' errors drown f'.
  const left: number[] = [];
  for (let at = 0; at < samples.length; at += SAMPLE) {
    if (!(modulus(samples[at + 2], samples[at + 3]) > 1024 * samples[at + 5]))
      left.push(at / SAMPLE);
  }
  const others = yield* sampleEach(f, pickWide(points, left), rigour);
  left.forEach((i, k) => samples.set(others.subarray(SAMPLE * k, SAMPLE * (k + 1)), SAMPLE * i));
  return samples;
}
