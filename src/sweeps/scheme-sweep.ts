import { evaluationNanoseconds } from "../evaluation/evaluate.js";
import { blockKind, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { BigComplex, type BigComplexData } from "../number/big-complex.js";
import type { Product } from "../polynomial/polynomial.js";
import { schemeNamed } from "../schemes/list.js";
import type { Scheme, Sweep } from "../schemes/scheme.js";
import { valuesOf } from "../schemes/values.js";

interface Input {
  readonly scheme: string;
  readonly stage: number | "estimate";
  readonly bits: number;
  readonly x: readonly BigComplexData[];
  readonly m: readonly number[];
  readonly earlier: readonly (readonly BigComplexData[])[];
}

/** Each element is the stage's number for one root, or null where the formula divides by zero. */
export const schemeStage = blockKind("scheme-stage", (product: Product, input: Input) => {
  const scheme = schemeNamed(input.scheme);
  const stage = input.stage === "estimate" ? scheme.estimate : scheme.stages[input.stage];
  const revive = (points: readonly BigComplexData[]): BigComplex[] =>
    points.map((point) => BigComplex.revive(point).at(input.bits));
  const sweep: Sweep = {
    f: valuesOf(product, input.bits),
    x: revive(input.x),
    m: input.m,
    earlier: input.earlier.map(revive),
  };
  return (from, to) =>
    Array.from({ length: to - from }, (_, k): BigComplexData | null => {
      try {
        return stage?.(sweep, from + k) ?? null;
      } catch (error) {
        if (error instanceof RangeError) return null;
        throw error;
      }
    });
});

export interface SchemeState {
  readonly x: readonly BigComplex[];
  readonly m: readonly number[];
  /** The multiplicities before rounding, from a scheme that estimates them. */
  readonly estimates?: readonly number[];
}

/** One sweep of a scheme as published, a barrier after each stage. Undefined if it breaks down. */
export function* schemeSweep(
  product: Product,
  scheme: Scheme,
  { x, m }: SchemeState,
  bits: number,
): Work<SchemeState | undefined> {
  const evaluation = product.reduce(
    (sum, { base }) => sum + evaluationNanoseconds(base, 2 * bits, bits),
    0,
  );
  const elements = { length: x.length, nanoseconds: 6 * evaluation + x.length * (1000 + bits) };
  function* run(input: Pick<Input, "stage" | "m" | "earlier">): Work<BigComplex[] | undefined> {
    const items = yield* performInBlocks(
      schemeStage,
      product,
      { ...input, scheme: scheme.id, bits, x },
      elements,
    );
    const results = items.flat().filter((result) => result !== null);
    return results.length === x.length
      ? results.map((result) => BigComplex.revive(result))
      : undefined;
  }

  let estimates: number[] | undefined;
  if (scheme.estimate) {
    estimates = (yield* run({ stage: "estimate", m, earlier: [] }))?.map(
      (estimate) => estimate.toDoubles()[0],
    );
    if (!estimates?.every((estimate) => estimate < 2 ** 30)) return undefined;
  }
  const multiplicities = estimates?.map((estimate) => Math.max(1, Math.round(estimate))) ?? m;
  const earlier: BigComplex[][] = [];
  for (const stage of scheme.stages.keys()) {
    const results = yield* run({ stage, m: multiplicities, earlier });
    if (results === undefined) return undefined;
    earlier.push(results);
  }
  return {
    x: earlier[earlier.length - 1].map((point) => point.at(Infinity)),
    m: multiplicities,
    estimates,
  };
}
