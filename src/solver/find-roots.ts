import { Stopped, type Work } from "../execution/task.js";
import type { BigComplex } from "../number/big-complex.js";
import { sortedBy } from "../number/order.js";
import { coprimeFactors } from "../polynomial/coprime.js";
import { polygonOf } from "../polynomial/newton-polygon.js";
import { degreeOf, degreeOfProduct, type Factor, type Product } from "../polynomial/polynomial.js";
import type { Scheme } from "../schemes/scheme.js";
import { wkm } from "../schemes/wkm.js";
import { wum } from "../schemes/wum.js";
import { groupedRoots, isolate, locate, type Located, repeatedFactors } from "./isolate.js";
import { type Estimate, type Isolated, polish, type ProvenRoot } from "./polish.js";
import type { Progress } from "./progress.js";
import { assignToFactors, refine } from "./refine.js";
import { startingSwarm } from "./start.js";
import { approximationsOf } from "./swarm.js";

export interface Plan {
  /** The relative accuracy to prove. */
  readonly bits: number;
  /** The scheme to refine with; left out, the solver chooses. */
  readonly scheme?: Scheme;
  /** What the user believes, of the nonzero roots. It is checked, never trusted. */
  readonly start?: readonly BigComplex[];
  readonly multiplicities?: readonly number[];
}

/** A factor with simple roots only, and what doubles made of it, if they have been tried. */
interface Part {
  readonly factor: Factor;
  readonly located?: Located;
}

/** Beyond these sizes, Newton's method on the square-free factors is far quicker than a scheme. */
const SCHEME_MOST_DEGREE = 40;
const SCHEME_MOST_BITS = 1000;
const ISOLATING_BITS = 24;
const ATTEMPTS = 3;

/** Every root of a product that has none at 0, each in a proven ball. */
export function* findRoots(given: Product, plan: Plan, progress: Progress): Work<ProvenRoot[]> {
  if (given.length === 0) return [];
  const awaitStart = (factor: Factor): void =>
    progress
      .of(factor)
      .holds(() => approximationsOf(startingSwarm(polygonOf(factor.base), { paired: false })));
  given.forEach(awaitStart);
  const product = given.length > 1 ? yield* coprimeFactors(given) : given;
  given.forEach((factor) => progress.forget(factor));
  product.forEach(awaitStart);

  const parts: Part[] = [];
  const wholes: Required<Part>[] = [];
  for (const factor of product) {
    const start =
      product.length === 1 && plan.start?.length === degreeOf(factor.base) ? plan.start : undefined;
    const located = yield* locate(factor.base, progress.of(factor), { start, variant: 0 });
    wholes.push({ factor, located });
    const repeated = yield* repeatedFactors(located);
    if (repeated === undefined) parts.push({ factor, located });
    for (const { base, multiplicity } of repeated ?? []) {
      parts.push({ factor: { base, multiplicity: multiplicity * factor.multiplicity } });
    }
  }
  const factors = parts.map(({ factor }) => factor);
  const scheme = plan.scheme ?? chooseScheme(parts, plan);

  if (scheme) {
    const grouped = wholes.flatMap(({ factor, located }) =>
      groupedRoots(located).map(({ x, error, count }) => ({
        x,
        error,
        multiplicity: count * factor.multiplicity,
      })),
    );
    const guesses = [
      guessOfUser(plan, scheme),
      tally(grouped) === tallyOf(factors) ? grouped : undefined,
    ];
    for (const guess of guesses) {
      const roots =
        guess && (yield* refineAndProve(product, factors, scheme, guess, plan.bits, progress));
      if (roots) return roots;
    }
  }

  for (const { factor } of wholes) if (!factors.includes(factor)) progress.forget(factor);
  for (const { factor, located } of parts) if (!located) awaitStart(factor);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const isolated: Isolated[] = [];
    for (const { factor, located } of parts) {
      const watch = progress.of(factor);
      const from =
        (attempt === 0 && located) || (yield* locate(factor.base, watch, { variant: attempt }));
      isolated.push({ ...factor, points: yield* isolate(from, watch, attempt > 0) });
    }
    const roots = yield* polish(isolated, plan.scheme ? ISOLATING_BITS : plan.bits, progress.whole);
    if (roots === undefined) continue;
    if (plan.scheme === undefined) return roots;
    const refined = yield* refineAndProve(
      product,
      factors,
      plan.scheme,
      estimatesFrom(roots),
      plan.bits,
      progress,
    );
    if (refined) return refined;
    throw new Stopped(`${plan.scheme.id} did not converge; leave the method to the solver`);
  }
  throw new Stopped("the roots that were found could not be proven");
}

function chooseScheme(parts: readonly Part[], plan: Plan): Scheme | undefined {
  const factors = parts.map(({ factor }) => factor);
  if (factors.every(({ multiplicity }) => multiplicity === 1) && !plan.multiplicities)
    return undefined;
  if (degreeOfProduct(factors) > SCHEME_MOST_DEGREE || plan.bits > SCHEME_MOST_BITS)
    return undefined;
  return plan.multiplicities || parts.every(({ located }) => located) ? wkm : wum;
}

function guessOfUser({ start, multiplicities }: Plan, scheme: Scheme): Estimate[] | undefined {
  if (!start || !(multiplicities ? multiplicities.length === start.length : scheme.estimate))
    return undefined;
  return start.map((x, i) => ({ x, error: Infinity, multiplicity: multiplicities?.[i] ?? 1 }));
}

function* refineAndProve(
  product: Product,
  factors: Product,
  scheme: Scheme,
  start: readonly Estimate[],
  bits: number,
  progress: Progress,
): Work<ProvenRoot[] | undefined> {
  const refined = yield* refine(product, scheme, start, bits, progress.whole);
  const assigned = refined && assignToFactors(refined, factors);
  return assigned && (yield* polish(assigned, bits, progress.whole));
}

function estimatesFrom(roots: readonly ProvenRoot[]): Estimate[] {
  return roots.flatMap(({ centre, radius, room, factor: { multiplicity }, symmetry }) =>
    (symmetry === "pair" ? [centre, centre.conjugate()] : [centre]).map((x) => ({
      x,
      error: Math.max(radius, room - 60),
      multiplicity,
    })),
  );
}

function tally(roots: readonly { multiplicity: number }[]): string {
  return sortedBy(roots, ({ multiplicity }) => -multiplicity)
    .map(({ multiplicity }) => multiplicity)
    .join();
}

function tallyOf(factors: Product): string {
  return tally(factors.flatMap((factor) => new Array<Factor>(degreeOf(factor.base)).fill(factor)));
}
