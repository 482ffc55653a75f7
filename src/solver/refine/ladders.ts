// Polishing with one barrier a factor. The rooms are measured once, and each root is then on its own.
import { certify, isComplete, type ProvenRoot } from "../../certificate/inclusion.js";
import { conjugateOf } from "../../certificate/print.js";
import { evaluationNanoseconds } from "../../evaluation/costs.js";
import { performInBlocks } from "../../execution/blocks.js";
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { plus } from "../../number/magnitude.js";
import { degreeOf, type Factor, isReal } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { planFor } from "../../sweeps/grid-corrections.js";
import type { Goal } from "../goal.js";
import type { Observer } from "../observer.js";
import { type Candidate, lastStepOf, requestFor } from "./candidate.js";
import { climbing, type Rung, SHORT_BITS } from "./ladder.js";

export interface Track extends Factor {
  readonly corrections: Candidate[];
}

/** If it comes printed, the text is more accurate than the ball. */
export interface PrintedRoot extends ProvenRoot {
  readonly printed?: readonly RootDocument[];
}

/**
 * Less work than the first is not worth dividing. More than the second goes pass by pass, so that a
 * time limit or a checkpoint keeps the digits that were gained; the coordinator's share is small then.
 */
const [LEAST_NANOSECONDS, MOST_NANOSECONDS] = [3e8, 1.2e11];

/** The time for a root's last correction. All the rungs before it take about as long again. */
function lastNanoseconds({ base, corrections }: Track): number {
  const { bits, cancelled } = corrections[corrections.length >> 1];
  return 2 * evaluationNanoseconds(base, bits + cancelled, bits / 2);
}

/** A grid serves all the points of a pass at once, so where one pays, passes stay whole. */
function gainsByGrid(track: Track): boolean {
  const degree = degreeOf(track.base);
  const last = track.corrections.map((candidate) =>
    requestFor({ ...candidate, error: lastStepOf(candidate, degree) }, degree),
  );
  return planFor(track.base, last, lastNanoseconds(track)).grids.length > 0;
}

export function suitsLadders(tracks: readonly Track[]): boolean {
  const nanoseconds = tracks.reduce(
    (sum, track) => sum + 2 * track.corrections.length * lastNanoseconds(track),
    0,
  );
  return (
    nanoseconds > LEAST_NANOSECONDS && nanoseconds < MOST_NANOSECONDS && !tracks.some(gainsByGrid)
  );
}

/** Undefined if the points are too crowded, or one fails. They are then left as they were. */
export function* climbAll(
  tracks: readonly Track[],
  goal: Goal,
  digitsAt: (bits: number) => number,
  observer: Pick<Observer, "swept">,
): Work<PrintedRoot[] | undefined> {
  const verdicts = certify(tracks);
  const isRoomy = (track: Track, k: number): boolean =>
    isComplete(track) && track.corrections.every(({ error }, i) => error < verdicts[k][i].room - 6);
  if (!tracks.every(isRoomy)) return undefined;

  const [proven, passes]: [PrintedRoot[], Rung[]] = [[], []];
  for (const [k, track] of tracks.entries()) {
    const { base, multiplicity, corrections } = track;
    const climbers = corrections.map((each, i) => ({
      ...each,
      room: verdicts[k][i].room,
      digits: digitsAt(each.bits),
    }));
    const elements = {
      length: climbers.length,
      nanoseconds: 2 * lastNanoseconds(track),
      together: 2,
    };
    const blocks = yield* performInBlocks(climbing, base, { climbers, multiplicity }, elements);
    if (!blocks.every((block) => block !== undefined)) return undefined;
    for (const { rungs } of blocks)
      rungs.forEach((rung, pass) => (passes[pass] = joined(rung, passes.at(pass))));
    for (const [i, { printed, radius, room, ...short }] of blocks
      .flatMap(({ roots }) => roots)
      .entries()) {
      const centre = BigComplex.revive(short.centre);
      // The goal was set from an estimate, and the root may turn out to be one that is listed.
      if (goal(centre, isReal(base)) > climbers[i].bits) return undefined;
      const symmetry = !isReal(base) ? "none" : climbers[i].x.im === 0n ? "real" : "pair";
      proven.push({
        centre,
        radius: plus(radius, centre.magnitude() - SHORT_BITS + 4),
        factor: track,
        room,
        symmetry,
        printed: symmetry === "pair" ? [printed, conjugateOf(printed)] : [printed],
      });
    }
  }
  for (const [bits, maxCorrection, moving] of passes)
    observer.swept({ method: "newton", bits, maxCorrection, moving, total: proven.length });
  return proven;
}

function joined(rung: Rung, other: Rung | undefined): Rung {
  return other
    ? [Math.max(rung[0], other[0]), Math.max(rung[1], other[1]), rung[2] + other[2]]
    : rung;
}
