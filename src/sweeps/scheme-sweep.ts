import { evaluationNanoseconds } from "../evaluation/costs.js";
import { blockKind, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { BigComplex, type BigComplexData } from "../number/big-complex.js";
import type { Product } from "../polynomial/polynomial.js";
import { schemeNamed } from "../schemes/list.js";
import type { Scheme, Sweep } from "../schemes/scheme.js";
import { valuesOf } from "../schemes/values.js";

interface Input {
  readonly scheme: string;
  readonly stage: number;
  readonly bits: number;
  readonly x: readonly BigComplexData[];
  readonly m: readonly number[];
  readonly earlier: readonly (readonly BigComplexData[])[];
}

/** What a stage gives for one root. */
interface Result {
  readonly value: BigComplexData;
  readonly estimate?: number;
}

/** Beyond these, a diverging run would overflow the exponents of the arithmetic. */
const LARGEST_EXPONENT = 2 ** 28;
const LARGEST_ESTIMATE = 2 ** 30;

/** Each element is the result for one root, or null where the formula divides by zero or overflows. */
export const schemeStage = blockKind("scheme-stage", (product: Product, input: Input) => {
  const { stages, estimate: estimator } = schemeNamed(input.scheme);
  const revive = (points: readonly BigComplexData[]): BigComplex[] =>
    points.map((point) => BigComplex.revive(point).at(input.bits));
  const sweep: Sweep<BigComplex> = {
    f: valuesOf(product, input.bits),
    x: revive(input.x),
    m: input.m,
    earlier: input.earlier.map(revive),
  };
  const resultFor = (i: number): Result | null => {
    try {
      const value = stages[input.stage](sweep, i);
      if (Math.abs(value.exponent) > LARGEST_EXPONENT) return null;
      if (input.stage > 0 || !estimator) return { value };
      const [estimate] = estimator(sweep, i).toDoubles();
      return Math.abs(estimate) < LARGEST_ESTIMATE ? { value, estimate } : null;
    } catch (error) {
      if (error instanceof RangeError) return null;
      throw error;
    }
  };
  return (from, to) => Array.from({ length: to - from }, (_, k) => resultFor(from + k));
});

/** One root's multiplicity, in the eyes of a scheme that estimates it. */
export interface Tracked {
  /** Before rounding. */
  readonly estimate: number;
  /** For how many sweeps before this one it has rounded to the same number. */
  readonly steadyFor: number;
}

export interface SchemeState {
  readonly x: readonly BigComplex[];
  readonly m: readonly number[];
  readonly tracked?: readonly Tracked[];
}

/** One sweep of a scheme as published, a barrier after each stage. Undefined if it breaks down. */
export function* schemeSweep(
  product: Product,
  scheme: Scheme,
  before: SchemeState,
  bits: number,
): Work<SchemeState | undefined> {
  const { x } = before;
  const evaluation = product.reduce(
    (sum, { base }) => sum + evaluationNanoseconds(base, 2 * bits, bits),
    0,
  );
  const elements = { length: x.length, nanoseconds: 4 * evaluation + x.length * (1000 + bits) };
  const earlier: BigComplexData[][] = [];
  let { m, tracked } = before;
  for (const stage of scheme.stages.keys()) {
    const input = { scheme: scheme.id, stage, bits, x, m, earlier: [...earlier] };
    const results = (yield* performInBlocks(schemeStage, product, input, elements)).flat();
    if (!results.every((result) => result !== null)) return undefined;
    earlier.push(results.map(({ value }) => value));
    const estimates = results.flatMap(({ estimate }) => estimate ?? []);
    if (estimates.length === 0) continue;
    m = estimates.map((estimate) => Math.max(1, Math.round(estimate)));
    tracked = estimates.map((estimate, i) => ({
      estimate,
      steadyFor: before.tracked && m[i] === before.m[i] ? before.tracked[i].steadyFor + 1 : 0,
    }));
  }
  const points = earlier[earlier.length - 1];
  return { x: points.map((point) => BigComplex.revive(point).at(Infinity)), m, tracked };
}
