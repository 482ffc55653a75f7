import type { ParsedFunction } from "./expression.js";
import { refuseUnknownFunction } from "./functions.js";
import { errorAt, quoted } from "./place.js";
import { refuseAsExponent } from "./tokens.js";

/** Each is the imaginary unit, unless it is the unknown. `i` always is. */
export const IMAGINARY_UNITS: readonly string[] = ["j", "I", "im"];

/** The one unknown of a function. `j`, `I` or `e` is it only if there is no other name. */
export function unknownOf(
  { names, declared }: ParsedFunction,
  text: string,
  note?: (note: string) => void,
): string | undefined {
  const all = [...names.keys()].filter((name) => name !== "pi" && name !== "i");
  const free = all.filter(
    (name) => name === declared || (name !== "e" && !IMAGINARY_UNITS.includes(name)),
  );
  const [unknown, other] = (free.length > 0 ? free : all) as (string | undefined)[];
  const joined = free.find((name) => /^[ijI][xz]$/.test(name));
  if (joined) {
    const message = `${joined} would be one name; write ${joined[0]}*${joined[1]}`;
    throw errorAt(text, names.get(joined) ?? 0, message);
  }
  if (unknown === undefined) return undefined;
  const doubt = doubtAbout(unknown) ?? doubtAbout(other ?? "");
  if (other !== undefined) {
    for (const name of doubt ? [] : free) refuseUnknownFunction(text, name, names.get(name) ?? 0);
    const remedy = /^\s*\w+\s*=/.test(text)
      ? `to name the function, open with "${unknown}(${other}) ="`
      : "give one of them a value";
    throw errorAt(
      text,
      names.get(other) ?? 0,
      `there are two unknowns, ${quoted(unknown)} and ${quoted(other)}; ${doubt ?? remedy}`,
    );
  }
  if (unknown === "e" || unknown === "E") refuseAsExponent(text, unknown);
  if (doubt && !declared) note?.(`the unknown is ${quoted(unknown)}; ${doubt}`);
  return unknown;
}

/** Pasting flattens x² to x2, and ax looks like a product. */
function doubtAbout(name: string): string | undefined {
  if (/^[a-z][2-9]\d{0,5}$/i.test(name)) return `for a power, write ${name[0]}^${name.slice(1)}`;
  return /^[a-z][xz]$/i.test(name) ? `for a product, write ${name[0]}*${name[1]}` : undefined;
}
