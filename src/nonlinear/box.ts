import type { Box } from "../formula/area.js";
import type { Ball } from "../number/ball.js";
import { BigComplex, type BigComplexData } from "../number/big-complex.js";
import { numeralTowards, placeOfDigit } from "../number/decimal-text.js";
import { LOG2_10, type Magnitude, SLACK } from "../number/magnitude.js";
import { largest } from "../number/order.js";

export type { Box };

const I = BigComplex.of(0n, 1n);

export function reviveBox([left, right, bottom, top]: readonly BigComplexData[]): Box {
  return [
    BigComplex.revive(left),
    BigComplex.revive(right),
    BigComplex.revive(bottom),
    BigComplex.revive(top),
  ];
}

/** The sign of Re(a - b). */
export function compare(a: BigComplex, b: BigComplex): number {
  return Math.sign(Number(difference(a.realPart(), b.realPart()).re));
}

/** With the right sign and 60 good bits, at little cost however far apart their scales are. */
function difference(a: BigComplex, b: BigComplex): BigComplex {
  const bits = Math.max(a.size, b.size) + 64;
  return a.at(bits).sub(b.at(bits));
}

export function distance(a: BigComplex, b: BigComplex): Magnitude {
  return difference(a, b).magnitude();
}

const lesser = (a: BigComplex, b: BigComplex): BigComplex => (compare(a, b) < 0 ? a : b);
const greater = (a: BigComplex, b: BigComplex): BigComplex => (compare(a, b) < 0 ? b : a);

/** Counterclockwise, from the lower left. */
export function cornersOf([left, right, bottom, top]: Box): BigComplex[] {
  const [low, high] = [bottom.mul(I), top.mul(I)];
  return [left.add(low), right.add(low), right.add(high), left.add(high)];
}

/** The smallest disc round a box whose radius is a power of two. */
export function discOf(box: Box): { centre: BigComplex; radius: Magnitude } {
  const [low, , high] = cornersOf(box);
  return {
    centre: low.add(high).timesPowerOfTwo(-1),
    radius: Math.ceil(high.sub(low).magnitude() - 1),
  };
}

/** A disc that just holds a box. */
export function circumscribed(box: Box): Ball {
  const [low, , high] = cornersOf(box);
  return { centre: discOf(box).centre, radius: distance(low, high) - 1 + SLACK };
}

export function shorterSide([left, right, bottom, top]: Box): Magnitude {
  return Math.min(distance(left, right), distance(bottom, top));
}

/** The square that reaches `reach` from a point, each way. */
export function boxRound(point: BigComplex, reach: Magnitude): Box {
  const d = reach === -Infinity ? BigComplex.ZERO : BigComplex.polar(reach, 0).realPart();
  const [re, im] = [point.realPart().at(Infinity), point.imaginaryPart().at(Infinity)];
  return [re.sub(d), re.add(d), im.sub(d), im.add(d)];
}

/** With a margin all round, of about this share of its size. */
export function grown(box: Box, share: number): Box {
  const [left, right, bottom, top] = box;
  const margin = BigComplex.fromDoubles(share, 0, discOf(box).radius);
  return [left.sub(margin), right.add(margin), bottom.sub(margin), top.add(margin)];
}

/** A cut at a share like this does not pass through the simple numbers at which zeros tend to lie. */
export const OFF_CENTRE = 0.5 + Math.SQRT2 / 64;

/** Two parts, cut across the longer side. */
export function halves([left, right, bottom, top]: Box, share: number = OFF_CENTRE): Box[] {
  const [width, height] = [right.sub(left), top.sub(bottom)];
  const [from, side] = compare(width, height) >= 0 ? [left, width] : [bottom, height];
  const cut = from.add(side.at(24).mul(share).at(Infinity));
  return side === width
    ? [
        [left, cut, bottom, top],
        [cut, right, bottom, top],
      ]
    : [
        [left, right, bottom, cut],
        [left, right, cut, top],
      ];
}

export function overlap(a: Box, b: Box): Box {
  return [greater(a[0], b[0]), lesser(a[1], b[1]), greater(a[2], b[2]), lesser(a[3], b[3])];
}

export function hull(a: Box, b: Box): Box {
  return [lesser(a[0], b[0]), greater(a[1], b[1]), lesser(a[2], b[2]), greater(a[3], b[3])];
}

export function meet(a: Box, b: Box): boolean {
  const [left, right, bottom, top] = overlap(a, b);
  return compare(left, right) <= 0 && compare(bottom, top) <= 0;
}

export function contains(outer: Box, inner: Box): boolean {
  return outer.every((bound, k) => compare(inner[k], bound) !== (k % 2 === 0 ? -1 : 1));
}

export function holds(box: Box, point: BigComplex): boolean {
  return contains(box, boxRound(point, -Infinity));
}

/** As `--region` or `--interval` takes it, rounded outwards to enough digits to show its size. */
export function boxText(box: Box): string {
  const { centre, radius } = discOf(box);
  const digits =
    4 + Math.ceil(Math.min(40, Math.max(0, (centre.magnitude() - radius) / LOG2_10 || 0)));
  const place = placeOfDigit(largest(box.map((bound) => bound.magnitude())), digits);
  const isFlat = box[2].isZero && box[3].isZero;
  return box
    .slice(0, isFlat ? 2 : 4)
    .map((bound, k) => numeralTowards(bound, place, k % 2 === 0 ? -1n : 1n))
    .join();
}
