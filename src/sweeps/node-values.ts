import { evaluationNanoseconds } from "../evaluation/costs.js";
import { evaluate, type Request } from "../evaluation/evaluate.js";
import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { BigComplex, type BigComplexData } from "../number/big-complex.js";
import { toWideArray, type WideArray, wideToBig } from "../number/wide.js";
import type { Polynomial } from "../polynomial/polynomial.js";

interface Input {
  readonly origin: BigComplexData;
  readonly offsets: WideArray;
  /** The magnitude of the error allowed in each value. */
  readonly errors: Float64Array;
}

export const nodeValues = blockKind("node-values", (f: Polynomial, input: Input) => (from, to) => {
  const origin = BigComplex.revive(input.origin);
  const requests: Request[] = [];
  for (let i = from; i < to; i++) {
    requests.push({ x: origin.add(wideToBig(input.offsets, i)), error: input.errors[i] });
  }
  return toWideArray(evaluate(f, requests).map(({ centre }) => centre));
});

/** f at each origin + offset, computed with about `bits` and rounded to doubles. */
export function* valuesAtNodes(f: Polynomial, input: Input, bits: number): Work<WideArray> {
  const nanoseconds = evaluationNanoseconds(f, bits, input.origin.size + 53);
  const elements = { length: input.errors.length, nanoseconds, together: 4 };
  return concatenate(yield* performInBlocks(nodeValues, f, input, elements));
}
