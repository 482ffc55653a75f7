import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import type { Settings } from "../form.js";
import { isFormula, isNumeric, refuseMixedCommas, wordsOf } from "../list.js";
import { occurrences, withoutComments } from "../text.js";
import { familyIn, namesTwoColumns } from "./labels.js";
import type { Row } from "./records.js";

const SEPARATORS = ["\t", ";", ",", " "];

/** A header is looked for in this much of a text. */
const HEAD = 10_000;

/** The separator that makes some line near the top a header. */
export function separatorOfHeader(text: string): string | undefined {
  for (const line of text.slice(0, HEAD).split("\n", 100).slice(0, -1)) {
    if (!/[a-z]/i.test(line) || isNumeric(line)) continue;
    const separator = SEPARATORS.find((sign) => namesTwoColumns(line.split(sign)));
    // A sentence may have both words, and then has more words than the rows have cells.
    const isSentence =
      separator === " " && wordsOf(line).length > Math.max(2, wordsOf(lastLineOf(text)[0]).length);
    if (separator && !isSentence) return separator;
  }
  return undefined;
}

/** The last line that is more than separators, and the text before it. */
export function lastLineOf(text: string): [line: string, before: string] {
  let end = text.length;
  while (end > 0 && ' \t\n,;#"'.includes(text[end - 1])) end--;
  const start = text.lastIndexOf("\n", end - 1) + 1;
  const lineEnd = text.indexOf("\n", end);
  return [text.slice(start, lineEnd < 0 ? undefined : lineEnd).trim(), text.slice(0, start)];
}

/** A row such as `x^2;-3`, or the last line of a printed pandas Series. */
const TERM_AND_NUMBER = /^(?:"[^"]*"|[a-z](?:\^|\*\*)?[\d²³]*)[,;\t] *"?-?[\d.,]+"?$|\bdtype: \w+$/;

/** Whether a text without comments is a table or a bare list, and not an expression. */
export function isTable(text: string): boolean {
  const [last, before] = lastLineOf(text);
  if (before !== "" && separatorOfHeader(text)) return true;
  if (before !== "" && TERM_AND_NUMBER.test(last)) return true;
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
  const words = comment.trim().split(/[\s,;]+/, 100);
  const family = /[,;\t]/.test(comment) ? familyIn(words) : undefined;
  const arePowers = family?.kind === "powers" && !family.powers.includes(undefined);
  return arePowers || (words.length <= 4 && namesTwoColumns(words)) ? comment : "#";
}

/** Markdown's bars become tabs. A rule under a header becomes a comment, and a printed Series gets a header. */
function withoutFrame(text: string): string {
  const series = text.includes("dtype: ") ? text.search(/\n(?:Name: .*, )?dtype: \w+\s*$/) : -1;
  const framed = series < 0 ? text : `index value\n${text.slice(0, series)}`;
  if (!text.includes("---")) return framed;
  return framed
    .replace(/^[ |:+-]*---[ |:+-]*$/gm, "#")
    .replace(/^ *\|(.*)\| *$/gm, (_, cells: string) => cells.replaceAll("|", "\t"));
}

/** The rows of a table, with their cells trimmed, and the sign that separated those. */
export function rowsOf(given: string, settings: Settings): [rows: Row[], separator: string] {
  const declared = /^"?sep=(.)"?\n/i.exec(given);
  const whole = withoutComments(withoutFrame(declared ? `#${given}` : given), uncommented);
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
function recordsOf(text: string, separator: string, { splitQuoted }: Settings): string[][] {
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
