import { InputError } from "../errors.js";
import { checkLimit, metered } from "../limits.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import type { Program } from "../polynomial/program.js";
import { type Form, list, type Settings } from "./form.js";
import { basisOf, checkBasis, givenValue, valueOfList } from "./from-list.js";
import type { Input, ReadOptions } from "./input.js";
import { type Problem, readJson } from "./json.js";
import { printable, quoted, within } from "./place.js";
import { readPol } from "./pol.js";
import { formOf, isFile, isList } from "./recognise.js";
import { parseStatements } from "./statements.js";
import { isKnown, Steps, type Value } from "./steps.js";
import { endingOf, withPlainLines } from "./text.js";
import { Compiler } from "./to-program.js";
import { unknownOf } from "./unknown.js";

/** An input as it was given, with nothing multiplied out. */
export interface Given {
  readonly program: Program;
  readonly unknown: string;
  /** The expression that it was, without what a tool printed round it. */
  readonly text?: string;
  /** Whether it has a power such as z^-1, as a filter does. */
  readonly hasNegativePowers?: boolean;
  /** What a JSON object sets for itself. */
  readonly options?: Problem["options"];
}

interface Options extends ReadOptions {
  /** A name that stands for some terms in the unknown. */
  readonly parameter?: { readonly name: string; readonly terms: Polynomial };
}

export function mayHaveQuotedCells(input: Input): boolean {
  const text = isFile(input) ? input.text : input;
  return typeof text === "string" && text.includes('"');
}

export function settingsFrom(
  { ascending, decimalComma = false, onNote }: ReadOptions,
  splitQuoted: Settings["splitQuoted"],
): Settings {
  return { ascending, decimalComma, note: onNote ?? (() => undefined), splitQuoted };
}

/** Reads any input. `splitQuoted` may be left out unless it `mayHaveQuotedCells`. */
export function readWith(
  input: Input,
  options: Options,
  splitQuoted?: Settings["splitQuoted"],
): Given {
  checkBasis(options);
  return metered(() => readAny(input, options, splitQuoted));
}

function readAny(
  input: unknown,
  options: ReadOptions,
  splitQuoted: Settings["splitQuoted"],
): Given {
  if (isList(input)) return readForm(list(input), options);
  if (typeof input === "string") return readText(input, "", options, splitQuoted);
  if (isFile(input)) {
    return within(
      () => printable(input.name),
      () => readText(input.text, endingOf(input.name), options, splitQuoted),
    );
  }
  throw new InputError(
    "the input must be a string, a list of coefficients, or a file as { name, text }",
  );
}

const LOOKS_LIKE_POL =
  /^(?:!|[dsu][rc][iqf]\s+\d|(?:[a-z]+\s*(?:=\s*\d+\s*)?;\s*){0,9}degree\s*=\s*\d+\s*;)/i;
const LOOKS_LIKE_JSON = /^(?:\{\s*"|\[\s*\{\s*"|\[[^"#]*"|"[^"\n]*"\s*$)/;

/** The ending of a name settles the format if it can, and otherwise the text does. */
export function formatOf(text: string, ending: string): "pol" | "json" | "text" {
  const start = text.trimStart();
  if (ending === "pol" || LOOKS_LIKE_POL.test(start)) return "pol";
  return ending.endsWith("json") || ending === "jsonl" || LOOKS_LIKE_JSON.test(start)
    ? "json"
    : "text";
}

function readText(
  given: string,
  ending: string,
  options: ReadOptions,
  splitQuoted: Settings["splitQuoted"],
): Given {
  checkLimit("fileSize", given.length);
  const text = withPlainLines(given);
  if (text.trim() === "")
    throw new InputError('the input is empty; give an expression such as "x^2 - 2"');
  const settings = settingsFrom(options, splitQuoted);
  switch (formatOf(text, ending)) {
    case "pol": {
      const steps = new Steps();
      const { value, isChebyshev } = readPol(text, steps, settings.note);
      if (!isKnown(value) && options.basis !== undefined)
        throw new InputError("this file has a form of its own; leave out --basis");
      const series = isChebyshev ? ({ basis: "chebyshev", argument: "x" } as const) : undefined;
      const whole = isKnown(value)
        ? basisOf({ series }, degreeOf(value), steps, options)(value)
        : value;
      return { program: steps.programOf(whole), unknown: "x" };
    }
    case "json": {
      const { input, options: own } = readJson(text);
      return { ...readAny(input, { ...options, ...own }, splitQuoted), options: own };
    }
    case "text":
      return readForm(formOf(text, ending, settings), options);
  }
}

const NO_VALUES: ReadonlyMap<string, Value> = new Map();

function valuesOf({ set, parameter }: Options, steps: Steps): ReadonlyMap<string, Value> {
  if (parameter) return new Map([...valuesOf({ set }, steps), [parameter.name, parameter.terms]]);
  if (set === undefined) return NO_VALUES;
  if (typeof set !== "object" || set === null || Array.isArray(set))
    throw new InputError('"set" must be an object of names and values, such as { k: 2 }');
  return new Map(
    Object.entries(set).map(([name, value]) => [
      name.normalize("NFKC"),
      within(
        () => `the value of ${quoted(name)}`,
        () => givenValue(value, steps),
      ),
    ]),
  );
}

function readForm(form: Form, options: ReadOptions): Given {
  const steps = new Steps();
  const given = valuesOf(options, steps);
  if (form.kind === "several") {
    throw new InputError(
      `this holds ${form.members.length} polynomials, on as many lines; give one at a time, or give the file to the command, which solves them as a batch`,
    );
  }
  if (form.kind === "list") {
    for (const name of given.keys()) {
      if (
        !Array.from(form.entries).some((entry) => typeof entry === "string" && entry.includes(name))
      )
        throw new InputError(`${quoted(name)} is given a value, but is not in the input`);
    }
    return { program: steps.programOf(valueOfList(form, steps, given, options)), unknown: "x" };
  }
  if (options.basis !== undefined)
    throw new InputError(
      "a basis is for a list or a table; in an expression, write chebyshevT(n, x) and its like",
    );
  const { text } = form;
  const { note } = settingsFrom(options, undefined);
  const statements = parseStatements(text, new Set(given.keys()), note);
  const unknown = unknownOf(statements, text, note);
  if (unknown === undefined)
    note("this is read as one number, since it has no unknown; put commas between coefficients");
  const compiler = new Compiler(text, steps, {
    unknown,
    given,
    definitions: statements.definitions,
  });
  const program = steps.programOf(compiler.sum(statements.body));
  return { program, unknown: unknown ?? "x", text, hasNegativePowers: compiler.hasNegativePowers };
}
