import { type Ball, divideBalls } from "../number/ball.js";
import { BigComplex } from "../number/big-complex.js";
import { log2, modulus } from "../number/double.js";
import { type Magnitude, SLACK } from "../number/magnitude.js";
import type { WideArray } from "../number/wide.js";
import { derivative } from "../polynomial/arithmetic.js";
import type { Polynomial } from "../polynomial/polynomial.js";
import { evaluate, evaluateRelative, peakAt } from "./evaluate.js";
import { SAMPLE, type Samples, U } from "./sample.js";

/** Newton's correction f(x)/f'(x), with a proven error. There is none if f'(x) may be zero. */
export interface Correction {
  readonly x: BigComplex;
  readonly step: Ball | undefined;
}

/** Three doubles a point, in its band: re and im of the correction, and its error, maybe Infinity. */
export const STEP = 3;

/** Writes at `to` the correction of point i, from its sample, which must be a proven one. */
export function writeStep(
  points: WideArray,
  samples: Samples,
  i: number,
  steps: Float64Array,
  to: number,
): void {
  const at = SAMPLE * i;
  const slopeRe = samples[at + 2];
  const slopeIm = samples[at + 3];
  const slopeError = samples[at + 5];
  const norm = slopeRe * slopeRe + slopeIm * slopeIm;
  const ratioRe = (samples[at] * slopeRe + samples[at + 1] * slopeIm) / norm;
  const ratioIm = (samples[at + 1] * slopeRe - samples[at] * slopeIm) / norm;
  const ratio = modulus(ratioRe, ratioIm);
  const error =
    (samples[at + 4] + ratio * slopeError) / (Math.sqrt(norm) - slopeError) + 16 * U * ratio;
  steps[to] = points[3 * i] * ratioRe - points[3 * i + 1] * ratioIm;
  steps[to + 1] = points[3 * i] * ratioIm + points[3 * i + 1] * ratioRe;
  steps[to + 2] =
    Math.sqrt(norm) > 2 * slopeError ? error * modulus(points[3 * i], points[3 * i + 1]) : Infinity;
}

/** The same as a ball. */
export function stepFromSample(points: WideArray, samples: Samples, i: number): Ball | undefined {
  const step = new Float64Array(STEP);
  writeStep(points, samples, i, step, 0);
  if (!(step[2] < Infinity)) return undefined;
  const band = points[3 * i + 2];
  return {
    centre: BigComplex.fromDoubles(step[0], step[1], band),
    radius: band + log2(step[2]) + SLACK,
  };
}

export interface CorrectionRequest {
  readonly x: BigComplex;
  /** About how large the correction is, and how large its error may be. */
  readonly expected: Magnitude;
  readonly error: Magnitude;
  /** A guess at the bits that f'(x) loses to cancellation. */
  readonly cancelled: number;
}

/** Corrections in multiprecision, each with the bits that f' did lose to cancellation. */
export function preciseCorrections(
  f: Polynomial,
  requests: readonly CorrectionRequest[],
): { step: Ball | undefined; cancelled: number }[] {
  const slopes = evaluateRelative(
    derivative(f),
    requests.map(({ x, expected, error, cancelled }) => ({
      x,
      cancelled,
      bits: Math.max(20, expected - error + 4),
    })),
  );
  const sizes = slopes.map(({ centre, radius }) => Math.max(centre.magnitude(), radius));
  const values = evaluate(
    f,
    requests.map(({ x, error }, i) => ({
      x,
      error: Number.isFinite(sizes[i]) ? error + sizes[i] - 2 : error,
    })),
  );
  return requests.map(({ x, error }, i) => {
    const bits = Math.ceil(values[i].centre.magnitude() - sizes[i] - error) + 10;
    const step = divideBalls(values[i], slopes[i], bits > 32 && bits < Infinity ? bits : 32);
    return { step, cancelled: step ? Math.max(0, peakAt(derivative(f), x) - sizes[i]) : 0 };
  });
}
