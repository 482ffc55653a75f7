import type { BigComplex } from "./big-complex.js";
import { exp2 } from "./double.js";
import { abs, divideRounded, powerOfTen, shift } from "./integer.js";
import { LOG2_10, type Magnitude, SLACK } from "./magnitude.js";

/** The decimal (re + im i) 10^place. */
export interface DecimalComplex {
  readonly re: bigint;
  readonly im: bigint;
  readonly place: number;
}

/** The fraction that takes the mantissas of x to units of 10^place. */
function scaleTo(x: BigComplex, place: number): [up: bigint, down: bigint] {
  return [
    shift(powerOfTen(Math.max(0, -place)), Math.max(0, x.exponent)),
    shift(powerOfTen(Math.max(0, place)), Math.max(0, -x.exponent)),
  ];
}

/** Rounds each part to the nearest multiple of 10^place. */
export function roundToPlace(x: BigComplex, place: number): DecimalComplex {
  const [up, down] = scaleTo(x, place);
  return { re: divideRounded(x.re * up, down), im: divideRounded(x.im * up, down), place };
}

/** The place of the last of `digits` significant digits of a number of this size. */
export function placeOfDigit(size: Magnitude, digits: number): number {
  return Math.floor(size / LOG2_10) - digits + 1;
}

/** The numeral of units 10^place: plain where that is short, else with an exponent. */
export function numeral(units: bigint, place: number, zeros: "keep" | "trim"): string {
  if (units === 0n) return "0";
  const sign = units < 0n ? "-" : "";
  let digits = abs(units).toString();
  const leading = digits.length + place - 1;
  if (zeros === "trim") {
    let length = digits.length;
    while (digits[length - 1] === "0") length--;
    digits = digits.slice(0, length);
  }
  if (leading < -6 || leading > (zeros === "trim" ? 20 : digits.length - 1)) {
    return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${leading}`;
  }
  if (leading < 0) return `${sign}0.${"0".repeat(-leading - 1)}${digits}`;
  if (digits.length <= leading + 1) return sign + digits.padEnd(leading + 1, "0");
  return `${sign}${digits.slice(0, leading + 1)}.${digits.slice(leading + 1)}`;
}

/** Both parts of x, to `digits` significant digits of its modulus. */
export function numerals(x: BigComplex, digits: number): { re: string; im: string } {
  if (x.isZero) return { re: "0", im: "0" };
  const { re, im, place } = roundToPlace(x, placeOfDigit(x.magnitude(), digits));
  return { re: numeral(re, place, "trim"), im: numeral(im, place, "trim") };
}

/** The real part as a multiple of 10^place, rounded down (-1n) or up (1n). */
export function numeralTowards(x: BigComplex, place: number, direction: -1n | 1n): string {
  const [up, down] = scaleTo(x, place);
  const [units, rest] = [(x.re * up) / down, (x.re * up) % down];
  return numeral(rest * direction > 0n ? units + direction : units, place, "trim");
}

/** The usual radii, by place and units. Few differ, and each is built once. */
const knownRadii = new Map<number, string>();

function twoDigits(units: number, place: number): string {
  if (units >= 100) return `${units > 100 ? "1.1" : "1.0"}e${place + 2}`;
  return `${Math.floor(units / 10)}.${units % 10}e${place + 1}`;
}

/** A two-digit numeral that is no smaller than the size. */
export function numeralAbove(size: Magnitude): string {
  if (!Number.isFinite(size)) return size < 0 ? "0" : "Infinity";
  const place = placeOfDigit(size, 2);
  const units = Math.ceil(exp2(size + SLACK - place * LOG2_10));
  if (Math.abs(place) > 40) return twoDigits(units, place);
  let text = knownRadii.get(128 * place + units);
  if (text === undefined) knownRadii.set(128 * place + units, (text = twoDigits(units, place)));
  return text;
}

/** A real decimal, units 10^place. */
export interface DecimalReal {
  readonly units: bigint;
  readonly place: number;
}

/** The value of a numeral that `numeral` wrote. */
export function valueOfNumeral(text: string): DecimalReal {
  const [mantissa, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { units: BigInt(whole + fraction), place: Number(exponent) - fraction.length };
}

/** The sign of a - b, exactly. */
export function compareNumerals(a: string, b: string): number {
  if (a === b) return 0;
  if (a.startsWith("-") !== b.startsWith("-")) return a.startsWith("-") ? -1 : 1;
  const rough = Number(a) - Number(b);
  if (rough < 0 || rough > 0) return Math.sign(rough);
  const [s, t] = [valueOfNumeral(a), valueOfNumeral(b)];
  const place = Math.min(s.place, t.place);
  return Math.sign(
    Number(s.units * powerOfTen(s.place - place) - t.units * powerOfTen(t.place - place)),
  );
}
