// Cuts a text at the separators that lie outside every bracket.
import { checkLimit } from "../limits.js";

function cut(text: string, separator: string): { parts: string[]; doMatch: boolean } {
  const parts: string[] = [];
  let [start, depth, doMatch] = [0, 0, true];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (sign === "(" || sign === "[" || sign === "{") depth++;
    else if (sign === ")" || sign === "]" || sign === "}") {
      if (--depth < 0) doMatch = false;
    } else if (sign === separator && depth <= 0) {
      checkLimit("tokens", parts.push(text.slice(start, at).trim()));
      start = at + 1;
    }
  }
  parts.push(text.slice(start).trim());
  return { parts, doMatch: doMatch && depth === 0 };
}

/** Undefined if the brackets do not match. */
export function partsOf(text: string, separator: string): string[] | undefined {
  const { parts, doMatch } = cut(text, separator);
  return doMatch ? parts : undefined;
}

/** The entries of a list. A stray bracket stays in its entry, for the parser to point at. */
export function entriesOf(list: string): string[] {
  return cut(list, ",").parts;
}
