import { LIMB_BITS } from "../number/limbs.js";
import type { Magnitude } from "../number/magnitude.js";
import { degreeOf, isTermwise, type Polynomial } from "../polynomial/polynomial.js";
import { blockLengthOf, heightOf } from "./big-floats.js";
import { sparseSteps } from "./sparse.js";

/** The rough nanoseconds of each way to a value in multiprecision. */
export interface Costs {
  readonly inLimbs: number;
  readonly byTerms: number;
  readonly inBlocks: number;
}

/** A complex product and a sum. The engine's multiplication turns subquadratic at a few dozen words. */
function stepNanoseconds(bits: number, otherBits: number): number {
  const [words, otherWords] = [bits / 64, Math.min(bits, otherBits) / 64];
  return 800 + words * (20 + 7 * Math.min(otherWords, 8 * Math.sqrt(otherWords)));
}

/** At `bits` of precision, and a point of `pointBits` whose modulus is 2^growth. */
export function costsOf(f: Polynomial, bits: number, pointBits: number, growth: Magnitude): Costs {
  const [steps, terms, m] = [sparseSteps(f), f.powers.length, blockLengthOf(f)];
  const [step, fullStep] = [stepNanoseconds(bits, pointBits), stepNanoseconds(bits, bits)];
  const limbs = bits / LIMB_BITS + 5;
  const multiplierLimbs = Math.min((3 * pointBits) / LIMB_BITS + 3, 1.2 * limbs);
  const conversions = 5000 + 5 * bits + 4 * step;
  const packedWords = (2 * (bits + m * Math.abs(growth)) + heightOf(f)) / 64;
  return {
    inLimbs: conversions + degreeOf(f) * limbs * (1 + 0.13 * multiplierLimbs),
    byTerms: steps * (steps < 1.5 * terms ? step : fullStep),
    inBlocks: isTermwise(f)
      ? Infinity
      : m * (step + fullStep) + (terms + 4 * m) * (80 + packedWords * (3 + heightOf(f) / 25)),
  };
}

/** The rough time of the quickest way. */
export function evaluationNanoseconds(f: Polynomial, bits: number, pointBits: number): number {
  const { inLimbs, byTerms, inBlocks } = costsOf(f, bits, pointBits, 0);
  return Math.min(inLimbs, byTerms, inBlocks);
}
