// Sorts the factors of a program into those that are multiplied out and those that are evaluated.
import { InputError } from "../../errors.js";
import { expanded } from "../../input/expanded.js";
import { metered } from "../../limits.js";
import { smallestIn } from "../../number/ball.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import {
  degreeOf,
  degreeOfProduct,
  type Factor,
  type Product,
} from "../../polynomial/polynomial.js";
import {
  degreesOf,
  isExact,
  operandsOf,
  type Program,
  type Step,
} from "../../polynomial/program.js";
import { constantBall, rounded } from "../../programs/constants.js";
import { degreeOfInexactPart, orderAtZero } from "../../programs/ends.js";
import type { ProgramFactor } from "../../programs/factors.js";
import { ballEvaluator } from "../../programs/in-balls.js";

/** A factor that is only evaluated. It is plain data. */
export interface Evaluated {
  readonly program: Program;
  /** Its degree is at most this, and it has at least so many roots at 0. */
  readonly degree: number;
  readonly zeros: number;
}

export interface Part {
  readonly factor: Evaluated;
  readonly multiplicity: number;
  /** Whether its points are found by rays, and not as the roots of its expansion with rounded constants. */
  readonly byRays: boolean;
}

export interface Parts {
  readonly exact: Product;
  readonly evaluated: readonly Part[];
}

/** Up to this degree, multiplying out costs little, whatever it does to the condition of the roots. */
const MOST_EXPANDED_DEGREE = 128;

/** Whether it has a long series or secular equation, or a sum of high degree that is far shorter than its expansion. */
export function isBetterEvaluated(program: Program): boolean {
  if (program.length === 1) return false;
  const degrees = degreesOf(program);
  const isHigh = (index: number): boolean => degrees[index] > MOST_EXPANDED_DEGREE;
  const isLongForm = (step: Step, k: number): boolean =>
    isHigh(k) &&
    (step.kind === "secular" || (step.kind === "series" && step.series.basis !== "monomial"));
  if (program.some(isLongForm)) return true;
  const length = program.reduce(
    (total, step) =>
      total +
      (step.kind === "terms"
        ? step.terms.powers.length
        : step.kind === "power"
          ? log2(step.exponent)
          : operandsOf(step).length),
    0,
  );
  // Products of terms alone stay sparse.
  const isDense =
    program.some((step, k) => step.kind === "power" && isHigh(k)) || program.length > 12;
  return (
    isDense &&
    program.some((step, k) => step.kind === "sum" && isHigh(k)) &&
    2 * length < degrees[program.length - 1]
  );
}

export function isOverLimit(error: unknown): boolean {
  return error instanceof InputError && error.message.includes("is above the limit of");
}

/** The factors of an exact program multiplied out; undefined if that passes a limit. */
export function multipliedOut(program: Program): Product | undefined {
  try {
    return expanded({ program, unknown: "x" }).product;
  } catch (error) {
    if (isOverLimit(error)) return undefined;
    throw error;
  }
}

/** The constants are rounded to this many bits, to see which terms cancel. */
const TRIAL_BITS = 256;

function partOf({ program, multiplicity }: ProgramFactor, expansion: Product | undefined): Part {
  const degree = expansion ? degreeOfProduct(expansion) : degreesOf(program)[program.length - 1];
  if (expansion && degree < degreeOfInexactPart(program))
    throw new InputError(
      "the leading coefficient cancels, but no precision can prove that it is 0; leave out the terms that cancel",
    );
  const valuesAt = ballEvaluator(program);
  const isNonzeroAt = (x: BigComplex): boolean => smallestIn(valuesAt(x, 128)[0]) > -Infinity;
  const zeros = isNonzeroAt(BigComplex.ZERO) ? 0 : metered(() => orderAtZero(program));
  // With no other root to prove, nothing else would show that its one term is not 0.
  if (zeros >= degree && !isNonzeroAt(BigComplex.ONE))
    throw new InputError("the polynomial cannot be told from 0, so every number may be a root");
  return { factor: { program, degree, zeros }, multiplicity, byRays: !expansion };
}

export function partsOf(factors: readonly ProgramFactor[]): Parts {
  const [exact, evaluated]: [Factor[], Part[]] = [[], []];
  for (const factor of factors) {
    const { program, multiplicity } = factor;
    const [last] = program.slice(-1);
    if (last.kind !== "terms" && degreesOf(program)[program.length - 1] === 0) {
      if (smallestIn(constantBall(program, program.length - 1, 8)) > -Infinity) continue;
      throw new InputError(
        "a constant factor cannot be told from 0, so every number may be a root",
      );
    }
    const isEvaluated = isBetterEvaluated(program);
    const expansion = isEvaluated ? undefined : multipliedOut(rounded(program, TRIAL_BITS));
    if (expansion && isExact(program))
      for (const own of expansion)
        exact.push({ base: own.base, multiplicity: own.multiplicity * multiplicity });
    else evaluated.push(partOf(factor, expansion));
  }
  return { exact: exact.filter(({ base }) => degreeOf(base) > 0), evaluated };
}

/** How often 0 is proven to be a root. */
export function zerosOf({ exact, evaluated }: Parts): number {
  const ofExact = exact.reduce(
    (count, { base, multiplicity }) => count + base.powers[0] * multiplicity,
    0,
  );
  return evaluated.reduce(
    (count, { factor, multiplicity }) => count + factor.zeros * multiplicity,
    ofExact,
  );
}
