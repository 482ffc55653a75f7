import { NotPolynomialError } from "../errors.js";
import type { Product } from "../polynomial/polynomial.js";
import { dividesByUnknown, isExact } from "../polynomial/program.js";
import { exactValueOf } from "./coefficients.js";
import { expanded } from "./expanded.js";
import type { Input, ReadOptions } from "./input.js";
import { appliesBuiltIn } from "./named.js";
import { formatOf, readWith, settingsFrom } from "./reader.js";
import { formOf, isFile } from "./recognise.js";
import { statementsOf } from "./statements.js";
import { splitQuoted } from "./table/csv.js";
import { endingOf, withPlainLines } from "./text.js";

/** The exact polynomial that an input stands for. A nonzero constant is the empty product. */
export function readInput(input: Input, options: ReadOptions = {}): Product {
  const { product, below } = expanded(readWith(input, options, splitQuoted));
  if (below) throw new NotPolynomialError("this is not a polynomial: it divides by the unknown");
  return product;
}

/**
 * The text of an input that is one formula, but no polynomial with exact coefficients, with the
 * values of `set` filled in. Any other fault is left for the reading of it as a polynomial.
 */
export function formulaOf(
  input: Input,
  { set, decimalComma }: ReadOptions = {},
): string | undefined {
  const options = { set, decimalComma };
  let text: string | undefined;
  try {
    const given = readWith(input, options, splitQuoted);
    if (isExact(given.program) && !dividesByUnknown(given.program)) return undefined;
    text = given.text;
    if (
      text === undefined ||
      appliesBuiltIn(text) ||
      text.includes("!") ||
      statementsOf(text).length > 1
    )
      return undefined;
  } catch (error) {
    if (!(error instanceof NotPolynomialError)) return undefined;
    const [whole, ending] = isFile(input)
      ? [input.text, endingOf(input.name)]
      : [input as string, ""];
    if (typeof whole !== "string" || formatOf(whole, ending) !== "text") return undefined;
    const form = formOf(withPlainLines(whole), ending, settingsFrom(options, splitQuoted));
    if (form.kind !== "expression") return undefined;
    text = form.text;
  }
  const values = new Map(Object.entries(set ?? {}));
  if (values.size === 0) return text;
  return text.replace(/\d\.?[eEdD][+-]?\d|\\?(\p{L}[\p{L}\d_]*)/gu, (word, name: string = "") => {
    const value = values.get(name);
    if (value === undefined || typeof value === "string") return value ? `(${value})` : word;
    const { re, im, denominator } = exactValueOf(value);
    return `((${re} + ${im}*i)/${denominator})`;
  });
}
