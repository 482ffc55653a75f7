import { driveSync, serial } from "../execution/drive.js";
import type { Input } from "../input/input.js";
import { splitQuoted } from "../input/table/csv.js";
import type { SolutionDocument } from "../result/document.js";
import { jobFor } from "./job.js";
import type { RootsOptions } from "./options.js";

export { solveDocument } from "./job.js";

export function solveDocumentSync(input: Input, options: RootsOptions): SolutionDocument {
  const { work, report } = jobFor(input, options, splitQuoted);
  return report(driveSync(work, options), serial);
}

/** Reads the input and checks every option, without solving. Gives the degree, or an InputError. */
export function checkProblem(input: Input, options: RootsOptions): number {
  return jobFor(input, options, splitQuoted).degree;
}
