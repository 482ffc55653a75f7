// MATLAB's and Octave's display, and the functions on lists that NumPy and python-control share with them.
import { InputError } from "../../errors.js";
import {
  bracketedText,
  expression,
  type Form,
  list,
  type Recogniser,
  type Settings,
} from "../form.js";
import { vectorOf } from "../list.js";
import { quoted } from "../place.js";
import { type Call, callIn } from "./call.js";

export const matlab: Recogniser = (text, settings, inner) => {
  const call = callIn(text, /^(?:conv|convolve|polymul|poly|poly2sym|tf|TransferFunction|zpk)$/);
  if (call === undefined) return displayed(text, settings);
  if (settings.ascending)
    throw new InputError(`${call.name} takes the highest power first; leave out --ascending`);
  if (call.name === "poly" && call.operands.at(0)?.startsWith("["))
    settings.note("poly is read as MATLAB's and NumPy's function, whose list holds the roots");
  return expression(textOf(call, inner));
};

function textOf({ name, module, operands, keywords }: Call, inner: (text: string) => Form): string {
  const isTransfer = /^(?:tf|Transfer|zpk)/.test(name);
  const isSampled = Number(keywords.get("dt") ?? operands.at(name === "zpk" ? 3 : 2) ?? 0) !== 0;
  const unknown = !isTransfer ? "x" : isSampled ? "z" : "s";
  const operandAt = (k: number): Form => {
    if (k >= operands.length) throw new InputError(`${name} needs ${k + 1} operands here`);
    return inner(operands[k]);
  };
  const polynomialAt = (k: number): string => {
    const text = bracketedText(operandAt(k), "x");
    if (text === undefined)
      throw new InputError(`${name} needs a list, not ${quoted(operands[k])}`);
    return text.replace(/\bx\b/g, unknown);
  };
  const withRootsAt = (k: number): string => {
    const form = operandAt(k);
    const roots = form.kind === "list" ? Array.from(form.entries, String) : [operands[k]];
    return `(${["1", ...roots.map((root) => `(${unknown} - (${root}))`)].join("*")})`;
  };
  if (operands.some((operand) => /^['"]/.test(operand)) || /polynomial|^P\./.test(module))
    throw new InputError(
      `this form of ${name} may change the order of the coefficients; write it as an expression`,
    );
  if (name === "poly2sym") return polynomialAt(0);
  if (name === "poly") return /^\[/.test(operands[0]) ? withRootsAt(0) : polynomialAt(0);
  if (name === "zpk") return `${polynomialAt(2)}*${withRootsAt(0)}/${withRootsAt(1)}`;
  return `${polynomialAt(0)}${isTransfer ? "/" : "*"}${polynomialAt(1)}`;
}

const NAME =
  /^[A-Za-z]\w* *= *(?:1[x×*]\d+|\d+[x×*]1)? *\n\s*(?:\d+[x*]\d+ \w+ (?:row|column) vector\s*)?/;
const COLUMNS = /^ *Columns? \d+(?: (?:through|to|and) \d+)?:? *$/gm;
const COMMON_FACTOR = /^([\d.]+e[+-]\d+) +\* *\n/;

/** A name, perhaps a common factor, and blocks of columns. */
function displayed(text: string, { note }: Settings): Form | undefined {
  if (!NAME.test(text) && !/^Columns \d/.test(text) && !COMMON_FACTOR.test(text)) return undefined;
  const body = text.replace(NAME, "");
  const factor = COMMON_FACTOR.exec(body)?.[1];
  const blocks = body.replace(COMMON_FACTOR, "").split(COLUMNS);
  if (blocks.some((block) => /[^\s\d.eij/+-]|[+-] (?![\d.e+-]*[ij])/.test(block))) return undefined;
  const entries = blocks.flatMap((block) =>
    block.trim() === "" ? [] : vectorOf(block.trim().split(/\n\s*/), false),
  );
  if (entries.length < 2) return undefined;
  if (isRoundedAway(entries[0]))
    throw new InputError(
      `the first coefficient is shown as ${quoted(entries[0])}, ${ROUNDED_AWAY}`,
    );
  if (factor && !entries.some(isRoundedAway))
    note(`the factor ${factor} leaves the small coefficients few digits; ${REMEDY}`);
  noteRoundedAway(entries, note);
  return list(factor ? entries.map((entry) => `${factor}*(${entry})`) : entries);
}

const REMEDY = "for all the digits, print with format long e";
const ROUNDED_AWAY = `which is how MATLAB shows a small number that is rounded away, and not a true 0; ${REMEDY}`;

/** With the 4 or 15 decimals of `format short` and `format long`. */
function isRoundedAway(entry: string): boolean {
  return /^-?0\.0000(?:0{11})?(?:[+-]0\.0000(?:0{11})?i)?$/.test(entry);
}

export function noteRoundedAway(entries: readonly string[], note: Settings["note"]): void {
  const k = entries.findIndex(isRoundedAway);
  if (k >= 0)
    note(`coefficient ${k + 1} is read as 0, but is shown as ${entries[k]}, ${ROUNDED_AWAY}`);
}
