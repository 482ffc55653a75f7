import { InputError } from "../errors.js";
import {
  type Exact,
  exact,
  fromParts,
  parseDecimal,
  parseScientific,
  type Scientific,
} from "../number/exact.js";
import { powerOfTen } from "../number/integer.js";
import { parseNumber } from "./constant.js";
import { quoted, within } from "./place.js";
import { withPlainSigns } from "./text.js";

/** A real number: a Decimal is known by its `toExponential`. */
export type RealNumber = number | bigint | string | { toExponential(): string };

/** A number is read as the decimal that it prints as. A string may be `"1/3"` or `"1.5-2i"`. */
export type Coefficient = RealNumber | { readonly re: RealNumber; readonly im: RealNumber };

export function exactValueOf(value: unknown): Exact {
  if (typeof value === "bigint") return exact(value);
  if (typeof value === "string") return parseCoefficient(value.trim());
  if (typeof value === "number")
    return Number.isSafeInteger(value) ? exact(BigInt(value)) : printedValueOf(value);
  if (typeof value === "object" && value !== null) {
    if ("re" in value && "im" in value) return fromParts(partOf(value.re), partOf(value.im));
    if (printsAsNumber(value)) return finite(value.toExponential());
  }
  throw new InputError(
    `expected a number, but found ${value === null ? "null" : Array.isArray(value) ? "a list" : typeof value}`,
  );
}

function partOf(value: unknown): Exact {
  if (typeof value !== "object" || value === null || !("re" in value)) return exactValueOf(value);
  throw new InputError("re and im must be real numbers");
}

const REAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?`;

/** Arithmetic would give each of these a value, but not the one that its writer meant. */
const MISLEADING: readonly [pattern: RegExp, cause: string][] = [
  [
    new RegExp(String.raw`^[+-]?${REAL}\s*[+-]\s*${REAL}\s*(?:$|[+-])|^\d+/\d+/\d+$`),
    "is a date, a range or two numbers; give one number",
  ],
  [new RegExp(String.raw`^\(${REAL}\)$`), "may be an accountant's negative; write it with a sign"],
  [/\d\(\d+\)/, "has an uncertainty in brackets; leave that out, and see --tolerance"],
  [/=/, "is a formula; give its value"],
];

function parseCoefficient(text: string): Exact {
  const plain = parseDecimal(text);
  if (plain) return plain;
  if (text === "") throw new InputError("it is empty; write 0 for a power that is absent");
  const signed = withPlainSigns(text);
  const cause = MISLEADING.find(([pattern]) => pattern.test(signed))?.[1];
  if (cause) throw new InputError(`${quoted(text)} ${cause}`);
  return parseNumber(text);
}

function printsAsNumber(value: object): value is { toExponential(): string } {
  return "toExponential" in value && typeof value.toExponential === "function";
}

/** Most doubles print as digits and a point, which need no pattern to read. */
function printedValueOf(value: number): Exact {
  const text = String(value);
  const point = text.indexOf(".");
  if (point < 0 || text.includes("e")) return finite(text);
  return exact(
    BigInt(text.slice(0, point) + text.slice(point + 1)),
    0n,
    powerOfTen(text.length - point - 1),
  );
}

function finite(numeral: string): Exact {
  const value = parseDecimal(numeral);
  if (value === undefined) throw new InputError(`${numeral} is not a finite number`);
  return value;
}

/** One of so many `terms`. A numeral keeps its power of ten apart. */
export function scientificOf(value: unknown, terms: number): Scientific {
  const parsed = typeof value === "string" ? parseScientific(value.trim(), terms) : undefined;
  return parsed ?? { mantissa: exactValueOf(value), tens: 0 };
}

function readEach<T>(values: ArrayLike<unknown>, what: string, read: (value: unknown) => T): T[] {
  const results: T[] = [];
  return within(
    () => `${what} ${results.length + 1}`,
    () => {
      while (results.length < values.length) results.push(read(values[results.length]));
      return results;
    },
  );
}

/** Each value exactly. An error says which one, as "`what` 3". */
export function exactValuesOf(values: ArrayLike<unknown>, what: string): Exact[] {
  return readEach(values, what, exactValueOf);
}
