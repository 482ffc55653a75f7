// Equations and starts, from the user's text.
import { InputError } from "../errors.js";
import { entriesOf } from "../input/brackets.js";
import type { RealNumber } from "../input/coefficients.js";
import { parseExpression } from "../input/expression.js";
import { refuseUnknownFunction } from "../input/functions.js";
import { printable, quoted, within } from "../input/place.js";
import type { InputFile } from "../input/input.js";
import { withPlainLines } from "../input/text.js";
import { type Graph, type Term } from "../formula/graph.js";
import { hasImaginaryConstant, translate } from "../formula/translate.js";

/** Texts or files, each with one equation a line. A `#` starts a comment. */
export type SystemText = string | InputFile | readonly (string | InputFile)[];

/** A value for each unknown: `{ x: 2, y: "pi/4" }`, or the text "x=2, y=pi/4". */
export type NamedStart = string | Readonly<Record<string, RealNumber>>;

const CONSTANTS = ["e", "i", "pi", "π"];
const MOST_NAMES_SHOWN = 8;

function linesOf(source: string | InputFile, index: number): { place: string; text: string }[] {
  const [name, whole] =
    typeof source === "string" ? [undefined, source] : [source?.name, source?.text];
  if (typeof whole !== "string") throw new InputError(`equation ${index + 1} is not a text`);
  const lines = withPlainLines(whole).split("\n");
  const placeOf = (k: number): string => {
    if (name !== undefined) return `${printable(name)}, line ${k + 1}`;
    return lines.length > 1 ? `line ${k + 1}` : `equation ${index + 1}`;
  };
  const found = lines
    .map((line, k) => ({ place: placeOf(k), text: line.replace(/#.*/s, "") }))
    .filter(({ text }) => text.trim() !== "");
  if (found.length > 0) return found;
  throw new InputError(
    name ? `${printable(name)} has no equations` : `equation ${index + 1} is empty`,
  );
}

/** What names the unknowns, with an example of one entry as text, and of all as an object. */
const LISTS = {
  start: { lacking: "start value", entry: "1", text: "x=2,y=0.5", object: "{ x: 2, y: 0.5 }" },
  box: {
    lacking: "side of the box",
    entry: "-3:3",
    text: "x=-3:3,y=0:1",
    object: "{ x: [-3, 3] }",
  },
};

type List = keyof typeof LISTS;

function pairsOf(text: string, list: List): [string, string][] {
  // A piece ends at a comma or a semicolon, or at the space before the next `name=`.
  const pieces = entriesOf(text).flatMap((entry) =>
    entry.split(/;|\s(?=[\p{L}_][\p{L}\d_]*\s*=)/u),
  );
  return pieces
    .filter((piece) => piece.trim())
    .map((piece) => {
      const at = piece.indexOf("=");
      if (at >= 0) return [piece.slice(0, at).trim(), piece.slice(at + 1)];
      throw new InputError(
        `in the ${list}, ${quoted(piece.trim())} has no name; write ${LISTS[list].text}`,
      );
    });
}

/** The unknowns, in the order in which the start or the box names them. */
export function readNamed<T>(
  given: string | Readonly<Record<string, T>> = {},
  list: List,
): Map<string, T | string> {
  if (typeof given !== "string" && (given === null || Symbol.iterator in Object(given)))
    throw new InputError(
      `for expressions, the ${list} names its unknowns, as ${LISTS[list].object} does`,
    );
  const values = new Map<string, T | string>();
  for (const [name, value] of typeof given === "string"
    ? pairsOf(given, list)
    : Object.entries(given)) {
    if (values.has(name)) throw new InputError(`the ${list} gives ${quoted(name)} twice`);
    if (CONSTANTS.includes(name))
      throw new InputError(`${name} is a constant; give that unknown another name`);
    values.set(name, value);
  }
  return values;
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  const shown = names.slice(0, MOST_NAMES_SHOWN).map(quoted).join(", ");
  return more > 0 ? `${shown} and ${more} more` : shown;
}

/** Each equation as a term that should be zero, in which variable j is `names[j]`. */
export function readEquations(
  given: SystemText,
  names: readonly string[],
  graph: Graph,
  list: List,
): Term[] {
  const indices = new Map(names.map((name, j) => [name, j]));
  const used = new Set<string>();
  const declared = new Set(names);
  const variable = (name: string): Term => {
    used.add(name);
    return graph.variable(indices.get(name) ?? names.length);
  };
  const terms = [given]
    .flat()
    .flatMap(linesOf)
    .map(({ place, text }) =>
      within(
        () => place,
        () => {
          const term = translate(parseExpression(text, declared), graph, (name, at) => {
            if (!declared.has(name)) refuseUnknownFunction(text, name, at);
            return variable(name);
          });
          if (!hasImaginaryConstant([term])) return term;
          throw new InputError("a system is real, and i is the imaginary unit; use another name");
        },
      ),
    );
  if (used.size === 0) throw new InputError("there is no equation with an unknown in it");
  const missing = [...used].filter((name) => !indices.has(name));
  if (missing.length > 0) {
    const remedy = `give one for each unknown, as in ${quoted(`${missing[0]}=${LISTS[list].entry}`)}`;
    throw new InputError(`there is no ${LISTS[list].lacking} for ${listed(missing)}; ${remedy}`);
  }
  const spare = names.filter((name) => !used.has(name));
  if (spare.length > 0)
    throw new InputError(`the ${list} gives ${listed(spare)}, which no equation has`);
  return terms;
}
