import { InputError } from "../errors.js";
import { metered } from "../limits.js";

/** An exponent such as 2.0015 makes a degree of 6003, and a gcd takes time as its square. */
export const MOST_DEGREE = 20_000;

export function tooLarge(): InputError {
  return new InputError(
    "the equations grow too large to be solved exactly; exponents with fewer digits give lower degrees",
  );
}

/** Runs a step of exact arithmetic, whose only errors are limits, and ends it if it swells too far. */
export function onBudget<Result>(step: () => Result): Result {
  try {
    return metered(step);
  } catch (error) {
    throw error instanceof InputError ? tooLarge() : error;
  }
}
