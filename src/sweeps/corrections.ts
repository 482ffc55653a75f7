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
import { gridCorrections, planFor } from "./grid-corrections.js";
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

/** A correction, with the bits that f' lost to cancellation. */
type Found = Correction & { cancelled: number };

function nanosecondsEach(f: Polynomial, requests: readonly CorrectionRequest[]): number {
  const typical = requests[requests.length >> 1];
  return 2 * evaluationNanoseconds(f, bitsFor(typical), typical.x.size);
}

function* oneByOne(f: Polynomial, requests: readonly CorrectionRequest[]): Work<Found[]> {
  const items = yield* performInBlocks(
    correcting,
    f,
    { requests },
    { length: requests.length, nanoseconds: nanosecondsEach(f, requests), together: 2 },
  );
  return items.flat().map(({ step, cancelled }, i) => ({
    x: requests[i].x,
    step: step && { centre: BigComplex.revive(step.centre), radius: step.radius },
    cancelled,
  }));
}

/** Grids are made this many times at most, each time for the points that the last ones left. */
const MOST_ROUNDS = 4;

/** Proven corrections in multiprecision, at points in order of modulus: on grids where that is quicker. */
export function* accurateCorrections(
  f: Polynomial,
  requests: readonly CorrectionRequest[],
  rounds: number = MOST_ROUNDS,
): Work<Found[]> {
  if (requests.length === 0) return [];
  const plan = planFor(f, rounds > 0 ? requests : [], nanosecondsEach(f, requests));
  if (plan.grids.length === 0) return yield* oneByOne(f, requests);
  const steps = yield* gridCorrections(f, plan);
  const planned = new Set(plan.members);
  const found = new Array<Found>(requests.length);
  // Those that no grid was worth making for, and those that another may yet serve.
  const [single, again]: [place: number, request: CorrectionRequest][][] = [[], []];
  requests.forEach((request, i) => {
    const [{ x, error, cancelled }, step] = [request, steps.get(request)];
    if (step && step.radius <= error) found[i] = { x, step, cancelled };
    else if (!steps.has(request)) (planned.has(request) ? single : again).push([i, request]);
    else {
      // What a step lacks in accuracy, f' lost to cancellation.
      const lacking = step ? step.radius - error + 4 : x.magnitude() - error;
      again.push([i, { ...request, cancelled: cancelled + lacking }]);
    }
  });
  for (const left of [single, again]) {
    const asked = left.map(([, request]) => request);
    const others = yield* accurateCorrections(f, asked, left === single ? 0 : rounds - 1);
    left.forEach(([i], k) => (found[i] = others[k]));
  }
  return found;
}
