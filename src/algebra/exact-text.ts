import { BigComplex } from "../number/big-complex.js";
import { numeral, numerals } from "../number/decimal-text.js";
import { type Exact, lowestTerms } from "../number/exact.js";
import { bitLength, powerOfTen } from "../number/integer.js";
import { bitsForDigits } from "../certificate/print.js";

/** A real rational as a decimal if it has one, else as a fraction. */
export function exactText(value: Exact): string {
  const { re, denominator } = lowestTerms(value);
  const places = bitLength(denominator);
  const scaled = re * powerOfTen(places);
  return scaled % denominator === 0n
    ? numeral(scaled / denominator, -places, "trim")
    : `${re}/${denominator}`;
}

/** A real rational, rounded to as many digits as a state that is good to `digits` shows. */
export function roundedText(value: Exact, digits: number): string {
  return numerals(BigComplex.fromExact(value, bitsForDigits(digits) + 32), digits + 2).re;
}
