import { type Ball, divideBalls } from "../number/ball.js";
import { BigComplex } from "../number/big-complex.js";
import { log2, modulus } from "../number/double.js";
import { type Magnitude, SLACK } from "../number/magnitude.js";
import { derivative } from "../polynomial/arithmetic.js";
import type { Polynomial } from "../polynomial/polynomial.js";
import { evaluate, evaluateRelative, peakAt } from "./evaluate.js";
import { SAMPLE, type Samples, U } from "./sample.js";

/** Newton's correction f(x)/f'(x), with a proven error. There is none if f'(x) may be zero. */
export interface Correction {
  readonly x: BigComplex;
  readonly step: Ball | undefined;
}

/** From sample i, which must be a proven one, taken at x exactly. */
export function correctionFromSample(x: BigComplex, samples: Samples, i: number): Correction {
  const at = SAMPLE * i;
  const [re, im, slopeRe, slopeIm] = [
    samples[at],
    samples[at + 1],
    samples[at + 2],
    samples[at + 3],
  ];
  const [valueError, slopeError] = [samples[at + 4], samples[at + 5]];
  const norm = slopeRe * slopeRe + slopeIm * slopeIm;
  const slope = Math.sqrt(norm);
  if (!(slope > 2 * slopeError)) return { x, step: undefined };
  const [ratioRe, ratioIm] = [
    (re * slopeRe + im * slopeIm) / norm,
    (im * slopeRe - re * slopeIm) / norm,
  ];
  const ratio = modulus(ratioRe, ratioIm);
  const error = (valueError + ratio * slopeError) / (slope - slopeError) + 16 * U * ratio;
  const [xRe, xIm, exponent] = x.toScaledDoubles();
  const centre = BigComplex.fromDoubles(
    xRe * ratioRe - xIm * ratioIm,
    xRe * ratioIm + xIm * ratioRe,
    exponent,
  );
  return { x, step: { centre, radius: exponent + log2(error * modulus(xRe, xIm)) + SLACK } };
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
