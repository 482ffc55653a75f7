// Chooses how an input is solved.
import { InputError } from "../errors.js";
import { Stopped, type Work } from "../execution/task.js";
import { type Expanded, expanded } from "../input/expanded.js";
import type { Given } from "../input/reader.js";
import { abridgedText, factorsText } from "../input/write.js";
import { degreeOfProduct, type Product } from "../polynomial/polynomial.js";
import { listingOf } from "../result/listing.js";
import type { RootsOptions } from "./options.js";
import { cancel, type Cancelled } from "./questions/cancel.js";
import { type Answer, answer, type Questions, questionsFrom } from "./questions/questions.js";
import { type Outcome, type Request, solveProduct } from "./solve-product.js";
import { exactSubject } from "./subject.js";
import { toleranceHint } from "./tolerance/hint.js";
import { type NearbyOutcome, solveNearby } from "./tolerance/solve-nearby.js";

/** `degree` is given where cancelling lowers it. */
export type Result = NearbyOutcome & Answer & { readonly degree?: number };

export interface Plan {
  readonly degree: number;
  /** The exact factors that will be solved, as far as they are known beforehand. */
  readonly product: Product;
  /** The input as it was read, in about a line. */
  readonly describe: () => string;
  readonly work: Work<Result>;
}

export function planFor(given: Given, request: Request, options: RootsOptions): Plan {
  const questions = questionsFrom(options);
  const reading = expanded(given);
  const { product, below } = reading;
  const { tolerance, onNote } = options;
  if (tolerance !== undefined && (questions || below))
    throw new InputError(
      "a tolerance proves nothing, and is only for the roots of a polynomial; leave it out",
    );
  // These look at every root, whatever is listed.
  const whole = { ...request, mayList: undefined };
  const work = below
    ? zerosAndPoles(reading, given, whole, questions ?? {}, onNote)
    : questions
      ? answer(exactSubject(product), undefined, whole, questions)
      : tolerance !== undefined
        ? solveNearby(product, tolerance, whole)
        : onNote
          ? hinting(product, request, onNote)
          : solveProduct(product, request);
  return { degree: degreeOfProduct(product), product, describe: () => abridgedText(reading), work };
}

function* hinting(product: Product, request: Request, note: (note: string) => void): Work<Outcome> {
  const outcome = yield* solveProduct(product, request);
  const hint =
    outcome.status === "certified" && !listingOf(outcome) && toleranceHint(product, outcome.roots);
  if (hint) note(hint);
  return outcome;
}

function* zerosAndPoles(
  { product, below = [], unknown }: Expanded,
  { hasNegativePowers }: Given,
  request: Request,
  questions: Questions,
  note?: (note: string) => void,
): Work<Result> {
  let lowest: Cancelled;
  try {
    lowest = yield* cancel(product, below);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return { status: "partial", reason: error.message, roots: [], methods: [], sweeps: 0 };
  }
  // The powers of z that clear a filter's z^-1 were never written.
  const common = lowest.common.filter(({ base }) => !hasNegativePowers || base.powers.length > 1);
  if (common.length > 0)
    note?.(
      `the common factor ${factorsText(common, unknown)} is cancelled, so it gives neither zeros nor poles`,
    );
  const [zeros, poles] = [exactSubject(lowest.above), exactSubject(lowest.below)];
  return { ...(yield* answer(zeros, poles, request, questions)), degree: zeros.degree };
}
