import type { SolutionDocument } from "../../src/result/document.js";
import type { SolveOptions } from "../../src/solver/options.js";
import { solveDocument } from "../../src/solver/solve.js";
import { isBounded, type JobData } from "./formats.js";

/** Solves a job as the command `solve` would have. */
export async function solveJob(job: JobData, options: SolveOptions): Promise<SolutionDocument> {
  const solve = job.options.scan
    ? (await import("../../src/scan/locus.js")).solveLocus
    : isBounded(job)
      ? (await import("../../src/nonlinear/within.js")).solveWithin
      : solveDocument;
  return solve(job.input, Object.assign({}, job.options, options));
}
