import { STEP } from "../../evaluation/newton.js";
import { BigComplex } from "../../number/big-complex.js";
import { numeral } from "../../number/decimal-text.js";
import { modulus } from "../../number/double.js";
import { productError } from "../../number/double-double.js";
import { LOG2_10, plus } from "../../number/magnitude.js";
import { wideMagnitude, wideToBig } from "../../number/wide.js";
import type { Factor } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { conjugateOf, lastPlace, NEAR_SHORTER, printedRadius, printProven } from "../print.js";
import type { ClaimInDoubles, VerdictsInDoubles } from "./inclusion.js";

/** Double-doubles can print this many digits. */
export const MOST_PRINTED_DIGITS = 20;

/** Up to 10^22 these are exact, and so is the product of two as a double-double. */
const TENS = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

const LOWER = 1e9;

/** The integer upper 10^9 + lower. The two have one sign. */
interface Units {
  readonly upper: number;
  readonly lower: number;
}

/** (x - step) 10^k, rounded. For |step| < 2^-36 |x| and a result below 10^21, it errs by under 1/2 + 2^-14. */
function toUnits(x: number, step: number, k: number): Units {
  const first = TENS[k >> 1];
  const second = TENS[k - (k >> 1)];
  const scale = first * second;
  const high = x * scale;
  const low = productError(x, scale, high) + x * productError(first, second, scale) - step * scale;
  const guess = Math.round(high / LOWER);
  const rest = Math.round(high - guess * LOWER - productError(guess, LOWER, guess * LOWER) + low);
  const carry = guess * LOWER + rest < 0 ? Math.ceil(rest / LOWER) : Math.floor(rest / LOWER);
  return { upper: guess + carry, lower: rest - carry * LOWER };
}

const [ZERO, POINT, MINUS] = [48, 46, 45];
/** One buffer for each length of numeral. */
const buffers: number[][] = Array.from({ length: 50 }, (_, length) => new Array<number>(length));

/** As `numeral`. The usual plain form is built in one piece, which is several times quicker. */
function numeralOf({ upper, lower }: Units, place: number): string {
  const high = Math.abs(upper);
  let length = 10;
  while (high >= TENS[length - 9]) length++;
  if (high === 0 || place === 0 || length + place < -5)
    return numeral(BigInt(upper) * BigInt(LOWER) + BigInt(lower), place, "keep");
  const sign = upper < 0 ? 1 : 0;
  let at = sign + 1 + Math.max(length, 1 - place);
  const codes = buffers[at];
  const point = at + place - 1;
  const top = Math.floor(high / LOWER);
  for (let k = 0, rest = Math.abs(lower) | 0; at > sign; k++) {
    if (k === 9) rest = (high - top * LOWER) | 0;
    if (k === 18) rest = top | 0;
    if (at === point + 1) codes[--at] = POINT;
    const next = (rest / 10) | 0;
    codes[--at] = ZERO + rest - 10 * next;
    rest = next;
  }
  if (sign === 1) codes[0] = MINUS;
  return String.fromCharCode(...codes);
}

function mayBeShorter({ lower }: Units): boolean {
  return (Math.abs(lower) + NEAR_SHORTER) % 1000 <= 2 * NEAR_SHORTER;
}

/** As `printProven` does, to which it leaves the roots that may be exact or are of extreme size. */
export function printFromDoubles(
  factor: Factor,
  { points, steps, real }: ClaimInDoubles,
  { rooms, radii }: VerdictsInDoubles,
  digits: number,
): RootDocument[] {
  const roots: RootDocument[] = [];
  for (let i = 0, at = 0; at < steps.length; i++, at += STEP) {
    const radius = radii[i];
    const room = rooms[i];
    const symmetry = !real ? "none" : points[3 * i + 1] === 0 ? "real" : "pair";
    const stepIm = symmetry === "real" ? 0 : steps[at + 1];
    const size = wideMagnitude(points, i);
    const place = lastPlace(size, room, digits);
    const fits =
      points[3 * i + 2] === 0 &&
      place <= 0 &&
      place >= -44 &&
      size - place * LOG2_10 < 69 &&
      modulus(steps[at], stepIm) < 1e-11 * modulus(points[3 * i], points[3 * i + 1]);
    const re = fits && toUnits(points[3 * i], steps[at], -place);
    const im = fits && toUnits(points[3 * i + 1], stepIm, -place);
    if (!re || !im || (mayBeShorter(re) && mayBeShorter(im))) {
      const centre = wideToBig(points, i).sub(
        BigComplex.fromDoubles(steps[at], stepIm, points[3 * i + 2]),
      );
      roots.push(...printProven({ centre, radius, factor, room, symmetry }, digits));
      continue;
    }
    const root = {
      re: numeralOf(re, place),
      im: numeralOf(im, place),
      multiplicity: factor.multiplicity,
      radius: printedRadius(plus(radius, place * LOG2_10 - 13), place, symmetry),
      real: symmetry === "real",
    };
    roots.push(root);
    if (symmetry === "pair") roots.push(conjugateOf(root));
  }
  return roots;
}
