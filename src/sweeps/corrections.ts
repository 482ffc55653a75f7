import { evaluationNanoseconds } from "../evaluation/costs.js";
import {
  type Correction,
  type CorrectionRequest,
  preciseCorrections,
  stepFromSample,
} from "../evaluation/newton.js";
import { blockKind, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { BigComplex } from "../number/big-complex.js";
import { toWideArray } from "../number/wide.js";
import type { Polynomial } from "../polynomial/polynomial.js";
import { sampleAll } from "./sampling.js";

/** Proven corrections from double-doubles, at the points rounded to doubles. */
export function* quickCorrections(
  f: Polynomial,
  points: readonly BigComplex[],
): Work<Correction[]> {
  const doubles = points.map((x) => x.rounded(53));
  const wide = toWideArray(doubles);
  const samples = yield* sampleAll(f, wide, "proven");
  return doubles.map((x, i) => ({ x, step: stepFromSample(wide, samples, i) }));
}

export const correcting = blockKind(
  "corrections",
  (f: Polynomial, { requests }: { requests: readonly CorrectionRequest[] }) =>
    (from, to) =>
      preciseCorrections(
        f,
        requests
          .slice(from, to)
          .map((request) => ({ ...request, x: BigComplex.revive(request.x) })),
      ),
);

/** The precision that a request will take. */
export function bitsFor({ x, error, cancelled }: CorrectionRequest): number {
  return Math.ceil(x.magnitude() - error + cancelled);
}

/** Proven corrections in multiprecision, at points in order of modulus. */
export function* accurateCorrections(
  f: Polynomial,
  requests: readonly CorrectionRequest[],
): Work<(Correction & { cancelled: number })[]> {
  const typical = requests[requests.length >> 1];
  const nanoseconds = 2 * evaluationNanoseconds(f, bitsFor(typical), typical.x.size);
  const items = yield* performInBlocks(
    correcting,
    f,
    { requests },
    { length: requests.length, nanoseconds, together: 2 },
  );
  return items.flat().map(({ step, cancelled }, i) => ({
    x: requests[i].x,
    step: step && { centre: BigComplex.revive(step.centre), radius: step.radius },
    cancelled,
  }));
}
