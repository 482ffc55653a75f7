import { Stopped, type Work } from "../execution/task.js";
import { BigComplex } from "../number/big-complex.js";
import {
  compareNumerals,
  numeral,
  numeralAbove,
  placeOfDigit,
  roundToPlace,
} from "../number/decimal-text.js";
import { LOG2_10, plus } from "../number/magnitude.js";
import type { RootDocument } from "../result/document.js";
import { digitsToPrint, lastPlace } from "../certificate/print.js";
import { type Box, boxRound, boxText, compare, hull, meet, overlap } from "./box.js";
import { type Precise, tidied, type Zero } from "./precise.js";

/** What a search has so far. It is filled as the search goes, so an early end loses nothing. */
export class Findings {
  zeros: Zero[] = [];
  /** The boxes that may hold zeros that were not found, under a phrase that says why. */
  readonly #doubts: Map<string, Box[]> = new Map();
  #interruption: string | undefined;
  rounds: number = 0;

  doubt(why: string, box: Box): void {
    if (!this.#doubts.get(why)?.push(box)) this.#doubts.set(why, [box]);
  }

  /** Runs a stage of the search, which may be stopped. */
  *run(stage: Work<void>): Work<void> {
    try {
      yield* stage;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      this.#interruption = error.message;
    }
  }

  /** Why the list of zeros may be incomplete. */
  get reason(): string | undefined {
    const doubts = [...this.#doubts].map(([why, boxes]) => `${why} ${placesText(boxes)}`);
    return [this.#interruption, ...doubts].filter(Boolean).join("; ") || undefined;
  }
}

const MOST_PLACES_NAMED = 4;

/** Boxes that touch are named as one, and many as the one that holds them all. */
function placesText(boxes: readonly Box[]): string {
  let groups: Box[] = [];
  for (let box of [...boxes].sort((a, b) => compare(a[0], b[0]))) {
    for (let k; (k = groups.findIndex((group) => meet(group, box))) >= 0;)
      box = hull(box, groups.splice(k, 1)[0]);
    groups.push(box);
    if (groups.length > 16 * MOST_PLACES_NAMED) groups = [groups.reduce(hull)];
  }
  if (groups.length > MOST_PLACES_NAMED) groups = [groups.reduce(hull)];
  return groups.map((box) => `[${boxText(box)}]`).join(" and ");
}

const SKEW = BigComplex.fromDoubles(1, Math.SQRT2 - 1);

/** Sorted along a skew line, which puts zeros that nearly coincide next to each other. */
function inLine(zeros: readonly Zero[]): Zero[] {
  return zeros
    .map((zero) => ({ zero, key: zero.point.mul(SKEW) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ zero }) => zero);
}

/**
 * Turns the zeros of a formula's factors into its own: each once, with the order that the whole
 * formula has there. A denominator may lower that, to nothing or to a pole.
 */
export function weigh(
  findings: Findings,
  whole: Precise,
  box: Box,
  isOutsideDomain: (x: BigComplex) => boolean,
): void {
  const candidates: Zero[] = [];
  for (const zero of inLine(findings.zeros)) {
    const last = candidates.at(-1);
    if (last && last.point.sub(zero.point).magnitude() < Math.min(last.radius, zero.radius) - 8)
      candidates[candidates.length - 1] = {
        ...last,
        multiplicity: last.multiplicity + zero.multiplicity,
      };
    else candidates.push(zero);
  }
  findings.zeros = [];
  for (const zero of candidates) {
    if (!meet(box, boxRound(zero.point, zero.radius))) continue;
    const order = whole.orderAt(zero.point, zero.radius, zero.multiplicity);
    if (order === "undefined" && isOutsideDomain(zero.point)) continue;
    if (typeof order === "string")
      findings.doubt(
        "it is undecided whether there is a zero in",
        overlap(box, boxRound(zero.point, Math.max(zero.radius, zero.point.magnitude() - 40))),
      );
    else if (order > 0)
      findings.zeros.push({ ...zero, multiplicity: Math.max(1, Math.round(order)) });
  }
}

/** Sorted, with more digits where neighbours would look alike, and none that are mere noise. */
export function documentsOf(zeros: readonly Zero[], digits: number): RootDocument[] {
  const line = inLine(zeros);
  const documents = line.map(({ point, radius, multiplicity }, k): RootDocument => {
    const x = tidied(point, radius);
    if (x.isZero) return { re: "0", im: "0", multiplicity, radius: "0", real: true };
    const gaps = [line[k - 1], line[k + 1]].map(
      (next) => next?.point.sub(point).magnitude() ?? Infinity,
    );
    const room = Math.max(radius, Math.min(...gaps));
    const place = Math.max(
      lastPlace(x.magnitude(), room, digitsToPrint(digits, 1)),
      placeOfDigit(radius, 1),
    );
    const { re, im } = roundToPlace(x, place);
    return {
      re: numeral(re, place, "trim"),
      im: numeral(im, place, "trim"),
      multiplicity,
      radius: numeralAbove(plus(radius + 1, place * LOG2_10)),
      real: x.im === 0n,
    };
  });
  return documents.sort((a, b) => compareNumerals(a.re, b.re) || compareNumerals(a.im, b.im));
}
