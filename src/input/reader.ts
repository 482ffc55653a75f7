import { InputError } from "../errors.js";
import { checkLimit, metered } from "../limits.js";
import { degreeOf, type Polynomial, type Product } from "../polynomial/polynomial.js";
import { fromCoefficients } from "./coefficients.js";
import { type Problem, readJson } from "./json.js";
import { printedList } from "./list.js";
import { printable, within } from "./place.js";
import { readPol } from "./pol.js";
import type { Input, InputFile, ReadOptions } from "./input.js";
import { isTable, type TableSettings } from "./table/rows.js";
import { readTable } from "./table/table.js";
import { endingOf, withoutComments, withPlainLines, withPlainSigns } from "./text.js";
import { readExpression, type Written } from "./to-polynomial.js";

export interface Reading extends Written {
  /** The factors that have roots. A nonzero constant is the empty product. */
  readonly product: Product;
  /** What a JSON object sets for itself. */
  readonly options?: Problem["options"];
}

export function mayHaveQuotedCells(input: Input): boolean {
  const text = isFile(input) ? input.text : input;
  return typeof text === "string" && text.includes('"');
}

/** Reads any input. `splitQuoted` may be left out unless it `mayHaveQuotedCells`. */
export function readWith(
  input: Input,
  { ascending = false, decimalComma = false, onNote }: ReadOptions,
  splitQuoted?: TableSettings["splitQuoted"],
): Reading {
  const settings = { ascending, decimalComma, note: onNote ?? (() => undefined), splitQuoted };
  const { factors, unknown, options } = metered(() => readAny(input, settings));
  if (factors.some(({ base }) => degreeOf(base) < 0))
    throw new InputError("the polynomial is zero, so every number is a root");
  return { factors, unknown, options, product: factors.filter(({ base }) => degreeOf(base) > 0) };
}

type Found = Omit<Reading, "product">;

function whole(base: Polynomial): Found {
  return { factors: [{ base, multiplicity: 1 }], unknown: "x" };
}

function readAny(input: unknown, settings: TableSettings): Found {
  if (Array.isArray(input) || (ArrayBuffer.isView(input) && "length" in input))
    return whole(fromCoefficients(input as ArrayLike<unknown>, settings.ascending));
  if (typeof input === "string") return readText(input, "", settings);
  if (isFile(input)) {
    return within(
      () => printable(input.name),
      () => readText(input.text, endingOf(input.name), settings),
    );
  }
  throw new InputError(
    "the input must be a string, a list of coefficients, or a file as { name, text }",
  );
}

function isFile(input: unknown): input is InputFile {
  const { name, text } = (input ?? {}) as Partial<Record<keyof InputFile, unknown>>;
  return typeof name === "string" && typeof text === "string";
}

const LOOKS_LIKE_POL =
  /^(?:!|[dsu][rc][iqf]\s+\d|(?:[a-z]+\s*(?:=\s*\d+\s*)?;\s*){0,9}degree\s*=\s*\d+\s*;)/i;
const LOOKS_LIKE_JSON = /^(?:\{\s*"|\[\s*\{\s*"|\[[^"#]*"|"[^"\n]*"\s*$)/;

/** The ending of a name settles the format if it can, and otherwise the text does. */
function readText(given: string, ending: string, settings: TableSettings): Found {
  checkLimit("fileSize", given.length);
  const text = withPlainLines(given);
  const start = text.trimStart();
  if (start === "")
    throw new InputError('the input is empty; give an expression such as "x^2 - 2"');
  if (ending === "pol" || LOOKS_LIKE_POL.test(start)) return whole(readPol(text, settings.note));
  if (ending.endsWith("json") || ending === "jsonl" || LOOKS_LIKE_JSON.test(start)) {
    const { input, options } = readJson(text);
    const { ascending = settings.ascending } = options;
    return { ...readAny(input, { ...settings, ascending }), options };
  }
  const content = withoutComments(text);
  const plain = withPlainSigns(content);
  const list = printedList(plain, settings.decimalComma);
  if (list) return readAny(list, settings);
  const isSheet = (ending === "csv" || ending === "tsv") && plain.trim().includes("\n");
  if (isSheet || isTable(plain)) return whole(readTable(withPlainSigns(text), settings));
  return readExpression(content, settings.note);
}
