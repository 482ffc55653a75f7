import { digitsToPrint } from "../../certificate/print.js";
import type { Ball } from "../../number/ball.js";
import {
  numeral,
  numeralAbove,
  numeralTowards,
  placeOfDigit,
  roundToPlace,
} from "../../number/decimal-text.js";
import { LOG2_10, type Magnitude, plus, SLACK } from "../../number/magnitude.js";
import {
  type AnyBox,
  bigOf,
  type Box,
  boxIn,
  DOUBLES,
  precisionOf,
  sizeOf,
  widthOf,
} from "./precision.js";

/** The unknowns' numerals, and a bound on their Euclidean distance from the solution. */
export function printedSolution(
  balls: readonly Ball[],
  digits: number,
): { values: string[]; radius: string } {
  let squares: Magnitude = -Infinity;
  const values = balls.map(({ centre, radius }) => {
    const size = centre.magnitude();
    const place =
      size > radius
        ? Math.max(placeOfDigit(size, digitsToPrint(digits, 1)), placeOfDigit(radius, 1))
        : undefined;
    squares = plus(
      squares,
      2 * plus(radius, place === undefined ? size : place * LOG2_10 - 1) + SLACK,
    );
    return place === undefined ? "0" : numeral(roundToPlace(centre, place).re, place, "trim");
  });
  return { values, radius: numeralAbove(squares / 2) };
}

const MOST_GROUPS = 32;

/** A few boxes that hold all the given ones. Those that are near one another become one. */
export function gathered(boxes: readonly AnyBox[]): Box<number>[] {
  const doubles = precisionOf(DOUBLES);
  const { hull, overlap, add, sub, empty } = doubles.ranges;
  const areNear = (a: Box, b: Box): boolean =>
    a.every((x, j) => overlap(add(x, sub(x, x)), add(b[j], sub(b[j], b[j]))) !== empty);
  const joined = (a: Box, b: Box): Box => a.map((x, j) => hull(x, b[j]));
  let groups: Box[] = [];
  for (const given of boxes) {
    let box = boxIn(doubles, given);
    for (let k; (k = groups.findIndex((group) => areNear(group, box))) >= 0;)
      box = joined(box, groups.splice(k, 1)[0]);
    groups.push(box);
    if (groups.length > MOST_GROUPS) groups = [groups.reduce(joined)];
  }
  return groups as Box<number>[];
}

/** The ends of each side, rounded outwards to enough digits to show its width. */
export function printedBox(box: Box<number>): [low: string, high: string][] {
  const doubles = precisionOf(DOUBLES);
  return box.map((side) => {
    const size = sizeOf(doubles, side);
    if (size === -Infinity) return ["0", "0"];
    const place = Math.min(
      placeOfDigit(size, 4),
      placeOfDigit(Math.max(widthOf(doubles, side), size - 50), 2),
    );
    return [
      numeralTowards(bigOf(side.low), place, -1n),
      numeralTowards(bigOf(side.high), place, 1n),
    ];
  });
}
