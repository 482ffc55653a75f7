// Whether the lines of a text are one expression, or one each.
import { InputError } from "../errors.js";
import { partsOf } from "./brackets.js";
import { expression, type Form, type Settings } from "./form.js";
import { printedList } from "./list.js";
import { opensWithDefinition } from "./statements.js";
import { assigned } from "./tools/call.js";

/** The first and the last power of a line whose terms are plain, such as 3x^2. */
function endsOf(line: string): number[] {
  const terms = line.split(/(?<![eEdD^*(])[+-]/).filter((term) => term.trim() !== "");
  return [terms[0], terms[terms.length - 1]].map((term = "") => {
    const power = /(?:\^|\*\*)\{?(\d+)|([⁰¹²³⁴-⁹]+)/.exec(term);
    if (power) return Number((power[1] ?? power[2]).normalize("NFKC"));
    return /\p{L}/u.test(term.replace(/\d[eEdD][+-]?\d/, "")) ? 1 : 0;
  });
}

/** Whether a line's powers go on from those of the line above, in the same direction. */
function continues(above: string, line: string): boolean {
  const powers = [...endsOf(above), ...endsOf(line)];
  const direction = Math.sign(powers[2] - powers[1]);
  return direction !== 0 && [1, 3].every((k) => direction * (powers[k] - powers[k - 1]) >= 0);
}

const hasUnknown = (line: string): boolean =>
  /\p{L}/u.test(line.replace(/[\d.][eEdD][+-]?\d/g, ""));

export function expressionsIn(text: string, { note, decimalComma }: Settings): Form {
  const parts = text.includes("\n") ? partsOf(text, "\n") : undefined;
  const lines = (parts ?? [])
    .map((line, k) => ({ line, place: k + 1 }))
    .filter(({ line }) => line !== "");
  if (lines.length < 2) return expression(text);

  const listIn = (line: string): string[] | undefined => printedList(assigned(line), decimalComma);
  const isWhole = ({ line }: { line: string }, k: number): boolean =>
    (k === 0 || !/^[-+*/^=&\\$]/.test(line)) &&
    !/[-+*/^=,\\]$/.test(line) &&
    (hasUnknown(line) || !!listIn(line));
  // Definitions are followed by something to solve, which uses one of them.
  const names = lines
    .slice(0, 1000)
    .flatMap(({ line }) => (opensWithDefinition(line) ? (/^[\p{L}\d_]+/u.exec(line) ?? []) : []));
  const rest = (line: string): string[] =>
    line.replace(/^[^=]*=(?!= *0)/, "").match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
  const isProgram =
    names.length > 0 &&
    (new Set(names).size < names.length ||
      lines.some(({ line }) => rest(line).some((word) => names.includes(word) && word !== "x")));
  if (isProgram && !names.every((name) => name === "y")) return expression(text);
  if (lines.every(isWhole)) {
    const numberOf = (k: number): RegExp => new RegExp(String.raw`^\(?${k + 1}[.):] +`);
    if (lines.every(({ line }, k) => numberOf(k).test(line))) {
      note("the numbers that open the lines are ignored");
      lines.forEach((one, k) => (one.line = one.line.replace(numberOf(k), "")));
    }
    note(
      `the ${lines.length} lines are read as a polynomial each; to multiply them, end each but the last with *`,
    );
    return {
      kind: "several",
      members: lines.map(({ line, place }) => ({ place, form: expression(line) })),
    };
  }

  const joined = lines.flatMap(({ line }, k) =>
    k > 0 && /^[+-]/.test(line) && !/[-+*/^=\\]$/.test(lines[k - 1].line) ? [k] : [],
  );
  // No polynomial opens with a plus, and only the last line of a wrapped equation has its right side.
  const isWrapped =
    lines.slice(1).some(({ line }) => line.startsWith("+")) ||
    lines.findIndex(({ line }) => line.includes("=")) === lines.length - 1;
  const doubtful = joined.find(
    (k) =>
      !isWrapped &&
      /^-\S/.test(lines[k].line) &&
      hasUnknown(lines[k].line) &&
      !continues(lines[k - 1].line, lines[k].line),
  );
  if (doubtful !== undefined) {
    throw new InputError(
      `lines ${lines[doubtful - 1].place} and ${lines[doubtful].place} may be two polynomials, or one sum; for two, put each in brackets, and for one, move the sign to the end of the line above`,
    );
  }
  if (joined.length > 0)
    note(
      `the ${lines.length} lines are read as one sum, since line ${lines[joined[0]].place} opens with a sign`,
    );
  return expression(text);
}
