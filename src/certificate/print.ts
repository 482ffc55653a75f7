import type { BigComplex } from "../number/big-complex.js";
import {
  compareNumerals,
  type DecimalComplex,
  numeral,
  numeralAbove,
  placeOfDigit,
  roundToPlace,
} from "../number/decimal-text.js";
import { lowestTerms, timesPowerOfTen } from "../number/exact.js";
import { abs, divideRounded } from "../number/integer.js";
import { LOG2_10, type Magnitude, plus, SLACK } from "../number/magnitude.js";
import { sortedPlaces } from "../number/order.js";
import { zeros } from "../number/zeros.js";
import { isExactRoot } from "../polynomial/exact-root.js";
import type { RootDocument } from "../result/document.js";
import type { ProvenRoot } from "./inclusion.js";

/**
 * Two more digits than were asked for absorb the rounding, and twenty pin down the nearest double.
 * At a very high degree, proving twenty would take another pass in multiprecision.
 */
export function digitsToPrint(asked: number, degree: number): number {
  return Math.max(asked + 2, degree > 50_000 ? 17 : 20);
}

/** The relative accuracy to prove for this many printed digits. */
export function bitsFor(printedDigits: number): number {
  return Math.ceil((printedDigits - 1) * LOG2_10) + 1;
}

/** The same for a number of correct digits, at a modest degree. */
export function bitsForDigits(asked: number): number {
  return bitsFor(digitsToPrint(asked, 1));
}

/** A last place under room / 1000 keeps the printed disc inside the room, and so apart from the others. */
export function lastPlace(size: Magnitude, room: Magnitude, digits: number): number {
  return Math.min(placeOfDigit(size - SLACK, digits), placeOfDigit(room, 4));
}

/** A radius, widened by the rounding of the centre to this place. */
export function printedRadius(
  radius: Magnitude,
  place: number,
  symmetry: ProvenRoot["symmetry"],
): string {
  return numeralAbove(plus(radius, place * LOG2_10 - (symmetry === "real" ? 1 : 0.5)) + SLACK);
}

export function conjugateOf({ re, im, multiplicity, radius, real }: RootDocument): RootDocument {
  return { re, im: im.startsWith("-") ? im.slice(1) : `-${im}`, multiplicity, radius, real };
}

function printed(
  { re, im, place }: DecimalComplex,
  multiplicity: number,
  radius: string,
  real: boolean,
): RootDocument {
  const trailing = radius === "0" || radius === "Infinity" ? "trim" : "keep";
  return {
    re: numeral(re, place, trailing),
    im: numeral(im, place, trailing),
    multiplicity,
    radius,
    real,
  };
}

export function printZero(multiplicity: number): RootDocument {
  return { re: "0", im: "0", multiplicity, radius: "0", real: true };
}

/** Rounds a proven root to decimals, and widens its radius to match. A pair gives two roots. */
export function printProven(root: ProvenRoot, digits: number): RootDocument[] {
  const { centre, room, symmetry, factor } = root;
  const rounded = roundToPlace(centre, lastPlace(centre.magnitude(), room, digits));
  const exact = exactRootNear(rounded, root);
  const radius = exact ? "0" : printedRadius(root.radius, rounded.place, symmetry);
  const first = printed(
    exact ?? rounded,
    factor.multiplicity,
    radius,
    symmetry === "real" || exact?.im === 0n,
  );
  return symmetry === "pair" ? [first, conjugateOf(first)] : [first];
}

/** A centre this many last places from a decimal that is three digits shorter may be that decimal. */
export const NEAR_SHORTER = 8;

/** A shorter decimal within a few last places that is a root exactly. No other root is that near. */
function exactRootNear(
  { re, im, place }: DecimalComplex,
  { factor }: ProvenRoot,
): DecimalComplex | undefined {
  const [shortRe, shortIm] = [divideRounded(re, 1000n), divideRounded(im, 1000n)];
  if (abs(re - 1000n * shortRe) > NEAR_SHORTER || abs(im - 1000n * shortIm) > NEAR_SHORTER)
    return undefined;
  const isRoot = isExactRoot(
    factor.base,
    lowestTerms(timesPowerOfTen(shortRe, shortIm, place + 3)),
  );
  return isRoot ? { re: shortRe, im: shortIm, place: place + 3 } : undefined;
}

/** In order of real part, then of imaginary part. */
export function inOrder(roots: readonly RootDocument[]): RootDocument[] {
  const keys = zeros(roots.length);
  roots.forEach(
    ({ re }, i) => (keys[i] = i > 0 && re === roots[i - 1].re ? keys[i - 1] : Number(re)),
  );
  const exactly = (a: RootDocument, b: RootDocument): number =>
    compareNumerals(a.re, b.re) || compareNumerals(a.im, b.im);
  return sortedPlaces(roots.length, (i, j) =>
    keys[i] < keys[j] ? -1 : keys[i] > keys[j] ? 1 : exactly(roots[i], roots[j]),
  ).map((i) => roots[i]);
}

/** A point of a solve that was stopped, to the digits that it seems to have. Nothing is proven. */
export function printEstimate(
  x: BigComplex,
  error: Magnitude,
  multiplicity: number,
  digits: number,
): RootDocument {
  if (x.isZero) return printed({ re: 0n, im: 0n, place: 0 }, multiplicity, "Infinity", false);
  const seeming = Math.ceil((x.magnitude() - error) / LOG2_10) + 1;
  const place = placeOfDigit(x.magnitude(), Math.max(17, Math.min(digits, seeming)));
  return printed(roundToPlace(x, place), multiplicity, "Infinity", false);
}
