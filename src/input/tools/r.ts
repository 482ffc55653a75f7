import { InputError } from "../../errors.js";
import { list, type Recogniser } from "../form.js";
import { wordsOf } from "../list.js";
import { callIn } from "./call.js";

const LINE_NUMBER = /^ *\[(\d+)\] +(?=[^\s*+/^])/gm;

/** R's `polyroot` starts with the constant term. A vector alone does not say what it is for. */
export const r: Recogniser = (text, { note, ascending }, inner) => {
  const call = callIn(text, /^(?:polyroot|polynomial)$/);
  if (call) {
    const operand = call.operands.at(0) ?? [...call.keywords.values()][0];
    const isReversed = callIn(operand, /^rev$/)?.operands.at(0);
    const entries = vectorIn(isReversed ?? operand.replace(/^z *= */, ""));
    const form = entries ? list(entries) : inner(isReversed ?? operand);
    return form.kind === "list"
      ? { ...form, order: isReversed ? "descending" : "ascending" }
      : form;
  }
  const entries = vectorIn(text) ?? printedVector(text);
  if (entries && ascending === undefined)
    note(
      "this vector of R's is read with the highest power first; if it is for polyroot, which starts with the constant term, give --ascending",
    );
  return entries && list(entries);
};

function vectorIn(text: string): string[] | undefined {
  const call = callIn(text, /^c$/);
  if (call === undefined || call.operands.length + call.keywords.size < 2) return undefined;
  if (call.keywords.size > 0) throw new InputError("this vector has names; give its numbers alone");
  return call.operands.map((entry) => entry.replace(/(?<=\d)L$/, ""));
}

/** Each line opens with the place of its first entry, as in `[1]`. */
function printedVector(text: string): string[] | undefined {
  if (!text.startsWith("[1] ")) return undefined;
  const entries: string[] = [];
  for (const line of text.split(/\n\s*/)) {
    const [match] = line.matchAll(LINE_NUMBER) as Iterable<RegExpExecArray | undefined>;
    if (match === undefined) return undefined;
    if (Number(match[1]) !== entries.length + 1)
      throw new InputError(
        `the line that opens with [${match[1]}] follows ${entries.length} entries; give one whole vector`,
      );
    for (const word of wordsOf(line.slice(match[0].length))) entries.push(word);
  }
  return entries.length > 1 && !entries.some((entry) => /^[-+*]$/.test(entry))
    ? entries
    : undefined;
}
