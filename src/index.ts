import type { Comparison } from "./compare/comparison.js";
import type { CompareOptions } from "./compare/options.js";
import type { Input } from "./input/input.js";
import { type Solution, solutionOf } from "./result/solution.js";
import { solveLocus, solveLocusSync } from "./scan/locus.js";
import { reportMistakes } from "./solver/mistakes.js";
import type { RootsOptions, SolveOptions } from "./solver/options.js";
import { solveDocument, solveDocumentSync } from "./solver/solve.js";

export type { Comparison, Run } from "./compare/comparison.js";
export type { CompareOptions } from "./compare/options.js";
export { ExecutorError, InputError, RootsweepError, UnavailableError } from "./errors.js";
export type { Executor } from "./execution/task.js";
export type { Coefficient } from "./input/coefficients.js";
export type { Input } from "./input/input.js";
export { flatRoots, type Root, type Solution } from "./result/solution.js";
export type { RootsOptions, SolveOptions } from "./solver/options.js";
export type { SweepEvent } from "./solver/sweep-event.js";

/** All the roots of a polynomial, computed on the calling thread before it returns. */
export function roots(input: Input, options: RootsOptions = {}): Solution {
  reportMistakes(input, options);
  return solutionOf((options.scan ? solveLocusSync : solveDocumentSync)(input, options));
}

/** The same roots, without holding up the event loop, and on any executor. */
export async function solve(input: Input, options: SolveOptions = {}): Promise<Solution> {
  reportMistakes(input, options);
  return solutionOf(await (options.scan ? solveLocus : solveDocument)(input, options));
}

/** Runs methods side by side, as published and from the same start, and measures each. */
export async function compare(input: Input, options: CompareOptions = {}): Promise<Comparison> {
  return (await import("./compare/compare.js")).compare(input, options);
}
