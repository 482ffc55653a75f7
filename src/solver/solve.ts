import { drive, driveSync, serial } from "../execution/drive.js";
import type { Executor, Work } from "../execution/task.js";
import { type Input, readInput } from "../input/read.js";
import { degreeOfProduct } from "../polynomial/polynomial.js";
import { FORMAT_VERSION, type SolutionDocument } from "../result/document.js";
import { requestFrom, type RootsOptions, type SolveOptions } from "./options.js";
import { type Outcome, solveProduct } from "./solve-product.js";

/** A solve that has been read and checked, and has not yet run. */
interface Job {
  readonly work: Work<Outcome>;
  readonly report: (outcome: Outcome, executor: Executor) => SolutionDocument;
}

function jobFor(input: Input, options: RootsOptions): Job {
  const started = performance.now();
  const request = requestFrom(options);
  const product = readInput(input, options);
  return {
    work: solveProduct(product, request),
    report: ({ status, reason, roots, methods, sweeps }, { name, workers }) => ({
      formatVersion: FORMAT_VERSION,
      status,
      ...(reason === undefined ? {} : { reason }),
      degree: degreeOfProduct(product),
      digits: request.digits,
      roots,
      stats: {
        methods,
        sweeps,
        executor: name,
        workers,
        seconds: Math.round(1000 * (performance.now() - started)) / 1e6,
      },
    }),
  };
}

export function solveDocumentSync(input: Input, options: RootsOptions): SolutionDocument {
  const { work, report } = jobFor(input, options);
  return report(driveSync(work, options), serial);
}

export async function solveDocument(
  input: Input,
  options: SolveOptions,
): Promise<SolutionDocument> {
  const { work, report } = jobFor(input, options);
  const { result, executor } = await drive(work, options.executor, options);
  return report(result, executor);
}

/** Reads the input and checks every option, without solving. Throws an InputError. */
export function checkProblem(input: Input, options: RootsOptions): void {
  jobFor(input, options);
}
