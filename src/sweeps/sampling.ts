import { sample, sampleNanoseconds } from "../evaluation/in-doubles.js";
import type { Rigour, Samples } from "../evaluation/sample.js";
import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { type WideArray, wideLength } from "../number/wide.js";
import type { Polynomial } from "../polynomial/polynomial.js";

export const sampling = blockKind(
  "sampling",
  (f: Polynomial, { points, rigour }: { points: WideArray; rigour: Rigour }) =>
    (from, to) =>
      sample(f, points.subarray(3 * from, 3 * to), rigour),
);

/** f and f' at points in order of modulus. */
export function* sampleAll(f: Polynomial, points: WideArray, rigour: Rigour): Work<Samples> {
  const elements = {
    length: wideLength(points),
    nanoseconds: sampleNanoseconds(f, rigour),
    together: 32,
  };
  return concatenate(yield* performInBlocks(sampling, f, { points, rigour }, elements));
}
