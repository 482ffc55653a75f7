import { InputError } from "./errors.js";

/** Each limit is checked before the memory that it guards is allocated. */
export const limits = {
  degree: 2_000_000,
  digits: 1_000_000,
  exponent: 1_000_000,
  nesting: 500,
  threads: 1024,
} as const;

const descriptions: Record<keyof typeof limits, string> = {
  degree: "the degree",
  digits: "the number of digits",
  exponent: "the size of a decimal exponent",
  nesting: "the depth of nesting",
  threads: "the number of threads",
};

export function checkLimit(limit: keyof typeof limits, amount: number): void {
  if (amount <= limits[limit]) return;
  const most = limits[limit].toLocaleString("en-US");
  throw new InputError(`${descriptions[limit]} is above the limit of ${most}`);
}
