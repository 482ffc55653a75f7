import { InputError } from "../errors.js";
import { metered } from "../limits.js";

/** An exponent such as 2.0015 makes a degree of 6003, and a gcd takes time as its square. */
export const MOST_DEGREE = 20_000;

/** The equations are sound, but exact algebra cannot solve them: a search in boxes may. */
export class BeyondAlgebra extends InputError {}

export function tooLarge(): InputError {
  return new BeyondAlgebra(
    "the equations grow too large to be solved exactly; exponents with fewer digits give lower degrees",
  );
}

/** Runs a step of exact arithmetic, and ends it if it swells too far. A plain InputError is a limit. */
export function onBudget<Result>(step: () => Result): Result {
  try {
    return metered(step);
  } catch (error) {
    throw error instanceof InputError && error.constructor === InputError ? tooLarge() : error;
  }
}
