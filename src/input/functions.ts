// The names of functions, and their other spellings.
import { entriesOf } from "./brackets.js";
import { nearestName } from "./nearest-name.js";
import { errorAt, quoted } from "./place.js";

/** These are functions wherever they stand, unless they are declared as something else. */
const RESERVED = [
  ...["exp", "log", "ln", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh"],
  ...["asin", "acos", "atan", "asinh", "acosh", "atanh"],
  ...["cot", "sec", "csc", "coth", "sech", "csch", "log10", "log2", "abs"],
] as const;

const FUNCTIONS = [
  ...RESERVED,
  ...["gamma", "erf", "erfc", "cbrt", "sign", "min", "max"],
  ...["besselj", "bessely", "besseli", "besselk"],
] as const;

export type FunctionName = (typeof FUNCTIONS)[number];

const SYNONYMS = new Map([
  ["fabs", "abs"],
  ["absolute", "abs"],
  ["sgn", "sign"],
  ["maximum", "max"],
  ["minimum", "min"],
]);

/** The cost of a Bessel function's series, where its expansion at infinity fails, grows as the order². */
export const HIGHEST_BESSEL_ORDER = 1000;

export function isReserved(name: string): boolean {
  return (RESERVED as readonly string[]).includes(name);
}

/** The function that a name may stand for: `arctan`, `ArcTan` and `atan` are one. */
export function functionSpelled(name: string): FunctionName | undefined {
  const plain = name.toLowerCase().replace(/^ar(?:c|(?=\w+h$))/, "a");
  return FUNCTIONS.find((known) => known === (SYNONYMS.get(plain) ?? plain));
}

/** Refuses a name that has no value, if it is written as a call. */
export function refuseUnknownFunction(text: string, name: string, at: number): void {
  if (name.length < 2 || !/^\\?[\w.]+(?:\\left)?[([]/.test(text.slice(at, at + 200))) return;
  const nearest = quoted(nearestName(name, FUNCTIONS));
  const message = `there is no function ${quoted(name)}; the nearest is ${nearest}. For a product, write *`;
  throw errorAt(text, at, message);
}

/** Whether a line's commas all part the arguments of functions of an unknown, so that it is no list. */
export function hasOnlyArguments(line: string): boolean {
  return (
    line.length < 100_000 &&
    !/[\n;"]/.test(line) &&
    /\p{L}{3}\d*[([]/u.test(line) &&
    /\b[a-hk-z]\b|bessel|min|max/i.test(line) &&
    line.includes(",") &&
    entriesOf(line).length === 1
  );
}
