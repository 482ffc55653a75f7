import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import type { Coefficient } from "./coefficients.js";
import { printable, quoted } from "./place.js";
import { occurrences, withoutFence } from "./text.js";

/** A polynomial as JSON gives it, with what was said about it there. */
export interface Problem {
  readonly input: string | readonly Coefficient[];
  readonly name?: string;
  readonly options: {
    readonly digits?: number;
    readonly tolerance?: number;
    readonly ascending?: boolean;
    readonly real?: boolean;
  };
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** Numbers come back as strings, so that they keep every digit. */
export function parseKeepingDigits(given: string): unknown {
  const text = withoutFence(given);
  checkLimit("tokens", occurrences(text, ",[{\\"));
  try {
    JSON.parse(text);
    return JSON.parse(
      text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
    );
  } catch (error) {
    throw new InputError(`this is not JSON: ${printable((error as Error).message)}`);
  }
}

const INPUT_KEYS = ["input", "coefficients", "expression", "polynomial"];

/** Reads a list of coefficients, a string, or an object that holds one of them. */
export function readJson(text: string): Problem {
  return problemIn(parseKeepingDigits(text));
}

export function isProblem(value: unknown): boolean {
  if (typeof value === "string")
    return /[a-z] ?(?:\^|\*\*)|(?<![a-z])[xzst](?![a-z])|, /.test(value);
  if (typeof value !== "object" || value === null) return false;
  return Array.isArray(value) || INPUT_KEYS.some((key) => key in value);
}

export function problemIn(value: unknown): Problem {
  if (isInput(value)) return { input: value, options: {} };
  const fields = new Map(Object.entries(value ?? {}));
  const inputs = INPUT_KEYS.filter((key) => fields.has(key));
  const input: unknown = fields.get(inputs[0]);
  if (inputs.length !== 1 || !isInput(input)) {
    throw new InputError(
      'expected a list such as [1, "1/3", -2], a string, or an object with one "coefficients" or "expression"',
    );
  }
  let name: string | undefined;
  const options: Record<string, number | boolean> = {};
  for (const [key, field] of fields) {
    if (key === "name" || key === "id") name = checked(key, field, "string") as string;
    else if (key === "digits" || key === "tolerance")
      options[key] = Number(checked(key, field, "string"));
    else if (key === "ascending" || key === "real")
      options[key] = checked(key, field, "boolean") as boolean;
    else if (key !== inputs[0]) {
      throw new InputError(
        `${quoted(key)} is not a known field; those are name, id, digits, tolerance, ascending and real`,
      );
    }
  }
  return { input, name, options };
}

function isInput(value: unknown): value is Problem["input"] {
  return typeof value === "string" || Array.isArray(value);
}

function checked(key: string, field: unknown, type: "string" | "boolean"): unknown {
  if (typeof field === type) return field;
  const wanted = type === "boolean" ? "true or false" : "a number or a string";
  throw new InputError(`${quoted(key)} must be ${wanted}`);
}
