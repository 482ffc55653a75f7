import { BigComplex } from "./big-complex.js";
import { exponentOf, log2, powerOfTwo } from "./double.js";
import { zeros } from "./zeros.js";
import type { Magnitude } from "./magnitude.js";

/**
 * Complex doubles of any scale: number i is (a[3i] + a[3i+1] i) 2^a[3i+2]. That exponent, its
 * band, is a multiple of BAND, so numbers of one band work together as plain doubles, and nearly
 * all numbers are in band 0. Both parts are multiples of the last place of the larger.
 */
export type WideArray = Float64Array;

export const BAND = 128;

export function wideArray(length: number): WideArray {
  return zeros(3 * length);
}

export function wideLength(array: WideArray): number {
  return array.length / 3;
}

export function setWide(
  array: WideArray,
  i: number,
  re: number,
  im: number,
  exponent: number,
): void {
  const larger = Math.max(Math.abs(re), Math.abs(im));
  if (larger < 1e-280) return void array.fill(0, 3 * i, 3 * i + 3);
  const top = exponentOf(larger);
  const band = BAND * Math.round((exponent + top) / BAND) + 0;
  const up = powerOfTwo(52 - top);
  const down = powerOfTwo(exponent + top - band - 52);
  array[3 * i] = Math.round(re * up) * down;
  array[3 * i + 1] = Math.round(im * up) * down;
  array[3 * i + 2] = band;
}

export function toWideArray(numbers: readonly BigComplex[]): WideArray {
  const array = wideArray(numbers.length);
  numbers.forEach((x, i) => setWide(array, i, ...x.toScaledDoubles()));
  return array;
}

export function wideToBig(array: WideArray, i: number): BigComplex {
  return BigComplex.fromDoubles(array[3 * i], array[3 * i + 1], array[3 * i + 2]);
}

export function wideMagnitude(array: WideArray, i: number): Magnitude {
  const re = array[3 * i];
  const im = array[3 * i + 1];
  return array[3 * i + 2] + log2(re * re + im * im) / 2;
}

export function pickWide(array: WideArray, indices: ArrayLike<number>): WideArray {
  const picked = wideArray(indices.length);
  for (let k = 0; k < indices.length; k++) {
    const from = 3 * indices[k];
    picked[3 * k] = array[from];
    picked[3 * k + 1] = array[from + 1];
    picked[3 * k + 2] = array[from + 2];
  }
  return picked;
}

/**
 * The factor that takes the parts of number i into another band. Numbers more than two bands
 * away come out only two bands away: from there they act as 0 or infinity, and squares fit a double.
 */
export function intoBand(array: WideArray, i: number, band: number): number {
  if (array[3 * i + 2] === band) return 1;
  return powerOfTwo(Math.max(-2 * BAND, Math.min(2 * BAND, array[3 * i + 2] - band)));
}
