import { InputError } from "../errors.js";
import { checkLimit, limits } from "../limits.js";
import { quoted } from "./place.js";
import { occurrences, withPlainSigns } from "./text.js";

/** Whether a cell is shaped like a number, well formed or not. */
export function isNumeric(cell: string): boolean {
  return /^[-+( ]*(?:[.,]?\d[-+\d.,/*^`eEdDijI() ]*|[ij]\)?)$/.test(cell);
}

/** A power of a name or of a bracket, a multiple of x, or LaTeX: none of them is in a list. */
export function isFormula(text: string): boolean {
  return /[a-z)] ?(?:\^|\*\*|[⁰¹²³⁴-⁹])|\\|\d ?\*?[xz]\b|\b[xz] ?[-+] ?\d/i.test(text);
}

/** MATLAB prints 1 + 2i with spaces, and NumPy pads 1. +2.j with them. */
const SPACED_IMAGINARY = /(?<=[\d.]) +([+-]) +(?=[\d.]*(?:e[+-]?\d+)?\*?[ij])/gi;
const PADDED_IMAGINARY = /(?<=[\d.]) +(?=[+-]\d+\.\d*(?:e[+-]\d+)? *j)/g;

/** Splits at white space, but not inside a complex number. */
export function wordsOf(text: string): string[] {
  const split = (whole: string): string[] => {
    const words = whole.trim().split(/\s+/, limits.tokens + 1);
    checkLimit("tokens", words.length);
    return words;
  };
  if (!/[ij]/i.test(text)) return split(text);
  const joined = text.replace(SPACED_IMAGINARY, "$1");
  // In [1 -2.j 3] the imaginary number is an entry of its own. NumPy gives every entry both parts.
  const padded = split(joined.replace(PADDED_IMAGINARY, ""));
  return padded.every((word) => /[\d.][+-].*j$/.test(word)) ? padded : split(joined);
}

const MIXED_COMMAS =
  /(?<![\d.,])[+-]?\d{1,3},\d{3}(?![\d.])|(?<![\d.,])\d+,\d+(?=, [+-]?\d+,\d)|\d,0\d+/;

/** In "1,5, 2,5" and "1,000, 2" some commas separate numbers, and some seem to lie inside them. */
export function refuseMixedCommas(line: string): void {
  const pattern = line.includes(", ") ? MIXED_COMMAS : /\d,0\d+/;
  const mixed = pattern.exec(line);
  if (mixed === null) return;
  throw new InputError(
    `the comma in ${quoted(mixed[0])} may lie inside a number; give --decimal-comma if it is a decimal comma, or else write every number without one, and a space after each comma`,
  );
}

function entriesOf(row: string, decimalComma: boolean): string[] {
  if (decimalComma) return wordsOf(row.replace(/,(?=\d)/g, ".").replaceAll(",", " "));
  if (!row.includes(",")) return wordsOf(row);
  refuseMixedCommas(row);
  const entries = row.split(",").map((entry) => entry.trim());
  return entries.at(-1) === "" ? entries.slice(0, -1) : entries;
}

/** The entries of one row or of one column. */
export function vectorOf(rows: readonly string[], decimalComma: boolean): string[] {
  const matrix = rows.map((row) => entriesOf(row, decimalComma));
  if (matrix.length === 1 || matrix.every((row) => row.length === 1)) return matrix.flat();
  throw matrixError();
}

export function matrixError(): InputError {
  return new InputError(
    "this is a matrix, and not a polynomial. For its eigenvalues, give its characteristic polynomial; for a polynomial a row, give a .csv or .jsonl file; for one list, give one row or one column, with complex numbers as 1+2i, and --decimal-comma if its commas are decimal",
  );
}

/** What stands inside `[…]'`, `{…}` or a tuple. */
function insideBrackets(text: string): string | undefined {
  const rest = text.replace(/\.?'$/, "");
  const [pair, inside] = [rest[0] + rest.slice(-1), rest.slice(1, -1)];
  const isTuple = pair === "()" && inside.includes(",") && !/^[^(]*\)/.test(inside);
  return pair === "[]" || pair === "{}" || isTuple ? inside.trim() : undefined;
}

/** In MATLAB a line end starts a new row. NumPy only wraps lines that are nearly 75 characters long. */
function isBlock(inside: string): boolean {
  if (inside.length > 2000 || /[;]|,\s*\n/.test(inside)) return false;
  const lines = inside.split("\n");
  const widths = lines.map((line) => line.trim().split(/[\s,]+/).length);
  const isSquare = widths.every((width) => width === lines.length);
  return lines.length > 2 && isSquare && lines[0].length < 50;
}

function bracketed(inside: string, decimalComma: boolean): string[] | undefined {
  if (isFormula(inside)) return undefined;
  // MATLAB's ... continues a line. NumPy's stands between the first three entries and the last three.
  const plain = inside
    .replace(/\.\.\.[ \t]*\n/g, " ")
    .replace(/(?<=[A-Za-z]{2})\[([^[\]]*)\]/g, "($1)")
    .replace(/np\.[a-z]+\d+\(([^()]*)\)|'([^']*)'/g, "$1$2");
  const isNested = /^[[{]/.test(plain) && /[\]}]$/.test(plain);
  const rows = isNested
    ? plain.slice(1, -1).split(/[\]}][\s,]*[[{]/)
    : plain.replace(/;$/, "").split(isBlock(plain) ? "\n" : ";");
  if (rows.some((row) => /[[\]{}]/.test(row))) return undefined;
  const entries = inside === "" ? [] : vectorOf(rows, decimalComma);
  const beforeDots = inside.includes("...") && entriesOf(inside.split("...", 1)[0], false).length;
  if (entries.includes("...") || (beforeDots === 3 && entries.length === 6)) {
    throw new InputError(
      'the list was printed with "..." in place of some entries; print all of it, as with tolist()',
    );
  }
  return entries;
}

/** The entries of a list in brackets; undefined if the text is not one. */
export function printedList(given: string, decimalComma: boolean): string[] | undefined {
  const text = given.trim();
  checkLimit("tokens", occurrences(text, ",;["));
  const inside = insideBrackets(text);
  return inside === undefined ? undefined : bracketed(inside, decimalComma);
}

/** The entries of a list that is typed as an option; undefined if it is a single number. */
export function splitList(given: string): string[] | undefined {
  const text = withPlainSigns(given);
  const entries = printedList(text, false) ?? entriesOf(text, false);
  return entries.length > 1 && !text.includes(",") && !entries.every(isNumeric)
    ? undefined
    : entries;
}
