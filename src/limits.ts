import { InputError } from "./errors.js";

/** Each limit is checked before the memory that it guards is allocated. */
export const limits = {
  degree: 2_000_000,
  digits: 1_000_000,
  degreeTimesDigits: 200_000_000,
  toleranceDegree: 10_000,
  fileSize: 250_000_000,
  tokens: 20_000_000,
  numeral: 5_000_000,
  exponent: 1_000_000,
  nesting: 500,
  statements: 1000,
  steps: 1_000_000,
  size: 500_000_000,
  expansion: 100_000_000,
  threads: 1024,
  modelSize: 10_000_000,
  formulaSize: 1_000_000,
  variables: 200,
} as const;

const descriptions: Record<keyof typeof limits, string> = {
  degree: "the degree",
  digits: "the number of digits",
  degreeTimesDigits: "the degree times the number of digits",
  toleranceDegree: "with a tolerance, the degree",
  fileSize: "the size of the input in bytes",
  tokens: "the number of symbols or cells",
  numeral: "the length of a number",
  exponent: "the size of an exponent",
  nesting: "the depth of nesting",
  statements: "the number of definitions",
  steps: "the number of terms, factors and steps in sums, products and recurrences",
  size: "the number of digits in all the coefficients, over their common denominator,",
  expansion: "the cost of expanding, in digits computed,",
  threads: "the number of threads",
  modelSize: "the size of an SBML file in bytes",
  formulaSize: "the length of the formulas, with every definition written out,",
  variables: "the number of variables",
};

export function checkLimit(limit: keyof typeof limits, amount: number): void {
  if (amount <= limits[limit]) return;
  const most = limits[limit].toLocaleString("en-US");
  throw new InputError(`${descriptions[limit]} is above the limit of ${most}`);
}

/** The cost so far of the reading under way. Reading never pauses, so there is at most one. */
let spent: number | undefined;

/** Runs a reader under one budget for all its exact arithmetic. Outside it, arithmetic is free. */
export function metered<Result>(read: () => Result): Result {
  if (spent !== undefined) return read();
  spent = 0;
  try {
    return read();
  } finally {
    spent = undefined;
  }
}

/** Charges an operation to the budget, before it runs. */
export function spend(digits: () => number): void {
  if (spent !== undefined) checkLimit("expansion", (spent += digits()));
}

/** Refuses at once a series of operations that is going to overrun the budget. */
export function foresee(digits: () => number): void {
  if (spent !== undefined) checkLimit("expansion", spent + digits());
}
