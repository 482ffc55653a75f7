// The whole end of a solve for a block of roots, in one task: every rung of Newton's method, the
// enclosure, and the printing. Only text and a few figures come back.
import { provenRoot, verdictNear } from "../../certificate/inclusion.js";
import { printProven } from "../../certificate/print.js";
import { sample } from "../../evaluation/in-doubles.js";
import { preciseCorrections, stepFromSample } from "../../evaluation/newton.js";
import { blockKind } from "../../execution/blocks.js";
import { BigComplex, type BigComplexData } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { toWideArray } from "../../number/wide.js";
import { degreeOf, isReal, type Polynomial } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { bitsFor } from "../../sweeps/corrections.js";
import { advance, type Candidate, MOST_PASSES, requestFor } from "./candidate.js";

export interface Climber extends Candidate {
  readonly digits: number;
}

/** A root that is proven, if all the others are too. A pair has only its first root printed. */
export interface Climbed {
  readonly printed: RootDocument;
  /** The enclosure's centre, cut to SHORT_BITS. */
  readonly centre: BigComplexData;
  readonly radius: Magnitude;
  readonly room: Magnitude;
}

export const SHORT_BITS = 96;

/** What one pass did in a block. */
export type Rung = [bits: number, longestStep: Magnitude, moving: number];

interface Input {
  readonly climbers: readonly Climber[];
  readonly multiplicity: number;
}

/** Undefined for a block in which a point did not converge within its room. */
export const climbing = blockKind(
  "ladder",
  (f: Polynomial, { climbers, multiplicity }: Input) =>
    (from, to): { roots: Climbed[]; rungs: Rung[] } | undefined => {
      const starts = climbers
        .slice(from, to)
        .map((each) => ({ ...each, x: BigComplex.revive(each.x) }));
      const candidates = starts.map((start) => ({ ...start }));
      const [roots, rungs]: [Climbed[], Rung[]] = [[], []];
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        const rung: Rung = [correct(f, candidates), -Infinity, 0];
        for (const [i, candidate] of candidates.entries()) {
          if (candidate.next === "nothing") continue;
          const verdict = verdictNear(starts[i], candidate, f);
          const root = provenRoot(
            { base: f, multiplicity },
            isReal(f),
            candidate.x,
            verdict,
            candidate.bits,
          );
          candidate.room = verdict.room;
          if (root) {
            const { centre, radius, room } = root;
            const [printed] = printProven(root, candidate.digits);
            roots[i] = { printed, centre: centre.rounded(SHORT_BITS), radius, room };
            candidate.next = "nothing";
            continue;
          }
          rung[1] = Math.max(rung[1], candidate.step?.centre.magnitude() ?? -Infinity);
          rung[2]++;
          if (verdict.room === -Infinity || !advance(candidate, degreeOf(f))) return undefined;
        }
        if (rung[2] === 0) return { roots, rungs };
        rungs.push(rung);
      }
      return undefined;
    },
);

/** Computes the corrections that are wanted, and returns the highest precision used. */
function correct(f: Polynomial, candidates: readonly Candidate[]): number {
  const quick = candidates.filter(({ next }) => next === "double-double");
  for (const candidate of quick) candidate.x = candidate.x.rounded(53);
  const wide = toWideArray(quick.map(({ x }) => x));
  const samples = sample(f, wide, "proven");
  quick.forEach((candidate, i) => (candidate.step = stepFromSample(wide, samples, i)));

  const slow = candidates.filter(({ next }) => next === "multiprecision");
  if (slow.length === 0) return 106;
  const requests = slow.map((candidate) => requestFor(candidate, degreeOf(f)));
  preciseCorrections(f, requests).forEach((found, i) => Object.assign(slow[i], found));
  return largest(requests.map(bitsFor));
}
