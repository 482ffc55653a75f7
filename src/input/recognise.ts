// Decides what form an input has. Each form is looked for on purpose, and an expression comes last.
import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import { expression, type Form, list, type Recogniser, type Settings } from "./form.js";
import type { InputFile } from "./input.js";
import { expressionsIn } from "./lines.js";
import { printedList } from "./list.js";
import { hasOnlyArguments } from "./functions.js";
import { appliesBuiltIn } from "./named.js";
import { inStatedOrder } from "./order.js";
import { quoted } from "./place.js";
import { opensWithDefinition } from "./statements.js";
import { isTable } from "./table/rows.js";
import { readTable } from "./table/table.js";
import { commentsIn, withoutComments, withPlainSigns } from "./text.js";
import { assigned } from "./tools/call.js";
import { drawn, refuseDrawing } from "./tools/drawn.js";
import { isPureFunction, mathematica } from "./tools/mathematica.js";
import { matlab } from "./tools/matlab.js";
import { matrices } from "./tools/matrix.js";
import { python } from "./tools/python.js";
import { r } from "./tools/r.js";
import { statementOfSession } from "./tools/session.js";
import { trendline } from "./tools/spreadsheet.js";
import { sympy } from "./tools/sympy.js";
import { checkNumbering, refuseListArithmetic, typed } from "./tools/typed.js";

const lists: Recogniser = (text, { decimalComma }) => {
  const entries = printedList(assigned(text), decimalComma);
  return entries && list(entries);
};

const RECOGNISERS = [matrices, python, r, lists, matlab, mathematica, sympy, trendline, typed];

/** Every tool's text has one of these signs, or is drawn on several lines. */
const MAY_BE_A_TOOLS = /[([{#=:>↦\n]/;

const ASCENDING_COMMANDS =
  /(?<!Reverse ?[[@] ?)CoefficientList(?!.*Reverse)|\w*(?:olynomial|P)\.polyfit|(?:convert\(\)|Polynomial.*)\.coef\b|\bcoef\(/g;

/** Each level reads the text again, and no tool nests its wrappers this deep. */
const MOST_DEPTH = 12;

export function isFile(input: unknown): input is InputFile {
  const { name, text } = (input ?? {}) as Partial<Record<keyof InputFile, unknown>>;
  return typeof name === "string" && typeof text === "string";
}

export function isList(input: unknown): input is ArrayLike<unknown> {
  return Array.isArray(input) || (ArrayBuffer.isView(input) && "length" in input);
}

function toolsForm(given: string, settings: Settings, depth: number): Form | undefined {
  if (!MAY_BE_A_TOOLS.test(given)) return undefined;
  if (depth > MOST_DEPTH) checkLimit("nesting", Infinity);
  const inner = (part: string): Form => toolsForm(part, settings, depth + 1) ?? expression(part);
  const text = given.trim();
  for (const recogniser of RECOGNISERS) {
    const form = recogniser(text, settings, inner);
    if (form) return form;
  }
  return drawn(given, settings, inner);
}

/** The commas of `sum(…)` and the semicolons between definitions make no table. A title such as `n = 3` may. */
function isTabular(given: string, ending: string): boolean {
  const text = given.trim();
  if (appliesBuiltIn(text) && (!text.includes("\n") || text.includes("^"))) return false;
  const hasDefinitions = opensWithDefinition(text) && /[;\n]/.test(text) && !/^sep=/i.test(text);
  const hasLineOfNumbers = (): boolean => /^[^a-z\n]+$/im.test(text);
  if (hasDefinitions && !hasLineOfNumbers()) return false;
  const isSheet = (ending === "csv" || ending === "tsv") && /\n|^"?\p{L}{3,}"?$/u.test(text);
  return isSheet || isTable(given);
}

/** The form of a text with plain line ends, which is neither JSON nor a .pol file. */
export function formOf(text: string, ending: string, settings: Settings): Form {
  const comments = isPureFunction(text) ? [] : commentsIn(text);
  const content = comments.length > 0 ? withoutComments(text) : text;
  const whole = withPlainSigns(content);
  const plain = statementOfSession(whole, settings.note);
  // A command such as CoefficientList tells the order of what it printed.
  const remarks =
    plain === whole ? comments : [...comments, ...(whole.match(ASCENDING_COMMANDS) ?? [])];
  if (plain.trim() === "") throw new InputError("the input holds nothing but comments");
  const ofTool = toolsForm(plain, settings, 0);
  if (ofTool === undefined && !hasOnlyArguments(plain.trim()) && isTabular(plain, ending)) {
    refuseListArithmetic(plain);
    return readTable(plain === whole ? withPlainSigns(text) : plain, remarks, settings);
  }
  const form = ofTool ?? expressionsIn(plain === whole ? content : plain, settings);
  if (form.kind === "list") return inStatedOrder(form, remarks, settings);
  if (form.kind === "expression") {
    refuseDrawing(withPlainSigns(form.text));
    checkNumbering(form.text, settings.note);
    const dropped = comments.find((comment) => /\d/.test(comment) && !/\p{L}{2}/u.test(comment));
    if (dropped) settings.note(`${quoted(dropped.trim())} is ignored as a comment`);
  }
  return form;
}
