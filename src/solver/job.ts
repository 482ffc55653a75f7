import { drive } from "../execution/drive.js";
import type { Executor, Work } from "../execution/task.js";
import type { Input } from "../input/input.js";
import { mayHaveQuotedCells, readWith } from "../input/reader.js";
import type { Settings } from "../input/form.js";
import { checkLimit } from "../limits.js";
import type { Product } from "../polynomial/polynomial.js";
import { FORMAT_VERSION, secondsSince, type SolutionDocument } from "../result/document.js";
import { withRootsOf } from "../result/listing.js";
import { checkHints } from "./hints.js";
import { forecast, forecastUnread } from "./forecast.js";
import { requestFrom, type RootsOptions, type SolveOptions } from "./options.js";
import { planFor, type Result } from "./plan.js";
import { withPolar } from "./questions/polar.js";

/** A solve that has been read and checked, and has not yet run. */
export interface Job {
  readonly product: Product;
  readonly degree: number;
  readonly digits: number;
  readonly work: Work<Result>;
  readonly report: (outcome: Result, executor: Executor) => SolutionDocument;
}

export function jobFor(
  input: Input,
  given: RootsOptions,
  splitQuoted: Settings["splitQuoted"],
): Job {
  const started = performance.now();
  const reading = readWith(input, given, splitQuoted);
  const options = reading.options ? { ...given, ...reading.options } : given;
  const request = requestFrom(options);
  const { digits } = request;
  const { degree, product, describe, work } = planFor(reading, request, options);
  checkLimit("degreeTimesDigits", degree * digits);
  checkHints(request, degree);
  options.onRead?.(describe());
  return {
    product,
    degree,
    digits,
    work,
    report: (outcome, { name, workers }) => {
      const { status, reason, methods, sweeps, nearby, stability, poles } = outcome;
      const document: SolutionDocument = {
        formatVersion: FORMAT_VERSION,
        status,
        ...(reason === undefined ? {} : { reason }),
        degree: outcome.degree ?? degree,
        digits,
        ...nearby,
        ...(stability && { stability }),
        roots: [],
        ...(poles && { poles }),
        stats: {
          methods,
          sweeps,
          executor: name,
          workers,
          seconds: secondsSince(started),
        },
      };
      const whole = withRootsOf(document, outcome);
      return options.polar ? withPolar(whole) : whole;
    },
  };
}

/** It loads the CSV parser only for an input that needs it, so that the command starts quickly. */
export async function solveDocument(
  input: Input,
  options: SolveOptions,
): Promise<SolutionDocument> {
  const csv = mayHaveQuotedCells(input) ? await import("../input/table/csv.js") : undefined;
  // Threads that start now load their code while a long text is read.
  await options.executor?.expect?.(forecastUnread(input));
  const { product, digits, work, report } = jobFor(input, options, csv?.splitQuoted);
  await options.executor?.expect?.(forecast(product, digits));
  const { result, executor } = await drive(work, options.executor, options);
  return report(result, executor);
}
