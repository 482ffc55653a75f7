import { quoted } from "./place.js";

/** Levenshtein's distance, in which a change of case costs little. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (const [i, letter] of [...a].entries()) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const change = letter === b[j] ? 0 : letter.toLowerCase() === b[j].toLowerCase() ? 0.1 : 1;
      next.push(Math.min(row[j] + change, row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

export function nearestName(name: string, known: readonly string[]): string {
  const typed = name.slice(0, 100);
  return known.reduce((a, b) => (distance(typed, b) < distance(typed, a) ? b : a));
}

const MOST_LISTED = 12;

/** The end of a message about an unknown name: the nearest known one, and the choice. */
export function suggestionFor(name: string, known: readonly string[]): string {
  if (known.length === 0) return "there are none";
  const listed = known.slice(0, MOST_LISTED).join(", ") + (known.length > MOST_LISTED ? ", …" : "");
  return `did you mean ${quoted(nearestName(name, known))}? The choice is ${listed}`;
}
