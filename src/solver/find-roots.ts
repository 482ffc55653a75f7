import { Stopped, type Work } from "../execution/task.js";
import { ascendingOrder, sortedBy } from "../number/order.js";
import { coprimeFactors } from "../modular/coprime.js";
import { degreeOf, degreeOfProduct, type Factor, type Product } from "../polynomial/polynomial.js";
import { squareFreeFactors } from "../modular/square-free.js";
import { seemsRepeated } from "../modular/suspicion.js";
import type { Scheme } from "../schemes/scheme.js";
import { wkm } from "../schemes/wkm.js";
import { wum } from "../schemes/wum.js";
import type { Hints } from "./hints.js";
import { proveFromGuess, proveFromIsolated } from "./refine/by-scheme.js";
import { groupedRoots, isolate, locate, type Located, repeatedFactors } from "./isolate.js";
import { type ProvenRoot } from "../certificate/inclusion.js";
import type { PrintedRoot } from "./refine/ladders.js";
import { type Isolated, polish } from "./refine/polish.js";
import type { Goal } from "./goal.js";
import type { Progress } from "./progress.js";
import { startingIteratesOf } from "./locate/start.js";
import { approximationsOf } from "./iterates.js";

export interface Plan extends Hints {
  /** The relative accuracy to prove. */
  readonly bits: number;
  /** Where it differs from root to root, what will do in its place. */
  readonly goal?: Goal;
  /** The digits that will be printed of a root that is proven to so many bits. */
  readonly digitsAt?: (bits: number) => number;
  /** The scheme to refine with; left out, the solver chooses. */
  readonly scheme?: Scheme;
  /** A factor that doubles have been tried on already, and what they made of it. */
  readonly tried?: Required<Part>;
}

/** A factor with simple roots only, and what doubles made of it, if they have been tried. */
interface Part {
  readonly factor: Factor;
  readonly located?: Located;
}

/** Beyond these sizes, Newton's method on the square-free factors is far quicker than a scheme. */
const SCHEME_MOST_DEGREE = 40;
const SCHEME_MOST_BITS = 1000;
const ATTEMPTS = 3;

export function awaitStart(factor: Factor, progress: Progress): void {
  progress
    .of(factor)
    .holds(() => approximationsOf(startingIteratesOf(factor.base, { paired: false })));
}

/** Below this degree, little is lost by waiting for the sweeps to show a multiple root. */
const LOOKS_AHEAD_FROM = 1000;

/**
 * Sweeps converge slowly to multiple roots, and must be made again for the factors. So a long dense
 * polynomial that seems to have some is factored first.
 */
export function* withLikelyRepeatsSplit(given: Product, progress: Progress): Work<Product> {
  const product: Factor[] = [];
  for (const factor of given) {
    const { base, multiplicity } = factor;
    const isLong = base.powers.length > Math.max(LOOKS_AHEAD_FROM, degreeOf(base) / 4);
    if (isLong && seemsRepeated(base)) {
      for (const each of given) awaitStart(each, progress);
      for (const part of yield* squareFreeFactors(base))
        product.push({ base: part.base, multiplicity: part.multiplicity * multiplicity });
      for (const each of given) progress.forget(each);
    } else product.push(factor);
  }
  return product;
}

/** Every root of a product that has none at 0, each in a proven ball. */
export function* findRoots(given: Product, asked: Plan, progress: Progress): Work<PrintedRoot[]> {
  if (given.length === 0) return [];
  let product = given;
  if (!asked.tried) for (const factor of given) awaitStart(factor, progress);
  if (given.length > 1) {
    product = yield* coprimeFactors(given);
    given.forEach((factor) => progress.forget(factor));
    for (const factor of product) awaitStart(factor, progress);
  }

  const plan = withoutZero(asked, degreeOfProduct(product), progress);
  const fromUser = yield* proveFromStart(product, plan, progress);
  if (fromUser) return fromUser;

  const parts: Part[] = [];
  const wholes: Required<Part>[] = [];
  for (const factor of product) {
    const start =
      product.length === 1 && plan.start?.length === degreeOf(factor.base) ? plan.start : undefined;
    const located =
      plan.tried?.factor.base === factor.base
        ? plan.tried.located
        : yield* locate(factor.base, progress.of(factor), { start, variant: 0 });
    wholes.push({ factor, located });
    const repeated = yield* repeatedFactors(located);
    if (repeated === undefined) parts.push({ factor, located });
    for (const { base, multiplicity } of repeated ?? []) {
      parts.push({ factor: { base, multiplicity: multiplicity * factor.multiplicity } });
    }
  }
  const factors = parts.map(({ factor }) => factor);
  const scheme = plan.scheme ?? chooseScheme(parts, plan);

  const refinement = scheme && { factors, scheme, bits: plan.bits, progress };
  if (refinement) {
    const grouped = wholes.flatMap(({ factor, located }) =>
      groupedRoots(located).map(({ x, error, count }) => ({
        x,
        error,
        multiplicity: count * factor.multiplicity,
      })),
    );
    const roots =
      tally(grouped) === tallyOf(factors) && (yield* proveFromGuess(refinement, grouped));
    if (roots) return roots;
  }

  for (const { factor } of wholes) if (!factors.includes(factor)) progress.forget(factor);
  for (const { factor, located } of parts) if (!located) awaitStart(factor, progress);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const isolated: Isolated[] = [];
    for (const { factor, located } of parts) {
      const observer = progress.of(factor);
      const from =
        (attempt === 0 && located) || (yield* locate(factor.base, observer, { variant: attempt }));
      const points = yield* isolate(from, observer, attempt > 0);
      if (!points) break;
      isolated.push({ ...factor, points });
    }
    if (isolated.length < parts.length) continue;
    const roots = yield* refinement && plan.scheme
      ? proveFromIsolated(refinement, isolated)
      : polish(isolated, plan.goal ?? plan.bits, progress.whole, plan.digitsAt);
    if (roots) return roots;
  }
  throw new Stopped("the roots that were found could not be proven");
}

/** The root at 0 is known exactly, so the starting points that were meant for it are dropped. */
function withoutZero(plan: Plan, nonzeroDegree: number, progress: Progress): Plan {
  const { start, multiplicities } = plan;
  const { zeros } = progress;
  if (!start || zeros === 0) return plan;
  const meant = ascendingOrder(start.map((x) => x.magnitude()))
    .filter((i) => !multiplicities || multiplicities[i] === zeros)
    .slice(0, start.length === nonzeroDegree + zeros ? zeros : 1);
  progress.placeOfZero = meant.at(0) ?? Infinity;
  const dropped = new Set(meant);
  const isKept = (_: unknown, i: number): boolean => !dropped.has(i);
  return { ...plan, start: start.filter(isKept), multiplicities: multiplicities?.filter(isKept) };
}

/** Tries a scheme straight from the user's points, where they can be one for each distinct root. */
function* proveFromStart(
  product: Product,
  { start, multiplicities, scheme: forced, bits }: Plan,
  progress: Progress,
): Work<ProvenRoot[] | undefined> {
  if (!start) return undefined;
  const areAllRoots = start.length === degreeOfProduct(product);
  const isWorthwhile = !areAllRoots && suitsScheme(product, bits);
  const scheme = forced ?? (isWorthwhile ? (multiplicities ? wkm : wum) : undefined);
  if (!scheme || !(multiplicities || areAllRoots || scheme.estimate)) return undefined;
  const factors: Factor[] = [];
  for (const { base, multiplicity } of product) {
    for (const part of yield* squareFreeFactors(base))
      factors.push({ base: part.base, multiplicity: part.multiplicity * multiplicity });
  }
  const guess = start.map((x, i) => ({
    x,
    error: Infinity,
    multiplicity: multiplicities?.[i] ?? 1,
  }));
  return yield* proveFromGuess({ factors, scheme, bits, progress }, guess);
}

function suitsScheme(product: Product, bits: number): boolean {
  return degreeOfProduct(product) <= SCHEME_MOST_DEGREE && bits <= SCHEME_MOST_BITS;
}

function chooseScheme(parts: readonly Part[], plan: Plan): Scheme | undefined {
  const factors = parts.map(({ factor }) => factor);
  if (factors.every(({ multiplicity }) => multiplicity === 1) && !plan.multiplicities)
    return undefined;
  if (!suitsScheme(factors, plan.bits)) return undefined;
  return plan.multiplicities || parts.every(({ located }) => located) ? wkm : wum;
}

function tally(roots: readonly { multiplicity: number }[]): string {
  return sortedBy(roots, ({ multiplicity }) => -multiplicity)
    .map(({ multiplicity }) => multiplicity)
    .join();
}

function tallyOf(factors: Product): string {
  return tally(factors.flatMap((factor) => new Array<Factor>(degreeOf(factor.base)).fill(factor)));
}
