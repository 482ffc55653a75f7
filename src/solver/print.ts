import {
  compareDecimals,
  type DecimalComplex,
  numeral,
  numeralAbove,
  placeOfDigit,
  roundToPlace,
} from "../number/decimal-text.js";
import { lowestTerms, timesPowerOfTen } from "../number/exact.js";
import { abs, divideRounded } from "../number/integer.js";
import { LOG2_10, plus, SLACK } from "../number/magnitude.js";
import { isExactRoot } from "../polynomial/exact-root.js";
import type { RootDocument } from "../result/document.js";
import type { Estimate, ProvenRoot } from "./polish.js";

/** A root as it will be printed, with the exact value that it is sorted by. */
export interface PrintedRoot {
  readonly value: DecimalComplex;
  readonly document: RootDocument;
}

/** Two more than were asked for absorb the rounding; twenty pin down the nearest double. */
function printedDigits(digits: number): number {
  return Math.max(digits + 2, 20);
}

/** The relative accuracy to prove, so that the printed disc meets `digits`. */
export function bitsForDigits(digits: number): number {
  return Math.ceil((printedDigits(digits) - 1) * LOG2_10) + 1;
}

function printed(
  value: DecimalComplex,
  multiplicity: number,
  radius: string,
  real: boolean,
): PrintedRoot {
  const zeros = radius === "0" || radius === "Infinity" ? "trim" : "keep";
  const [re, im] = [numeral(value.re, value.place, zeros), numeral(value.im, value.place, zeros)];
  return { value, document: { re, im, multiplicity, radius, real } };
}

export function printZero(multiplicity: number): PrintedRoot {
  return printed({ re: 0n, im: 0n, place: 0 }, multiplicity, "0", true);
}

/** Rounds a proven root to decimals, and widens its radius to match. A pair gives two roots. */
export function printProven(root: ProvenRoot, digits: number): PrintedRoot[] {
  const { centre, room, symmetry, factor } = root;
  // A last place under room / 100 keeps the printed disc inside the room, and so apart from the others.
  const place = Math.min(
    placeOfDigit(centre.magnitude() - SLACK, printedDigits(digits)),
    placeOfDigit(room, 4),
  );
  const rounded = roundToPlace(centre, place);
  const exact = exactRootNear(rounded, root);
  const rounding = place * LOG2_10 - (symmetry === "real" ? 1 : 0.5);
  const radius = exact ? "0" : numeralAbove(plus(root.radius, rounding) + SLACK);
  const value = exact ?? rounded;
  const first = printed(
    value,
    factor.multiplicity,
    radius,
    symmetry === "real" || exact?.im === 0n,
  );
  return symmetry === "pair"
    ? [first, printed({ ...value, im: -value.im }, factor.multiplicity, radius, false)]
    : [first];
}

/** A shorter decimal within a few last places that is a root exactly. No other root is that near. */
function exactRootNear(
  { re, im, place }: DecimalComplex,
  { factor }: ProvenRoot,
): DecimalComplex | undefined {
  const [shortRe, shortIm] = [divideRounded(re, 1000n), divideRounded(im, 1000n)];
  if (abs(re - 1000n * shortRe) > 8n || abs(im - 1000n * shortIm) > 8n) return undefined;
  const isRoot = isExactRoot(
    factor.base,
    lowestTerms(timesPowerOfTen(shortRe, shortIm, place + 3)),
  );
  return isRoot ? { re: shortRe, im: shortIm, place: place + 3 } : undefined;
}

/** A point of a solve that was stopped, to the digits that it seems to have. Nothing is proven. */
export function printEstimate({ x, error, multiplicity }: Estimate, digits: number): PrintedRoot {
  if (x.isZero) return printed({ re: 0n, im: 0n, place: 0 }, multiplicity, "Infinity", false);
  const seeming = Math.ceil((x.magnitude() - error) / LOG2_10) + 1;
  const place = placeOfDigit(x.magnitude(), Math.max(17, Math.min(printedDigits(digits), seeming)));
  return printed(roundToPlace(x, place), multiplicity, "Infinity", false);
}

/** In order of real part, then of imaginary part. */
export function inOrder(roots: readonly PrintedRoot[]): RootDocument[] {
  const keyed = roots.map((root) => ({ root, key: Number(root.document.re) }));
  keyed.sort((a, b) => {
    if (a.key !== b.key) return a.key < b.key ? -1 : 1;
    const [s, t] = [a.root.value, b.root.value];
    return (
      compareDecimals(s.re, s.place, t.re, t.place) || compareDecimals(s.im, s.place, t.im, t.place)
    );
  });
  return keyed.map(({ root }) => root.document);
}
