import { InputError } from "../errors.js";
import { degreeOf, type Factor, type Product } from "../polynomial/polynomial.js";
import { type Coefficient, fromCoefficients } from "./coefficients.js";
import { readJson } from "./json.js";
import { splitList } from "./list.js";
import { within } from "./place.js";
import { readPol } from "./pol.js";
import { factorsOfExpression } from "./to-polynomial.js";

/** The contents of a file. Its name gives the format by its ending, and appears in messages. */
export interface InputFile {
  readonly name: string;
  readonly text: string;
}

/** An expression or a list as text, coefficients with the highest power first, or a file. */
export type Input = string | ArrayLike<Coefficient> | InputFile;

export interface ReadOptions {
  /** A list starts with the constant term. */
  readonly ascending?: boolean;
  /** Told of anything about the input that the user should know. */
  readonly onNote?: (note: string) => void;
}

/** The exact polynomial that an input stands for. A nonzero constant is the empty product. */
export function readInput(input: Input, options: ReadOptions = {}): Product {
  const factors = factorsOf(input, options);
  if (factors.some(({ base }) => degreeOf(base) < 0)) {
    throw new InputError("the polynomial is zero, so every number is a root");
  }
  return factors.filter(({ base }) => degreeOf(base) > 0);
}

function factorsOf(input: unknown, options: ReadOptions): Factor[] {
  if (typeof input === "string") return factorsOfText(input, "", options);
  if (isFile(input)) {
    const ending = /\.(\w+)$/.exec(input.name)?.[1].toLowerCase() ?? "";
    return within(
      () => input.name,
      () => factorsOfText(input.text, ending, options),
    );
  }
  if (Array.isArray(input) || (ArrayBuffer.isView(input) && "length" in input)) {
    return [
      {
        base: fromCoefficients(input as ArrayLike<unknown>, options.ascending ?? false),
        multiplicity: 1,
      },
    ];
  }
  throw new InputError(
    "the input must be a string, a list of coefficients, or a file as { name, text }",
  );
}

function isFile(input: unknown): input is InputFile {
  const { name, text } = (input ?? {}) as Partial<Record<keyof InputFile, unknown>>;
  return typeof name === "string" && typeof text === "string";
}

const LOOKS_LIKE_POL = /^(?:!|[dsu][rc][iqf]\s+\d|[a-z]{4,}\s*(?:=\s*\d+\s*)?;)/i;

function factorsOfText(given: string, ending: string, options: ReadOptions): Factor[] {
  const text = given.replace(/^\uFEFF/, "");
  const start = text.trimStart();
  if (start === "")
    throw new InputError('the input is empty; give an expression such as "x^2 - 2"');
  if (ending === "pol" || LOOKS_LIKE_POL.test(start)) {
    const { polynomial, precision } = readPol(text);
    if (precision > 0) {
      options.onNote?.(
        `the file declares ${precision} digits of precision; its coefficients are taken as exact, as written`,
      );
    }
    return [{ base: polynomial, multiplicity: 1 }];
  }
  const list =
    ending === "json" || /^\[[^]*["{]/.test(start) ? readJson(text).input : splitList(text);
  return list ? factorsOf(list, options) : factorsOfExpression(text);
}
