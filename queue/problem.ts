import { readInput } from "../src/input/read.js";
import { degreeOfProduct } from "../src/polynomial/polynomial.js";
import type { SolutionDocument } from "../src/result/document.js";
import type { SolveOptions } from "../src/solver/options.js";
import { checkProblem, solveDocument } from "../src/solver/solve.js";
import type { JobData } from "./job-formats.js";

/** Throws what a solve would throw on reading the job. */
export function checkJob({ input, options }: JobData, onNote?: (note: string) => void): void {
  checkProblem(input, { ...options, onNote });
}

const SMALL = { degree: 32, digits: 100, characters: 2000 };

/** Whether a job, which has been checked, will almost surely take only milliseconds. */
export function isSmall({ input, options, split }: JobData): boolean {
  if (split || (options.digits ?? 0) > SMALL.digits) return false;
  if (Array.isArray(input) && input.length > SMALL.degree + 1) return false;
  const text = typeof input === "object" && "text" in input ? input.text : String(input);
  return (
    text.length <= SMALL.characters && degreeOfProduct(readInput(input, options)) <= SMALL.degree
  );
}

export function solveJob(
  { input, options }: JobData,
  running: Pick<SolveOptions, "executor" | "signal" | "onSweep">,
): Promise<SolutionDocument> {
  return solveDocument(input, { ...options, ...running });
}
