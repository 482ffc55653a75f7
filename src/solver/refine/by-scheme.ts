// Proven roots by way of a simultaneous scheme. The schemes are local methods, so what matters here
// is where they start.
import { InputError } from "../../errors.js";
import { preciseCorrections } from "../../evaluation/newton.js";
import { Stopped, type Work } from "../../execution/task.js";
import type { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { largest, sortedBy } from "../../number/order.js";
import {
  degreeOf,
  degreeOfProduct,
  type Factor,
  type Product,
} from "../../polynomial/polynomial.js";
import { objectionTo, type Scheme } from "../../schemes/scheme.js";
import { gapsBetween } from "../../certificate/neighbours.js";
import { type ProvenRoot } from "../../certificate/inclusion.js";
import { type Estimate, type Isolated, polish } from "./polish.js";
import type { Progress } from "../progress.js";
import { refine } from "./refine.js";

export interface Refinement {
  /** Coprime, with simple roots each. Evaluating f in this form costs no cancellation. */
  readonly factors: Product;
  readonly scheme: Scheme;
  /** The relative accuracy to prove. */
  readonly bits: number;
  readonly progress: Progress;
}

/** Undefined if the scheme does not converge to all the roots from these points. */
export function* proveFromGuess(
  { factors, scheme, bits, progress }: Refinement,
  guess: readonly Estimate[],
): Work<ProvenRoot[] | undefined> {
  const multiplicities = factors.map(({ multiplicity }) => multiplicity);
  const objection = objectionTo(scheme, [progress.zeros, ...multiplicities]);
  if (objection) throw new InputError(`${objection}; choose another method`);
  if (guess.length !== factors.reduce((count, { base }) => count + degreeOf(base), 0))
    return undefined;
  const refined = yield* refine(factors, scheme, guess, bits, progress.whole);
  const assigned = refined && assignToFactors(refined, factors);
  return assigned && (yield* polish(assigned, bits, progress.whole));
}

/**
 * From a point near each root of each factor. Roots of different factors may lie closer together
 * than those points can tell, and only then does Newton's method take them nearer first. Undefined
 * if the points are not near distinct roots.
 */
export function* proveFromIsolated(
  refinement: Refinement,
  isolated: readonly Isolated[],
): Work<ProvenRoot[] | undefined> {
  const { factors, scheme, progress } = refinement;
  // A point's step is disturbed by the errors of all the others, each times its multiplicity.
  const margin = Math.ceil(log2(degreeOfProduct(factors))) + 6;
  const given = isolated.flatMap(({ points, multiplicity }) =>
    points.map(({ x, error }) => ({ x, error, multiplicity })),
  );
  const gaps = gapsBetween(given.map(({ x }) => x));
  if (given.every(({ error }, i) => error < gaps[i] - margin)) {
    const roots = yield* proveFromGuess(refinement, given);
    if (roots) return roots;
  }
  for (let bits = margin, attempt = 0; attempt < 2; attempt++) {
    const parted = yield* polish(isolated, bits, progress.whole);
    if (parted === undefined) return undefined;
    const roots = yield* proveFromGuess(refinement, estimatesFrom(parted));
    if (roots) return roots;
    bits =
      Math.ceil(largest(parted.map(({ centre, room }) => centre.magnitude() - room))) + 2 * margin;
  }
  throw new Stopped(`${scheme.id} did not converge; leave the method to the solver`);
}

function estimatesFrom(roots: readonly ProvenRoot[]): Estimate[] {
  return roots.flatMap(({ centre, radius, factor: { multiplicity }, symmetry }) =>
    (symmetry === "pair" ? [centre, centre.conjugate()] : [centre]).map((x) => ({
      x,
      error: radius,
      multiplicity,
    })),
  );
}

/** Gives each point to the factor of its multiplicity that it is a root of. Undefined if they do not tally. */
function assignToFactors(estimates: readonly Estimate[], factors: Product): Isolated[] | undefined {
  const owners = estimates.map(({ x, multiplicity, error }) => {
    const eligible = factors.filter((factor) => factor.multiplicity === multiplicity);
    return eligible.length < 2
      ? eligible.at(0)
      : sortedBy(eligible, (factor) => distanceTo(factor, x, error))[0];
  });
  const assigned = factors.map((factor) => ({
    ...factor,
    points: estimates.filter((_, i) => owners[i] === factor),
  }));
  return assigned.every(({ base, points }) => points.length === degreeOf(base))
    ? assigned
    : undefined;
}

function distanceTo({ base }: Factor, x: BigComplex, error: number): number {
  const [{ step }] = preciseCorrections(base, [{ x, expected: error, error, cancelled: 0 }]);
  return step?.centre.magnitude() ?? Infinity;
}
