// Chooses how an input is solved: multiplied out, or evaluated as it was given.
import { gapsBetween } from "../certificate/neighbours.js";
import { InputError } from "../errors.js";
import { Stopped, type Work } from "../execution/task.js";
import { expanded } from "../input/expanded.js";
import { printable } from "../input/place.js";
import type { Given } from "../input/reader.js";
import { abridgedText, factorsText } from "../input/write.js";
import { metered } from "../limits.js";
import { degreeOfProduct, type Product } from "../polynomial/polynomial.js";
import { degreesOf, dividesByUnknown, isExact } from "../polynomial/program.js";
import { simplified } from "../programs/constants.js";
import { factorsOf } from "../programs/factors.js";
import type { RootDocument } from "../result/document.js";
import { listingOf } from "../result/listing.js";
import type { RootsOptions } from "./options.js";
import { isBetterEvaluated, isOverLimit, type Parts, partsOf, zerosOf } from "./programs/parts.js";
import { programSubject } from "./programs/solve.js";
import { cancel, type Cancelled } from "./questions/cancel.js";
import { ballOfDisc } from "./questions/finer.js";
import {
  type Answer,
  answer,
  likelyAmong,
  type Questions,
  questionsFrom,
} from "./questions/questions.js";
import { type Outcome, type Request, solveProduct } from "./solve-product.js";
import { exactSubject, type Subject, withFewerZeros } from "./subject.js";
import { toleranceHint } from "./tolerance/hint.js";
import { type NearbyOutcome, solveNearby } from "./tolerance/solve-nearby.js";

export type Result = NearbyOutcome & Answer;

export interface Plan {
  readonly degree: number;
  /** The factors that are multiplied out. */
  readonly product: Product;
  /** The input as it was read, in about a line. */
  readonly describe: () => string;
  readonly work: Work<Result>;
}

export function planFor(given: Given, request: Request, options: RootsOptions): Plan {
  const questions = questionsFrom(options);
  const { tolerance, onNote } = options;
  const program = simplified(given.program);
  const isRatio = dividesByUnknown(program);
  if (tolerance !== undefined && (questions || isRatio))
    throw new InputError(
      "a tolerance proves nothing, and is only for the roots of a polynomial; leave it out",
    );
  // These options work on the coefficients.
  const needsTerms =
    tolerance !== undefined || request.scheme || request.start || request.multiplicities;
  if (!needsTerms && (!isExact(program) || (!isRatio && isBetterEvaluated(program))))
    return evaluating({ ...given, program }, request, questions ?? {}, onNote);

  let reading;
  try {
    reading = expanded({ ...given, program });
  } catch (error) {
    const mayEvaluate = !needsTerms && !isRatio && program.length > 1 && isOverLimit(error);
    if (mayEvaluate) return evaluating({ ...given, program }, request, questions ?? {}, onNote);
    throw error;
  }
  const { product, below } = reading;
  const work = below
    ? zerosAndPoles(
        [product, below].map((exact) => ({ exact, evaluated: [] })),
        given,
        request,
        questions ?? {},
        onNote,
      )
    : questions
      ? answer(exactSubject(product), undefined, request, questions)
      : tolerance !== undefined
        ? solveNearby(product, tolerance, request)
        : onNote
          ? hinting(product, request, onNote)
          : solveProduct(product, request);
  const describe = (): string =>
    given.hasNegativePowers ? asWritten(given) : abridgedText(reading);
  return { degree: degreeOfProduct(product), product, describe, work };
}

function subjectOf(parts: Parts): Subject {
  return parts.evaluated.length > 0 ? programSubject(parts) : exactSubject(parts.exact);
}

function evaluating(
  given: Given,
  request: Request,
  questions: Questions,
  note?: (note: string) => void,
): Plan {
  const factors = metered(() => factorsOf(given.program));
  const [above, below] = [1, -1].map((sign) =>
    partsOf(
      factors
        .map((factor) => ({ ...factor, multiplicity: sign * factor.multiplicity }))
        .filter(({ multiplicity }) => multiplicity > 0),
    ),
  );
  if (factors.some(({ multiplicity }) => multiplicity === 0))
    note?.("a common factor is cancelled, so it gives neither zeros nor poles");
  const subject = subjectOf(above);
  const work = dividesByUnknown(given.program)
    ? zerosAndPoles([above, below], given, request, questions, note)
    : answer(subject, undefined, request, questions);
  return { degree: subject.degree, product: above.exact, describe: () => asWritten(given), work };
}

const LONGEST_LINE = 200;

function asWritten({ text, program }: Given): string {
  const series = program.find((step) => step.kind === "series")?.series;
  const line = printable(text?.slice(0, 10 * LONGEST_LINE) ?? "")
    .replace(/\s+/g, " ")
    .trim();
  if (line !== "") return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
  return `a ${series ? `${series.basis} series` : "polynomial"} of degree ${degreesOf(program)[program.length - 1]}`;
}

function* hinting(product: Product, request: Request, note: (note: string) => void): Work<Outcome> {
  const outcome = yield* solveProduct(product, request);
  const hint =
    outcome.status === "certified" && !listingOf(outcome) && toleranceHint(product, outcome.roots);
  if (hint) note(hint);
  return outcome;
}

function* zerosAndPoles(
  [above, below]: readonly Parts[],
  { hasNegativePowers, unknown }: Given,
  request: Request,
  questions: Questions,
  note?: (note: string) => void,
): Work<Result> {
  let lowest: Cancelled;
  try {
    lowest = yield* cancel(above.exact, below.exact);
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
  const sides = [
    { ...above, exact: lowest.above },
    { ...below, exact: lowest.below },
  ];
  const atZero = Math.min(...sides.map(zerosOf));
  const [zeros, poles] = sides.map((parts) => withFewerZeros(subjectOf(parts), atZero));
  if (above.evaluated.length + below.evaluated.length > 0) {
    const all = yield* answer(zeros, poles, { digits: request.digits }, {});
    const partial = (reason?: string): Result => {
      const listed = (roots: readonly RootDocument[]): RootDocument[] =>
        likelyAmong(roots, request.real, questions.disc);
      const lists = { roots: listed(all.roots), poles: all.poles && listed(all.poles) };
      return { ...all, ...lists, status: "partial", reason };
    };
    if (all.status === "partial") return partial(all.reason);
    if (mayCoincide([...all.roots, ...(all.poles ?? [])]))
      return partial(
        "a zero and a pole agree to these digits, and without exact coefficients they cannot be cancelled; give more --digits, or cancel them by hand",
      );
    if (!request.real && !questions.disc && !questions.stableInside)
      return { ...all, degree: all.degree ?? zeros.degree };
  }
  const answered = yield* answer(zeros, poles, request, questions);
  return { ...answered, degree: answered.degree ?? zeros.degree };
}

/** Whether two of these discs may meet. */
function mayCoincide(roots: readonly RootDocument[]): boolean {
  const balls = roots.map(ballOfDisc).filter(({ centre }) => !centre.isZero);
  const gaps = gapsBetween(balls.map(({ centre }) => centre));
  return roots.length - balls.length > 1 || balls.some(({ radius }, i) => !(radius < gaps[i] - 2));
}
