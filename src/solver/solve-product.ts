import { InputError } from "../errors.js";
import { Stopped, type Work } from "../execution/task.js";
import { MOST_MAGNITUDE } from "../number/magnitude.js";
import { edgeRadius, polygonOf } from "../polynomial/newton-polygon.js";
import {
  degreeOf,
  degreeOfProduct,
  type Factor,
  integerMultiple,
  type Polynomial,
  type Product,
  withPowers,
} from "../polynomial/polynomial.js";
import { keepingRealRoots, withRealBases } from "../modular/real-factors.js";
import type { RootDocument, Status } from "../result/document.js";
import { withListing, withRootsOf } from "../result/listing.js";
import type { Scheme } from "../schemes/scheme.js";
import { type Hints, checkMultiplicities } from "./hints.js";
import { MOST_PRINTED_DIGITS } from "../certificate/doubles/print.js";
import { proveInDoubles } from "./refine/in-doubles.js";
import { measured, sweepInDoubles } from "./isolate.js";
import { layoutOf } from "./sectors/locate.js";
import { proveInSectors, type Wanted } from "./sectors/prove.js";
import { awaitStart, findRoots, type Plan, withLikelyRepeatsSplit } from "./find-roots.js";
import {
  bitsFor,
  digitsToPrint,
  inOrder,
  printEstimate,
  printProven,
  printZero,
} from "../certificate/print.js";
import { goalFor, type Listing } from "./goal.js";
import { type Listener, Progress } from "./progress.js";

/** Checked options. */
export interface Request extends Hints, Listing {
  readonly digits: number;
  readonly scheme?: Scheme;
  readonly listener?: Listener;
}

export interface Outcome {
  readonly status: Status;
  readonly reason?: string;
  readonly roots: readonly RootDocument[];
  readonly methods: readonly string[];
  readonly sweeps: number;
  /** Given where cancelling has lowered it. */
  readonly degree?: number;
}

/** The whole solve of an exact polynomial. If it is stopped, it still ends with an outcome. */
export function* solveProduct(product: Product, request: Request): Work<Outcome> {
  const { real, multiplicities } = request;
  const degree = degreeOfProduct(product);
  const digits = digitsToPrint(request.digits, degree);
  const zeros = product.reduce(
    (count, { base, multiplicity }) => count + base.powers[0] * multiplicity,
    0,
  );
  const printed: RootDocument[] = zeros > 0 ? [printZero(zeros)] : [];
  const nonzero = product
    .map(({ base, multiplicity }) => {
      const divided =
        base.powers[0] === 0 ? base : withPowers(base, (power) => power - base.powers[0]);
      return { base: integerMultiple(divided), multiplicity };
    })
    .filter(({ base }) => degreeOf(base) > 0);

  for (const { base } of nonzero) checkRange(base);

  const progress = new Progress(request.listener, zeros);
  try {
    // Multiplicities that were given are of all the roots, so all must be found to check them.
    if (real && multiplicities)
      yield* solveProduct(product, { ...request, real: false, listener: undefined });
    const factors = real ? yield* keepingRealRoots(nonzero) : withRealBases(nonzero);
    const wanted = { digits, realOnly: real === true, known: printed };
    const proven = yield* provenRoots(factors, request, wanted, progress);
    if (multiplicities && !real) checkMultiplicities(multiplicities, proven.roots);
    const { methods, sweeps } = progress;
    return withRootsOf<Outcome>(
      { status: "certified", roots: [], methods: [...methods], sweeps },
      proven,
    );
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const estimates = progress
      .estimates()
      .filter(({ x, error }) => !real || x.imaginaryPart().magnitude() <= error + 2);
    const roots = inOrder([
      ...printed,
      ...estimates.map(({ x, error, multiplicity }) =>
        printEstimate(x, error, multiplicity, digits),
      ),
    ]);
    return {
      status: "partial",
      reason: error.message,
      roots,
      methods: [...progress.methods],
      sweeps: progress.sweeps,
    };
  }
}

function* provenRoots(
  given: Product,
  request: Request,
  wanted: Wanted,
  progress: Progress,
): Work<Pick<Outcome, "roots">> {
  const { digits, realOnly, known } = wanted;
  const listed = (proven: readonly RootDocument[]): Pick<Outcome, "roots"> => ({
    roots: inOrder(known.concat(realOnly ? proven.filter((root) => root.real) : proven)),
  });
  const { scheme, start, multiplicities } = request;
  const factors = start ? given : yield* withLikelyRepeatsSplit(given, progress);
  const isPlain = digits <= MOST_PRINTED_DIGITS && !scheme && !start && !multiplicities;
  const factor = isPlain ? mainFactorOf(factors) : undefined;
  if (!factor) return listed(yield* printedRoots(factors, request, digits, progress));

  const others = factors.filter((other) => other !== factor);
  for (const other of others) awaitStart(other, progress);
  const swept = yield* sweepInDoubles(factor.base, progress.of(factor), { variant: 0 });
  if (swept.stride === 1 && swept.sectors) {
    progress.apart = factor;
    const beside = known.concat(yield* printedRoots(others, request, digits, progress));
    const listing = yield* proveInSectors(factor, swept.sectors, { ...wanted, known: beside });
    if (listing) return withListing({ roots: [] }, listing);
    progress.apart = undefined;
  }
  const located = measured(swept);
  if (others.length > 0) {
    progress.forgetAll();
    for (const each of factors) awaitStart(each, progress);
  }
  const roots =
    others.length === 0 && located.isIsolated && (yield* proveInDoubles(factor, located, digits));
  return listed(
    roots || (yield* printedRoots(factors, request, digits, progress, { factor, located })),
  );
}

/** Other factors are solved beside a long one, and not with it, while they have this share of its roots. */
const SHARE_BESIDE = 1 / 16;

/** The factor that is tried in doubles alone: the only one, or one in sectors that has nearly all the roots. */
function mainFactorOf(factors: Product): Factor | undefined {
  if (factors.length === 1 && factors[0].multiplicity === 1) return factors[0];
  const distinct = factors.reduce((count, { base }) => count + degreeOf(base), 0);
  return factors.find(
    ({ base }) => (1 + SHARE_BESIDE) * degreeOf(base) >= distinct && layoutOf(base),
  );
}

/** The general way, in big floats. */
function* printedRoots(
  factors: Product,
  request: Request,
  digits: number,
  progress: Progress,
  tried?: Plan["tried"],
): Work<RootDocument[]> {
  const { scheme, start, multiplicities } = request;
  const bits = bitsFor(digits);
  const goal = goalFor(bits, request);
  const digitsAt = (proven: number): number => (proven < bits ? MOST_PRINTED_DIGITS : digits);
  const plan = { scheme, start, multiplicities, tried, bits, goal, digitsAt };
  return (yield* findRoots(factors, plan, progress)).flatMap(
    (root) =>
      root.printed ?? printProven(root, digitsAt(goal(root.centre, root.symmetry !== "none"))),
  );
}

/** The proof holds sizes as logarithms in doubles, which must keep their fractional part. */
function checkRange(f: Polynomial): void {
  // No integer has 2^31 bits, so only a high degree can reach the limit.
  if (degreeOf(f) < 32) return;
  const polygon = polygonOf(f);
  const extreme = Math.max(-edgeRadius(polygon, 0), edgeRadius(polygon, polygon.powers.length - 2));
  if (degreeOf(f) * extreme < MOST_MAGNITUDE) return;
  throw new InputError(
    "a root's power of ten times the degree is above the limit of 2e10; scale the unknown",
  );
}
