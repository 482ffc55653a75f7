import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { isFormula, isNumeric, refuseMixedCommas, wordsOf } from "../list.js";
import { occurrences, withoutComments } from "../text.js";
import { namesTwoColumns } from "./labels.js";

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly string[];
}

export interface TableSettings {
  readonly ascending: boolean;
  readonly decimalComma: boolean;
  readonly note: (note: string) => void;
  /** Passed in, since loading a CSV parser takes longer than a small solve. */
  readonly splitQuoted?: (text: string, delimiter: string) => string[][];
}

const SEPARATORS = ["\t", ";", ",", " "];

/** A header is looked for in this much of a text. */
const HEAD = 10_000;

/** The separator that makes some line near the top a header. */
function separatorOfHeader(text: string): string | undefined {
  for (const line of text.slice(0, HEAD).split("\n", 100).slice(0, -1)) {
    if (!/[a-z]/i.test(line) || isNumeric(line)) continue;
    const separator = SEPARATORS.find((sign) => namesTwoColumns(line.split(sign)));
    if (separator) return separator;
  }
  return undefined;
}

/** The last line that is more than separators, and the text before it. */
function lastLineOf(text: string): [line: string, before: string] {
  let end = text.length;
  while (end > 0 && ' \t\n,;#"'.includes(text[end - 1])) end--;
  const start = text.lastIndexOf("\n", end - 1) + 1;
  const lineEnd = text.indexOf("\n", end);
  return [text.slice(start, lineEnd < 0 ? undefined : lineEnd).trim(), text.slice(0, start)];
}

/** Whether a text without comments is a table or a bare list, and not an expression. */
export function isTable(text: string): boolean {
  const [last, before] = lastLineOf(text);
  if (before !== "" && separatorOfHeader(text)) return true;
  if (isFormula(last)) return false;
  if (/[,;]\s*\S|"|[\d.]\s+\.?\d/.test(text)) return true;
  const words = wordsOf(last);
  return words.every(isNumeric) && (words.length > 1 || isNumeric(lastLineOf(before)[0]));
}

/** A title may hold any sign, so without a header the last line decides. */
function separatorOf(text: string, decimalComma: boolean): string {
  const named = separatorOfHeader(text);
  if (named) return named;
  const line = lastLineOf(text)[0].replace(/"[^"]*"/g, "0");
  if (line.includes(";")) return ";";
  if (/[^,\s] *\t/.test(line)) return "\t";
  if (/,\s/.test(line)) {
    if (decimalComma) return ", ";
    refuseMixedCommas(line);
    return ",";
  }
  if (/[\d.ij):] +[-+(]?\.?\d/.test(line)) return " ";
  if (!decimalComma && !text.trim().includes("\n")) refuseMixedCommas(line);
  if (text.includes('"')) return decimalComma && !/"[^",]*,\d+"/.test(text) ? ";" : ",";
  return decimalComma ? ";" : ",";
}

/** NumPy writes a header as a comment. Any other comment leaves a mark, so as not to be an empty row. */
function uncommented(comment: string): string {
  return namesTwoColumns(comment.split(/[\s,;]+/, 100)) ? comment : "#";
}

/** The rows of a table, with their cells trimmed, and the sign that separated those. */
export function rowsOf(given: string, settings: TableSettings): [rows: Row[], separator: string] {
  const declared = /^"?sep=(.)"?\n/i.exec(given);
  const whole = withoutComments(declared ? `#${given}` : given, uncommented);
  let text = whole.trimEnd();
  if (text.indexOf(";") === text.length - 1) text = text.slice(0, -1);
  const separator = declared?.[1] ?? separatorOf(text, settings.decimalComma);
  // A last tab is not padding: an empty cell follows it.
  if (separator === "\t" && /^ *\t/.test(whole.slice(text.length))) text += "\t";
  checkLimit("tokens", occurrences(text, separator === " " ? "\n" : `\n${separator[0]}`));
  const rows = recordsOf(text, separator, settings).map((cells, k) => ({
    number: k + 1,
    cells: cells.map((cell) => cell.trim()),
  }));
  // Empty rows at the end are ignored, but "" is how a single column shows a missing value.
  if (text.endsWith('\n""') && rows.every(({ cells }) => cells.length === 1))
    throw new InputError(`row ${rows.length}: it is empty; write 0 there, or remove the row`);
  return [rows.filter(({ cells }) => cells.length > 1 || cells[0] !== "#"), separator];
}

/** Without quotes a record is a line, and splitting that is many times quicker than parsing it. */
function recordsOf(text: string, separator: string, { splitQuoted }: TableSettings): string[][] {
  if (splitQuoted && text.includes('"')) {
    const lines =
      separator === " " ? text.split("\n").map((line) => wordsOf(line).join(" ")) : [text];
    return splitQuoted(lines.join("\n"), separator);
  }
  let cells = 0;
  return text.split("\n").map((line) => {
    const record = separator === " " ? wordsOf(line) : line.split(separator);
    checkLimit("tokens", (cells += record.length));
    return record;
  });
}
