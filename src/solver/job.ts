import { drive } from "../execution/drive.js";
import type { Executor, Work } from "../execution/task.js";
import type { Input } from "../input/input.js";
import { mayHaveQuotedCells, readWith } from "../input/reader.js";
import type { TableSettings } from "../input/table/rows.js";
import { abridgedText } from "../input/write.js";
import { checkLimit } from "../limits.js";
import { degreeOfProduct, type Product } from "../polynomial/polynomial.js";
import { FORMAT_VERSION, type SolutionDocument } from "../result/document.js";
import { checkHints } from "./hints.js";
import { forecast } from "./forecast.js";
import { requestFrom, type RootsOptions, type SolveOptions } from "./options.js";
import { type Outcome, type Request, solveProduct } from "./solve-product.js";
import { toleranceHint } from "./tolerance/hint.js";
import { type NearbyOutcome, solveNearby } from "./tolerance/solve-nearby.js";

/** A solve that has been read and checked, and has not yet run. */
export interface Job {
  readonly product: Product;
  readonly digits: number;
  readonly work: Work<NearbyOutcome>;
  readonly report: (outcome: NearbyOutcome, executor: Executor) => SolutionDocument;
}

function* hinting(product: Product, request: Request, note: (note: string) => void): Work<Outcome> {
  const outcome = yield* solveProduct(product, request);
  const hint = outcome.status === "certified" && toleranceHint(product, outcome.roots);
  if (hint) note(hint);
  return outcome;
}

export function jobFor(
  input: Input,
  given: RootsOptions,
  splitQuoted: TableSettings["splitQuoted"],
): Job {
  const started = performance.now();
  const reading = readWith(input, given, splitQuoted);
  const options = reading.options ? { ...given, ...reading.options } : given;
  const request = requestFrom(options);
  const { product } = reading;
  const [degree, digits] = [degreeOfProduct(product), request.digits];
  checkLimit("degreeTimesDigits", degree * digits);
  checkHints(request, degree);
  const { tolerance, onNote } = options;
  const work =
    tolerance !== undefined
      ? solveNearby(product, tolerance, request)
      : onNote
        ? hinting(product, request, onNote)
        : solveProduct(product, request);
  options.onRead?.(abridgedText(reading));
  return {
    product,
    digits,
    work,
    report: ({ status, reason, roots, methods, sweeps, nearby }, { name, workers }) => ({
      formatVersion: FORMAT_VERSION,
      status,
      ...(reason === undefined ? {} : { reason }),
      degree,
      digits,
      ...nearby,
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

/** It loads the CSV parser only for an input that needs it, so that the command starts quickly. */
export async function solveDocument(
  input: Input,
  options: SolveOptions,
): Promise<SolutionDocument> {
  const csv = mayHaveQuotedCells(input) ? await import("../input/table/csv.js") : undefined;
  const { product, digits, work, report } = jobFor(input, options, csv?.splitQuoted);
  await options.executor?.expect?.(forecast(product, digits));
  const { result, executor } = await drive(work, options.executor, options);
  return report(result, executor);
}
