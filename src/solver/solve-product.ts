import { InputError } from "../errors.js";
import { Stopped, type Work } from "../execution/task.js";
import { MOST_MAGNITUDE } from "../number/magnitude.js";
import { edgeRadius, polygonOf } from "../polynomial/newton-polygon.js";
import {
  degreeOf,
  degreeOfProduct,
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
import { type Located, measured, sweepInDoubles } from "./isolate.js";
import { proveInSectors, type Wanted } from "./sectors/prove.js";
import { findRoots, withLikelyRepeatsSplit } from "./find-roots.js";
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
  let located: Located | undefined;
  const isPlain =
    factors.length === 1 && factors[0].multiplicity === 1 && !scheme && !start && !multiplicities;
  if (isPlain && digits <= MOST_PRINTED_DIGITS) {
    const [{ base }] = factors;
    const swept = yield* sweepInDoubles(base, progress.of(factors[0]), { variant: 0 });
    const listing =
      swept.stride === 1 && swept.sectors && (yield* proveInSectors(base, swept.sectors, wanted));
    if (listing) return withListing({ roots: [] }, listing);
    located = measured(swept);
    const roots = located.isIsolated
      ? yield* proveInDoubles(factors[0], located, digits)
      : undefined;
    if (roots) return listed(roots);
  }
  const bits = bitsFor(digits);
  const goal = goalFor(bits, request);
  const digitsAt = (proven: number): number => (proven < bits ? MOST_PRINTED_DIGITS : digits);
  const plan = { scheme, start, multiplicities, located, bits, goal, digitsAt };
  const proven = yield* findRoots(factors, plan, progress);
  return listed(
    proven.flatMap(
      (root) =>
        root.printed ?? printProven(root, digitsAt(goal(root.centre, root.symmetry !== "none"))),
    ),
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
