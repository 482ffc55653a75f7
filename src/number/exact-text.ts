import { numeral } from "./decimal-text.js";
import { type Exact, lowestTerms } from "./exact.js";
import { bitLength, powerOfTen } from "./integer.js";

/** A real rational as a decimal if it has one, else as a fraction. */
export function exactText(value: Exact): string {
  const { re, denominator } = lowestTerms(value);
  const places = bitLength(denominator);
  const scaled = re * powerOfTen(places);
  return scaled % denominator === 0n
    ? numeral(scaled / denominator, -places, "trim")
    : `${re}/${denominator}`;
}
