// The box that is asked for, and the part of it in which a search turned out complete.
import { compile } from "../../formula/compile.js";
import { type Term, termsBehind } from "../../formula/graph.js";
import { type Ball, smallestIn } from "../../number/ball.js";
import { bigBalls } from "../../number/balls/arithmetic.js";
import { doubleEnds } from "../../number/balls/ends.js";
import { rangeArithmetic } from "../../number/balls/ranges.js";
import type { Exact } from "../../number/exact.js";
import {
  type AnyBox,
  type Box,
  boxIn,
  DOUBLES,
  precisionOf,
  sizeOf,
} from "../../systems/box/precision.js";
import { gathered } from "../../systems/box/print.js";
import type { Ranges } from "../document.js";
import type { Request } from "../listing.js";
import { isInRange } from "../model.js";
import type { ParsedModel } from "../parse-model.js";
import { DEEPEST_BITS } from "../terms.js";

const R = rangeArithmetic(doubleEnds);

/** A proven state: a ball for each variable, with so many correct bits. A 0 is exact. */
export type Point = (bits: number) => Ball[];

/** No model means a value beyond this, so all that lies there is one region. */
const FAR = 1e30;

/** A few boxes that hold all the given ones. Those far out along one axis are kept from the rest. */
export function regionsOf(boxes: readonly AnyBox[]): Box<number>[] {
  const [doubles, groups] = [precisionOf(DOUBLES), new Map<number, Box<number>[]>()];
  for (const box of boxes.map((given) => boxIn(doubles, given) as Box<number>)) {
    const axis = box.findIndex(({ low, high }) => low > FAR || high < -FAR);
    const key = axis < 0 ? 0 : (axis + 1) * Math.sign(box[axis].low);
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(box);
  }
  return [...groups].flatMap(([key, all]) =>
    key === 0 ? gathered(all) : [all.reduce((a, b) => a.map((side, k) => R.hull(side, b[k])))],
  );
}

export function boxOf({ variables }: ParsedModel, within: Request["within"]): Box<number> {
  return variables.map(({ name, range }) => {
    const { low, high } = within.find(([other]) => other === name)?.[1] ?? {};
    const least = Math.max(range === "real" ? -Infinity : 0, low ? R.exact(low).low : -Infinity);
    return R.between(least, Math.max(least, high ? R.exact(high).high : Infinity));
  });
}

/** A state that 500 digits cannot tell from an end of `within` counts as inside. */
export function isAdmissible(
  { variables }: ParsedModel,
  within: Request["within"],
  point: Point,
): boolean {
  const signOf = (ball: Ball): number =>
    smallestIn(ball) === -Infinity ? 0 : ball.centre.re > 0n ? 1 : -1;
  const against = (k: number, end: Exact): number => {
    const at = (bits: number): number =>
      signOf(bigBalls(bits).sub(point(bits)[k], bigBalls(bits).exact(end)));
    return at(64) || at(DEEPEST_BITS);
  };
  return variables.every(({ name, range }, k) => {
    const { low, high } = within.find(([other]) => other === name)?.[1] ?? {};
    return (
      isInRange(signOf(point(64)[k]), range) &&
      !(low && against(k, low) < 0) &&
      !(high && against(k, high) > 0)
    );
  });
}

/**
 * Whether every part of some terms has a real value at a point. A factor of 0 hides the others from
 * the search. What 500 digits cannot tell from a pole is one, and an end of a domain is inside it.
 */
export function haveValues(terms: readonly Term[], point: Point): boolean {
  const holdsAt = (bits: number, mustBeSmooth: boolean): boolean => {
    const precision = precisionOf(bits);
    const { ranges } = precision;
    // A pole does not show in the quotient, if 0 stands above it.
    const div: typeof ranges.div = (a, b) =>
      ranges.signOf(b) === 0 ? ranges.empty : ranges.div(a, b);
    const partsAt = compile(termsBehind(terms), { ...ranges, div });
    const parts = partsAt(point(bits).map((x) => ranges.spanning(x)));
    return parts.every(
      (part) =>
        part.isSmooth ||
        (!mustBeSmooth && part !== ranges.empty && sizeOf(precision, part) < Infinity),
    );
  };
  return holdsAt(64, true) || holdsAt(DEEPEST_BITS, false);
}

/**
 * A part of the box that no undecided one meets. Each is cut off along the variable that keeps the
 * most states, and then loses the fewest decades round 1. Nothing, if one of them spans the box.
 */
export function clearPart(
  box: Box<number>,
  undecided: readonly Box<number>[],
  points: readonly Point[],
): Box<number> | undefined {
  const places = points.map((point) => point(64).map((ball) => R.spanning(ball)));
  const meets = (a: Box<number>, b: Box<number>): boolean =>
    a.every((side, k) => R.overlap(side, b[k]) !== R.empty);
  const decades = ({ low, high }: Box<number>[number]): number =>
    Math.asinh(FAR * Math.min(high, FAR)) - Math.asinh(FAR * Math.max(low, -FAR));
  let clear = box;
  for (const hole of undecided) {
    if (!meets(clear, hole)) continue;
    const cuts = hole.flatMap(({ low, high }, k) =>
      [R.between(-Infinity, beyond(low, -1)), R.between(beyond(high, 1), Infinity)]
        .map((half) => R.overlap(clear[k], half))
        .filter((side) => side.low < side.high)
        .map((side) => ({ box: clear.with(k, side), loss: decades(clear[k]) - decades(side) })),
    );
    const kept = ({ box: part }: (typeof cuts)[number]): number =>
      places.filter((place) => meets(part, place)).length;
    const best = cuts.sort((a, b) => kept(b) - kept(a) || a.loss - b.loss).at(0);
    if (!best) return undefined;
    clear = best.box;
  }
  return clear;
}

/** A number of two digits, strictly on one side of x. */
function beyond(x: number, side: number): number {
  if (!Number.isFinite(x)) return x;
  return Number((x + side * Math.max(Math.abs(x) / 8, 1e-300)).toPrecision(2));
}

export function rangesOf({ variables, names }: ParsedModel, box: Box<number>): Ranges {
  const textOf = (end: number): string | null =>
    Number.isFinite(end) ? String(Number(end.toPrecision(14))).replace("e+", "e") : null;
  const sides = names.map((name) => box[variables.findIndex((variable) => variable.name === name)]);
  return Object.fromEntries(
    sides.map(({ low, high }, k) => [names[k], [textOf(low), textOf(high)]]),
  );
}
