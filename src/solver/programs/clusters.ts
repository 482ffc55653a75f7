// Where inexact coefficients hide a multiple root, no precision parts its points. They are listed as one.
import { linkedGroups } from "../../certificate/neighbours.js";
import { bitsFor } from "../../certificate/print.js";
import type { Work } from "../../execution/task.js";
import { largestIn } from "../../number/ball.js";
import { BigComplex } from "../../number/big-complex.js";
import { numeralAbove, numerals } from "../../number/decimal-text.js";
import { log2 } from "../../number/double.js";
import { LOG2_10 } from "../../number/magnitude.js";
import { toWideArray } from "../../number/wide.js";
import type { RootDocument } from "../../result/document.js";
import type { Progress } from "../progress.js";
import { pointsOf } from "./exact-claims.js";
import { halved, type ProgramClaim, proveClaims } from "./prove.js";
import { provenSteps } from "./tasks.js";

export interface Weighted {
  readonly x: BigComplex;
  readonly multiplicity: number;
  /** It is a root of a real factor. */
  readonly real: boolean;
}

/** A claim's points to so many digits. Those from rays are only doubles, and beside a cluster they are printed as they are. */
export function* finerPointsOf(
  claim: ProgramClaim,
  digits: number,
  progress: Progress,
): Work<BigComplex[] | undefined> {
  if (claim.base) return yield* pointsOf([{ base: claim.base, multiplicity: 1 }], digits, progress);
  const observer = { swept: progress.whole.swept, holds: () => undefined };
  const roots = yield* proveClaims([halved(claim)], bitsFor(digits), observer);
  return roots?.flatMap(({ centre, symmetry }) =>
    symmetry === "pair" ? [centre, centre.conjugate()] : [centre],
  );
}

/** The points to `digits`, with those that agree to all of them as a cluster; nothing if none agree. */
export function clustered(points: readonly Weighted[], digits: number): RootDocument[] | undefined {
  const reach = (i: number): number => points[i].x.magnitude() - (digits + 1) * LOG2_10;
  const near = linkedGroups(
    toWideArray(points.map(({ x }) => x)),
    (i) => points[i].x.magnitude() - 40,
  );
  const groups = near.flatMap((members) => {
    const parts: number[][] = [];
    for (const i of members) {
      const part = parts.find(([j]) => points[i].x.sub(points[j].x).magnitude() <= reach(j));
      if (part) part.push(i);
      else parts.push([i]);
    }
    return parts;
  });
  if (groups.length === points.length) return undefined;
  const roots = groups.map((group): RootDocument => {
    const { x, real } = points[group[0]];
    return {
      ...numerals(x, digits),
      multiplicity: group.reduce((count, i) => count + points[i].multiplicity, 0),
      radius: numeralAbove(x.magnitude() - (digits - 1) * LOG2_10),
      real: group.length === 1 && real && x.im === 0n,
      ...(group.length > 1 && { cluster: true }),
    };
  });
  return roots;
}

/**
 * Whether each point has a root within `bits` of its size. Rounding a constant may lose all that is
 * left once terms have cancelled, and lose it alike at every precision that is tried.
 */
export function* areNearRoots(claims: readonly ProgramClaim[], bits: number): Work<boolean> {
  for (const { factor, points } of claims) {
    // Some root is within n |N| of a point. That is taken a little aside, where f′ is not 0.
    const requests = points.map((x) => {
      const error = x.magnitude() - bits - log2(factor.degree) - 4;
      return { x: x.add(BigComplex.polar(error, 0.1)), error };
    });
    const steps = yield* provenSteps(factor, requests);
    if (!steps.every((step, i) => step && largestIn(step) <= requests[i].error + 3)) return false;
  }
  return true;
}
