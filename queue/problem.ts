import { readInput } from "../src/input/read.js";
import type { SolutionDocument } from "../src/result/document.js";
import { requestFrom, type SolveOptions } from "../src/solver/options.js";
import { solveDocument } from "../src/solver/solve.js";
import type { JobData } from "./job-formats.js";

/** Throws what a solve would throw on reading the job. */
export function checkJob({ input, options }: JobData, onNote?: (note: string) => void): void {
  requestFrom(options);
  readInput(input, { ...options, onNote });
}

export function solveJob(
  { input, options }: JobData,
  running: Pick<SolveOptions, "executor" | "signal" | "onSweep">,
): Promise<SolutionDocument> {
  return solveDocument(input, { ...options, ...running });
}
