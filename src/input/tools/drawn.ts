// Formulas that are drawn on several lines: powers above the line, and a fraction over dashes.
import { InputError } from "../../errors.js";
import { expression, type Recogniser } from "../form.js";

/** `G(s) = -----`, Octave's `y1: -----`, or with a gain, `5 * -----`. */
const RULE = /^\s*(?:\w+(?:\(\w\))?\s*[=:])?\s*(?:(\S.*?)\s*\*\s*)?(?:-{3,}|─+|_{3,})\s*$/;

/** What the tools print round a transfer function. */
const CAPTION =
  /^\s*(?:\w+(?:\(\w\))?\s*=\s*$|dt = |<Transfer|(?:In|Out)puts? \(|Sampl(?:e|ing) time|Model Properties)|transfer function|zero\/pole\/gain|-time model/i;

const MOST_CHARACTERS = 1_000_000;

export const drawn: Recogniser = (text, { note }) => {
  if (!text.trim().includes("\n") || text.length > MOST_CHARACTERS) return undefined;
  const given = text.split("\n").filter((line) => line.trim() !== "");
  const lines = withPowersLowered(given);
  const at = lines.findIndex((line) => line.length < 2000 && RULE.test(line));
  if (at < 0) return lines.length < given.length ? expression(lines.join(" ")) : undefined;
  const isKept = (line: string): boolean => !CAPTION.test(line);
  const sides = [lines.slice(0, at), lines.slice(at + 1)].map((side) => side.filter(isKept));
  // A rule under a title or a header is no fraction.
  const isFormula = (side: readonly string[]): boolean =>
    side.length > 0 &&
    side.every((line, k) => k === 0 || /^\s*[+-] /.test(line) || /[+-]\s*$/.test(side[k - 1])) &&
    !/\p{L}{3}|[,;]/u.test(side.join(" ").replace(/sqrt|lambda|omega/g, ""));
  if (!sides.every(isFormula) || !/\p{L}/u.test(sides.join())) return undefined;
  const [above, below] = sides.map((side) => side.map((line) => line.trim()).join(" "));
  if (sides.flat().length + 1 < lines.length) note("the caption of the fraction is ignored");
  const gain = RULE.exec(lines[at])?.[1];
  return expression(`${gain ? `(${gain})*` : ""}(${above})/(${below})`);
};

/** Each line of raised powers is merged into the line below it. */
function withPowersLowered(lines: readonly string[]): string[] {
  const merged: string[] = [];
  for (let k = 0; k < lines.length; k++) {
    const lowered = k + 1 < lines.length && withPowers(lines[k + 1], lines[k], k === 0);
    merged.push(lowered || lines[k]);
    if (lowered) k++;
  }
  return merged;
}

/** Every power must stand over a gap, just after a letter or a bracket. */
function withPowers(line: string, raised: string, isFirst: boolean): string | undefined {
  if (!/^[\d -]+$/.test(raised) || !/\d/.test(raised) || /-(?!\d)/.test(raised)) return undefined;
  // Copying often loses the spaces that open the first line.
  const lost = isFirst && /^\d/.test(raised) ? line.search(/(?<=(?<![\d.])\p{L})(?: |$)/u) : 0;
  let [result, from] = ["", 0];
  for (const { 0: power, index } of raised.matchAll(/-?\d+/g)) {
    const at = index + lost;
    if (!/[\p{L})]/u.test(line[at - 1] ?? "") || line.slice(at, at + power.length).trim() !== "")
      return undefined;
    result += `${line.slice(from, at)}^${power}`;
    from = at;
  }
  return result + line.slice(from);
}

/** Dashes that are left over would pass for a row of minus signs. */
export function refuseDrawing(text: string): void {
  if (!/(?:^|\s)---+(?:\s|$)|(?:^| )-- *(?:$|[-+] )|─/m.test(text)) return;
  throw new InputError(
    "these dashes may be the line of a fraction, or minus signs; write the fraction on one line, as in (s + 1)/(s^2 + 2)",
  );
}
