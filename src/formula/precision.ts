import { InputError } from "../errors.js";
import { checkCount } from "../checks.js";

/** Beyond this, one value of a transcendental function at a multiple zero takes minutes. */
export const MOST_DIGITS = 10_000;

export function checkDigits(digits: unknown): asserts digits is number {
  checkCount(digits, "digits");
  if (digits <= MOST_DIGITS) return;
  const most = MOST_DIGITS.toLocaleString("en-US");
  throw new InputError(`beyond polynomials, the limit is ${most} digits; ask for fewer`);
}
