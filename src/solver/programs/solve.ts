// The whole solve of a product in which some factors are only evaluated.
import type { ProvenRoot } from "../../certificate/inclusion.js";
import {
  bitsFor,
  digitsToPrint,
  inOrder,
  printEstimate,
  printProven,
  printZero,
} from "../../certificate/print.js";
import { Stopped, type Work } from "../../execution/task.js";
import type { BigComplex } from "../../number/big-complex.js";
import { wideLength, wideToBig } from "../../number/wide.js";
import { degreeOfProduct, type Product } from "../../polynomial/polynomial.js";
import { isExact } from "../../polynomial/program.js";
import { isRealProgram, rounded } from "../../programs/constants.js";
import type { RootDocument } from "../../result/document.js";
import { withListing, withRootsOf } from "../../result/listing.js";
import { Progress } from "../progress.js";
import { meetsRealAxis } from "../questions/edge.js";
import { type Outcome, type Request, solveProduct } from "../solve-product.js";
import type { Subject } from "../subject.js";
import { areNearRoots, clustered, finerPointsOf } from "./clusters.js";
import { mayBeRealInDisguise } from "./disguise.js";
import { exactClaims, pointsOf } from "./exact-claims.js";
import { proveMostInDoubles } from "./in-doubles.js";
import { locateByRays } from "./locate.js";
import { multipliedOut, type Part, type Parts, zerosOf } from "./parts.js";
import { halved, type ProgramClaim, proveClaims } from "./prove.js";
import { proveBySubstitution, substituted } from "./substitution.js";

/** Inexact constants are rounded to four times as many bits at each try, up to at least this many. */
const MOST_CONSTANT_BITS = 2048;

/** A series is printed to no more digits than its discs on the circle give without another pass. */
const LEAST_SERIES_DIGITS = 17;

export function programSubject(parts: Parts): Subject {
  const { exact, evaluated } = parts;
  const degree = evaluated.reduce(
    (sum, { factor, multiplicity }) => sum + factor.degree * multiplicity,
    degreeOfProduct(exact),
  );
  let expansion: Product | undefined | null = null;
  const exactly = (): Product | undefined => {
    if (expansion !== null) return expansion;
    const all = evaluated.map(({ factor, multiplicity }) =>
      (isExact(factor.program) ? multipliedOut(factor.program) : undefined)?.map((own) => ({
        ...own,
        multiplicity: own.multiplicity * multiplicity,
      })),
    );
    return (expansion = all.every((own) => own !== undefined)
      ? [...exact, ...all.flat()]
      : undefined);
  };
  return { degree, exactly, solve: (request) => solveParts(parts, degree, exactly, request) };
}

function* solveParts(
  parts: Parts,
  degree: number,
  exactly: Subject["exactly"],
  request: Request,
): Work<Outcome> {
  const zeros = zerosOf(parts);
  const atZero = zeros > 0 ? [printZero(zeros)] : [];
  const digits = digitsToPrint(request.digits, degree);
  const progress = new Progress(request.listener, zeros);
  const ended = (
    status: Outcome["status"],
    roots: readonly RootDocument[],
    reason?: string,
  ): Outcome => ({
    status,
    ...(reason === undefined ? {} : { reason }),
    roots: roots.filter((root) => !request.real || meetsRealAxis(root)),
    methods: [...progress.methods],
    sweeps: progress.sweeps,
  });
  try {
    const found =
      (yield* bySeries(parts, request, atZero, progress)) ??
      (yield* byBalls(parts, digits, atZero, progress));
    if (found && !(mayBeRealInDisguise(parts, found) && exactly())) {
      const { status } = found;
      if (!request.real) return withRootsOf(ended(status, []), found);
      if (status === "converged" || found.roots.every((root) => root.real || !meetsRealAxis(root)))
        return ended(status, found.roots);
    }
    const product = exactly();
    if (product)
      return { ...(yield* solveProduct(product, request)), degree: degreeOfProduct(product) };
    throw new Stopped(
      found
        ? "a root lies too near the real axis to tell whether it is real, and only exact algebra could decide"
        : parts.evaluated.every(({ factor }) => isExact(factor.program))
          ? "the roots could not be told apart by evaluating, and the polynomial is too large to multiply out"
          : "the roots could not be proven; a coefficient may be 0 without being written so",
    );
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const estimates = progress
      .estimates()
      .filter(({ x, error }) => !request.real || x.imaginaryPart().magnitude() <= error + 2);
    const printed = estimates.map(({ x, error, multiplicity }) =>
      printEstimate(x, error, multiplicity, digits),
    );
    return ended("partial", inOrder(atZero.concat(printed)), error.message);
  }
}

/** All the roots, in order. */
type Found = {
  readonly status: "certified" | "converged";
  readonly roots: readonly RootDocument[];
};

function certified(
  roots: readonly ProvenRoot[],
  digits: number,
  atZero: readonly RootDocument[],
): Found {
  const printed = roots.flatMap((root) => printProven(root, digits));
  return { status: "certified", roots: inOrder(atZero.concat(printed)) };
}

/** Whether one factor has all the nonzero roots. */
function isAlone({ exact, evaluated }: Parts): boolean {
  return evaluated.length === 1 && exact.every(({ base }) => base.powers.length === 1);
}

function* bySeries(
  parts: Parts,
  request: Request,
  atZero: readonly RootDocument[],
  progress: Progress,
): Work<Found | undefined> {
  const [{ factor, multiplicity }] = parts.evaluated;
  const series = isAlone(parts) && substituted(factor.program);
  const digits = Math.max(request.digits + 2, LEAST_SERIES_DIGITS);
  const found = series && (yield* proveBySubstitution(series, factor, digits, request.listener));
  if (!found) return undefined;
  for (const method of found.methods) progress.methods.add(method);
  progress.sweeps += found.sweeps;
  return certified(
    found.roots.map((root) => ({
      ...root,
      factor: { ...root.factor, multiplicity: multiplicity * root.factor.multiplicity },
    })),
    digits,
    atZero,
  );
}

function* byBalls(
  parts: Parts,
  digits: number,
  atZero: readonly RootDocument[],
  progress: Progress,
): Work<Found | undefined> {
  const { exact, evaluated } = parts;
  const bits = bitsFor(digits);
  const fixed = yield* exactClaims(exact, progress);
  const claimFor = (
    { factor, multiplicity }: Part,
    points: readonly BigComplex[],
  ): ProgramClaim => ({ factor, multiplicity, real: isRealProgram(factor.program), points });
  for (const part of evaluated.filter(({ byRays }) => byRays)) {
    const { whole } = progress;
    const holds = (current: () => readonly { x: BigComplex; error: number }[]): void =>
      whole.holds(() => current().map((point) => ({ ...point, multiplicity: part.multiplicity })));
    const located = yield* locateByRays(part.factor, { ...whole, holds });
    if (!located && isExact(part.factor.program)) return undefined;
    if (!located) continue;
    const { apart, close } = located;
    const claim = claimFor(part, close);
    const listing =
      isAlone(parts) &&
      (yield* proveMostInDoubles(halved(claim), apart, { digits, known: atZero }, whole.swept));
    if (listing) return withListing<Found>({ status: "certified", roots: [] }, listing);
    const points = Array.from({ length: wideLength(apart) }, (_, i) => wideToBig(apart, i));
    fixed.push({ ...claim, points: points.concat(close) });
  }

  const inexact = evaluated.filter(({ factor }) => !fixed.some((claim) => claim.factor === factor));
  const hasConstants = evaluated.some(({ factor }) => !isExact(factor.program));
  let earlier: string | undefined;
  for (let precision = Math.max(256, 2 * bits), tries = 0; ; precision *= 4, tries++) {
    const claims = [...fixed];
    for (const part of inexact) {
      const product = multipliedOut(rounded(part.factor.program, precision));
      if (product === undefined) return undefined;
      claims.push(
        claimFor(
          part,
          yield* pointsOf(product, tries === 0 ? 15 : Math.ceil(precision / 4), progress),
        ),
      );
    }
    const roots = yield* proveClaims(claims.map(halved), bits, progress.whole);
    if (roots) return certified(roots, digits, atZero);
    if (!hasConstants || inexact.length === 0) return undefined;
    if (tries === 0) {
      for (const [k, claim] of fixed.entries()) {
        const points = yield* finerPointsOf(claim, digits + 200, progress);
        if (!points) return undefined;
        fixed[k] = { ...claim, points };
      }
    }
    const points = claims.flatMap(({ points: own, multiplicity, real }) =>
      own.map((x) => ({ x, multiplicity, real })),
    );
    const isWhole = claims.every(
      ({ factor, points: own }) => own.length + factor.zeros === factor.degree,
    );
    const listed = isWhole ? clustered(points, digits) : undefined;
    const text = JSON.stringify(listed);
    const isSteady = listed && text === earlier && precision >= MOST_CONSTANT_BITS;
    if (isSteady && (yield* areNearRoots(claims.slice(fixed.length), bits + 4)))
      return { status: "converged", roots: inOrder(atZero.concat(listed)) };
    if (precision >= 8 * MOST_CONSTANT_BITS && tries >= 3) return undefined;
    earlier = text;
  }
}
