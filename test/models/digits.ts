import { Decimal } from "decimal.js";
import { expect } from "vitest";

export const Precise = Decimal.clone({ precision: 150 });

/** A relative error of at most 10^-digits, and so an exact "0" for zero. */
export function expectDigits(found: string, truth: Decimal.Value, digits: number) {
  const exact = new Precise(truth);
  const isClose = exact
    .sub(found)
    .abs()
    .lte(exact.abs().mul(`1e-${digits}`));
  expect(isClose, `${found} is not ${exact} to ${digits} digits`).toBe(true);
}
