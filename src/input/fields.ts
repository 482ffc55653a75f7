import { InputError } from "../errors.js";
import { suggestionFor } from "./nearest-name.js";
import { quoted } from "./place.js";

export type Fields = Record<string, unknown>;

/** A user's object, once it is known to be one, with no field but those allowed. */
export function fieldsOf(value: unknown, what: string, allowed?: readonly string[]): Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new InputError(`${what} must be an object of names and values`);
  const stray = allowed && Object.keys(value).find((key) => !allowed.includes(key));
  if (allowed && stray !== undefined)
    throw new InputError(`${what} has no field ${quoted(stray)}; ${suggestionFor(stray, allowed)}`);
  return value as Fields;
}
