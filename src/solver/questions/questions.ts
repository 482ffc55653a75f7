// What is asked about the roots: which lie in a disc, and whether they are stable.
import { InputError } from "../../errors.js";
import { Stopped, type Work } from "../../execution/task.js";
import { type Coefficient, exactValuesOf, type RealNumber } from "../../input/coefficients.js";
import { splitList } from "../../input/list.js";
import { quoted } from "../../input/place.js";
import { fromParts, isZero } from "../../number/exact.js";
import type { RootDocument, Stability } from "../../result/document.js";
import { withRootsOf } from "../../result/listing.js";
import type { Outcome, Request } from "../solve-product.js";
import type { Subject } from "../subject.js";
import { type Circle, type Edge, meetsRealAxis, sideFinder, UNIT_CIRCLE } from "./edge.js";
import { countOn, type Placed, placeRoots } from "./sides.js";

export interface QuestionOptions {
  /** Whether the poles, or else the roots, lie in the left half-plane or in the unit disc. */
  readonly stability?: "continuous" | "discrete";
  /** re, im, radius: list only the roots in this closed disc. */
  readonly disc?: string | readonly Coefficient[];
  /** Adds the `modulus` and `angle` of each root to the document. */
  readonly polar?: boolean;
  /** The root locus: the roots at `steps` values of a parameter. A text is as for the command. */
  readonly scan?:
    | string
    | {
        readonly parameter: string;
        readonly from: RealNumber;
        readonly to: RealNumber;
        readonly steps: number;
        readonly scale?: "linear" | "log";
      };
}

/** Checked options. */
export interface Questions {
  readonly stableInside?: Edge;
  readonly disc?: Circle;
}

export interface Answer extends Outcome {
  readonly poles?: readonly RootDocument[];
  readonly stability?: Stability;
}

export function questionsFrom({ stability, disc }: QuestionOptions): Questions | undefined {
  if (stability === undefined && disc === undefined) return undefined;
  if (stability !== undefined && stability !== "continuous" && stability !== "discrete")
    throw new InputError(
      `stability must be "continuous" or "discrete", not ${quoted(String(stability))}`,
    );
  return {
    stableInside: stability && (stability === "continuous" ? "axis" : UNIT_CIRCLE),
    disc: disc === undefined ? undefined : circleFrom(disc),
  };
}

function circleFrom(disc: string | readonly Coefficient[]): Circle {
  const entries: unknown = typeof disc === "string" ? splitList(disc) : disc;
  const parts = Array.isArray(entries) ? exactValuesOf(entries, "the disc's number") : [];
  if (parts.length !== 3 || parts.some(({ im }) => im !== 0n) || parts[2].re <= 0n)
    throw new InputError("the disc must be re,im,radius with a positive radius, such as 0,0,1");
  const [centre, radius] = [fromParts(parts[0], parts[1]), parts[2]];
  return isZero(centre) && radius.re === radius.denominator ? UNIT_CIRCLE : { centre, radius };
}

export function stabilityOf(placed: readonly Placed[]): Stability {
  const [inside, on, outside] = (["inside", "on", "outside"] as const).map((side) =>
    countOn(side, placed),
  );
  const isRepeated = placed.some(({ root, side }) => side === "on" && root.multiplicity > 1);
  return {
    verdict: outside > 0 || isRepeated ? "unstable" : on > 0 ? "marginal" : "stable",
    inside,
    on,
    outside,
  };
}

/** The zeros, the poles if there is a divisor, and the answers. A stop makes the answer partial. */
export function* answer(
  zeros: Subject,
  poles: Subject | undefined,
  request: Request,
  questions: Questions,
): Work<Answer> {
  const isOfPoles = poles !== undefined && poles.degree > 0;
  const { digits, real } = request;
  const first = yield* answerFor(zeros, request, isOfPoles ? { disc: questions.disc } : questions);
  if (poles === undefined || first.status === "partial") return first;
  const second = yield* answerFor(poles, { digits, real }, isOfPoles ? questions : {});
  return {
    ...first,
    ...(second.status === "certified" ? {} : { status: second.status, reason: second.reason }),
    poles: second.roots,
    stability: (isOfPoles ? second : first).stability,
    methods: [...new Set([...first.methods, ...second.methods])],
    sweeps: first.sweeps + second.sweeps,
  };
}

function* answerFor(
  subject: Subject,
  request: Request,
  { stableInside, disc }: Questions,
): Work<Answer> {
  if (!stableInside && !disc) return yield* subject.solve(request);
  // The counts are of all the roots, whichever are listed.
  const outcome = yield* subject.solve({ ...request, real: false });
  let { roots } = outcome;
  try {
    if (outcome.status === "partial") throw new Stopped(outcome.reason);
    if (outcome.status === "converged")
      throw new Stopped("some roots could not be told apart, so no count is proven");
    const place = (edge: Edge): Work<Placed[]> =>
      placeRoots(subject, outcome.roots, edge, request.digits);
    const stability = stableInside && stabilityOf(yield* place(stableInside));
    if (disc)
      roots = (yield* place(disc)).filter(({ side }) => side !== "outside").map(({ root }) => root);
    if (request.real) roots = yield* realAmong(roots, subject, request, disc);
    const { methods, sweeps, status, degree } = outcome;
    const answered = { status, methods, sweeps, degree, roots, stability };
    return roots === outcome.roots ? withRootsOf(answered, outcome) : answered;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const listed = likelyAmong(roots, request.real, disc);
    return { ...outcome, roots: listed, status: "partial", reason: error.message };
  }
}

/** What a partial answer lists: the roots that may be real, if that is asked, and whose centres are in the disc. */
export function likelyAmong(
  roots: readonly RootDocument[],
  real: boolean | undefined,
  disc: Circle | undefined,
): RootDocument[] {
  const sideOf = disc && sideFinder(disc);
  return roots.filter(
    (root) => (!real || meetsRealAxis(root)) && sideOf?.({ ...root, radius: "0" }) !== "outside",
  );
}

/** With complex coefficients, a root whose disc meets the real axis is real only if a real solve lists it. */
function* realAmong(
  roots: readonly RootDocument[],
  subject: Subject,
  { digits }: Request,
  disc?: Circle,
): Work<RootDocument[]> {
  const mayBeReal = roots.filter(meetsRealAxis);
  if (mayBeReal.every((root) => root.real)) return mayBeReal;
  const { status, reason, roots: real } = yield* subject.solve({ digits, real: true });
  if (status === "partial") throw new Stopped(reason);
  if (disc === undefined) return [...real];
  const sides = real.map(sideFinder(disc));
  if (sides.includes(undefined))
    throw new Stopped("a real root lies too near the circle; leave out --real");
  return real.filter((_, i) => sides[i] !== "outside");
}
