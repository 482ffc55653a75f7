import type { Work } from "../../execution/task.js";
import type { Magnitude } from "../../number/magnitude.js";
import { largest, sortedBy } from "../../number/order.js";
import { degreeOf, type Factor, isReal } from "../../polynomial/polynomial.js";
import { certify, type ProvenRoot, provenRoot } from "../../certificate/inclusion.js";
import { gapsBetween } from "../../certificate/neighbours.js";
import type { Approximation } from "../iterates.js";
import type { Goal } from "../goal.js";
import type { Observer } from "../observer.js";
import { advance, type Candidate, MOST_PASSES } from "./candidate.js";
import { correct } from "./correct.js";
import { climbAll, type PrintedRoot, suitsLadders, type Track } from "./ladders.js";

/** A square-free factor, with a point near each of its roots. */
export interface Isolated extends Factor {
  readonly points: readonly Approximation[];
}

/** An approximation to a root of the whole polynomial. */
export interface Estimate extends Approximation {
  readonly multiplicity: number;
}

/**
 * Newton's method, each root at the precision that it needs, until the certifier proves every root
 * to `bits` relative bits. Undefined if the points turn out not to be near distinct roots.
 * With `digitsAt`, the digits to print of a root of so many bits, the roots may come printed.
 */
export function* polish(
  factors: readonly Isolated[],
  bits: number | Goal,
  observer: Observer<Estimate>,
  digitsAt?: (bits: number) => number,
): Work<PrintedRoot[] | undefined> {
  const goal = typeof bits === "number" ? () => bits : bits;
  const tracks = factors.map((factor): Track => ({
    ...factor,
    corrections: candidatesFor(factor, goal),
  }));
  if (tracks.some((track) => estimatesOf(track).length !== degreeOf(track.base))) return undefined;
  observer.holds(() => tracks.flatMap(estimatesOf));
  const total = tracks.reduce((count, { corrections }) => count + corrections.length, 0);
  const climbed =
    digitsAt && suitsLadders(tracks) && (yield* climbAll(tracks, goal, digitsAt, observer));
  if (climbed) return climbed;

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const precisions: number[] = [];
    for (const track of tracks) precisions.push(yield* correct(track.base, track.corrections));
    const verdicts = certify(tracks);
    const proven: ProvenRoot[] = [];
    const steps: Magnitude[] = [];
    let hasMoved = false;
    for (const [k, track] of tracks.entries()) {
      const real = isReal(track.base);
      for (const [i, candidate] of track.corrections.entries()) {
        const root = provenRoot(track, real, candidate.x, verdicts[k][i], candidate.bits);
        // The goal was set from an estimate, and the root may turn out to be one that is listed.
        if (root) candidate.bits = Math.max(candidate.bits, goal(root.centre, real));
        candidate.room = verdicts[k][i].room;
        if (root && root.radius <= root.centre.magnitude() - candidate.bits) {
          proven.push(root);
          candidate.next = "nothing";
        } else {
          const before = candidate.x;
          steps.push(candidate.step?.centre.magnitude() ?? -Infinity);
          if (!advance(candidate, degreeOf(track.base))) return undefined;
          hasMoved ||= candidate.x !== before;
        }
      }
    }
    if (proven.length === total) return proven;
    // A pass that only asks for tighter bounds is no sweep.
    if (!hasMoved) continue;
    observer.swept({
      method: "newton",
      bits: largest(precisions),
      maxCorrection: largest(steps),
      moving: steps.length,
      total,
    });
  }
  return undefined;
}

/** Of a real factor, only the points on and above the real axis are kept. */
function candidatesFor({ base, points }: Isolated, goal: Goal): Candidate[] {
  const [gaps, real] = [gapsBetween(points.map(({ x }) => x)), isReal(base)];
  const candidates: Candidate[] = [];
  points.forEach(({ x, error, cancelled = 0 }, i) => {
    const [basin, size] = [gaps[i], x.magnitude()];
    // A root off the axis is at most twice its height from another: its own conjugate.
    const isOnAxis = real && x.imaginaryPart().magnitude() < basin - 2;
    if (real && !isOnAxis && x.im < 0n) return;
    const fitsDoubles = error > size - 60 && basin > size - 40 && cancelled < 50;
    candidates.push({
      x: isOnAxis ? x.realPart() : x,
      step: undefined,
      error: Math.min(error, basin - 4),
      basin,
      room: basin - 1,
      lastStep: basin - 2,
      bits: goal(x, real),
      cancelled,
      next: fitsDoubles ? "double-double" : "multiprecision",
    });
  });
  return sortedBy(candidates, ({ x }) => x.magnitude());
}

function estimatesOf({ base, multiplicity, corrections }: Track): Estimate[] {
  const real = isReal(base);
  const estimates = corrections.map(({ x, error }) => ({ x, error, multiplicity }));
  const conjugates = estimates
    .filter(({ x }) => real && x.im !== 0n)
    .map((above) => ({ ...above, x: above.x.conjugate() }));
  return [...estimates, ...conjugates];
}
