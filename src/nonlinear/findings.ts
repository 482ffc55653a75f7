import { Stopped, type Work } from "../execution/task.js";
import { BigComplex } from "../number/big-complex.js";
import {
  compareNumerals,
  numeral,
  numeralAbove,
  placeOfDigit,
  roundToPlace,
} from "../number/decimal-text.js";
import { LOG2_10, type Magnitude, plus } from "../number/magnitude.js";
import type { RootDocument } from "../result/document.js";
import { digitsToPrint, lastPlace } from "../certificate/print.js";
import { type Box, boxText, compare, distance, hull, meet } from "./box.js";
import type { Term } from "../formula/graph.js";
import type { Candidate } from "./proof/weigh.js";
import type { Zero } from "./zero.js";

/** What a search has so far. It is filled as the search goes, so an early end loses nothing. */
export class Findings {
  zeros: Zero[] = [];
  /** Zeros of factors, and exact points where a factor is not smooth, that are yet to be weighed. */
  readonly candidates: Candidate[] = [];
  readonly corners: Set<Term> = new Set();
  /** The boxes that may hold zeros that were not found, under a phrase that says why. */
  readonly #doubts: Map<string, Box[]> = new Map();
  #interruption: string | undefined;
  rounds: number = 0;

  /** If a proof is wanted, what is only presumed is in doubt. */
  constructor(private readonly wantsProof: boolean = false) {}

  presume(why: string, box: Box): void {
    if (this.wantsProof) this.doubt(why, box);
  }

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
export function inLine<Z extends Zero>(zeros: readonly Z[]): Z[] {
  return zeros
    .map((zero) => ({ zero, key: zero.point.mul(SKEW) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ zero }) => zero);
}

/** Digits beyond those that its room calls for would be noise, or would say nothing. */
function documentOf(zero: Zero, room: Magnitude, digits: number, isProven: boolean): RootDocument {
  const { point, radius, multiplicity, isCluster } = zero;
  const [x, y] = [point.realPart(), point.imaginaryPart()];
  const isOnAxis = y.magnitude() <= radius + 1;
  const real = isProven ? zero.isReal === true : isOnAxis;
  const cluster = isCluster ? ({ cluster: true } as const) : {};
  const isEstimate = zero.room === undefined;
  if (isEstimate ? point.magnitude() < radius : point.isZero)
    return {
      re: "0",
      im: "0",
      multiplicity,
      radius: isEstimate ? "0" : numeralAbove(radius),
      real,
      ...cluster,
    };
  const place = Math.max(
    lastPlace(point.magnitude(), room, digitsToPrint(digits, 1)),
    placeOfDigit(radius, 1),
  );
  const [re, im] = [x, y].map((part) =>
    part.magnitude() <= radius + 1 ? "0" : numeral(roundToPlace(part, place).re, place, "trim"),
  );
  // A part moves by half a unit when it is rounded, or by twice the radius when it is dropped.
  const printed = numeralAbove(plus(radius + (isEstimate ? 1 : 2), place * LOG2_10));
  return { re, im, multiplicity, radius: printed, real, ...cluster };
}

/** Sorted, with more digits where neighbours would look alike. `real` is a proof only if `isProven`. */
export function documentsOf(
  zeros: readonly Zero[],
  digits: number,
  isProven: boolean,
): RootDocument[] {
  const line = inLine(zeros);
  const documents = line.map((zero, k) => {
    const gaps = [line[k - 1], line[k + 1]].map((next) =>
      next ? distance(next.point, zero.point) : Infinity,
    );
    return documentOf(
      zero,
      zero.room ?? Math.max(zero.radius, Math.min(...gaps)),
      digits,
      isProven,
    );
  });
  return documents.sort((a, b) => compareNumerals(a.re, b.re) || compareNumerals(a.im, b.im));
}
