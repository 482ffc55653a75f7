// The whole end of a solve for a block of roots, in one task: every rung of Newton's method, the
// enclosure, and the printing. Only text and a few figures come back.
import { provenRoot, verdictNear } from "../../certificate/inclusion.js";
import { printProven } from "../../certificate/print.js";
import { blockKind } from "../../execution/blocks.js";
import { driveSync } from "../../execution/drive.js";
import { BigComplex, type BigComplexData } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import { degreeOf, isReal, type Polynomial } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { advance, type Candidate, MOST_PASSES } from "./candidate.js";
import { correct } from "./correct.js";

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
        const rung: Rung = [driveSync(correct(f, candidates)), -Infinity, 0];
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
