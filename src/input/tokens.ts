import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import { type Exact, exact, parseDecimal } from "../number/exact.js";
import { errorAt, quoted } from "./place.js";
import { withPlainSigns } from "./text.js";

type Meaning = { readonly text: string } & (
  | { readonly kind: "number" | "superscript"; readonly value: Exact }
  | { readonly kind: "name" | "symbol" | "fraction" | "end" }
);

export type Token = Meaning & {
  /** Where it starts in the source. */
  readonly at: number;
  readonly startsLine: boolean;
};

/** A pattern, and what a match of it means: nothing, if it is only spacing. */
type Rule = readonly [pattern: RegExp, meaning: (match: RegExpExecArray) => Meaning | undefined];

const symbol = (text: string): Meaning => ({ kind: "symbol", text });
const name = (text: string): Meaning => ({ kind: "name", text });

function numeric(kind: "number" | "superscript", text: string, numeral: string): Meaning {
  return { kind, text, value: parseDecimal(numeral) ?? exact(0n) };
}

function ratio(text: string, top: string, bottom: string): Meaning {
  return { kind: "number", text, value: exact(BigInt(top), 0n, BigInt(bottom)) };
}

const GREEK =
  "alpha|beta|gamma|delta|(?:var)?epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|(?:var)?phi|chi|psi|omega";

/** The first that matches applies. A pattern is compiled when first tried, so rare ones come last. */
const RULES: readonly Rule[] = [
  // 2d+1 is a sum. Fortran's exponent comes after a decimal point, or with a leading zero or no sign.
  [
    /((?:\d+\.\d*|\.\d+)[dD][+-]\d+|\d+[dD][+-]0\d+)|(\d+\.?\d*|\.\d+)(?:`[\d.`]*)?((?:[eE]|\*\^)[+-]?\d+|[dD]\d+)?/y,
    ([text, fortran, digits, exponent = ""]) =>
      numeric("number", text, fortran ?? digits + exponent),
  ],
  [
    /(?:np|numpy|c?math|Math|sp|sympy|mp|mpmath|(?:scipy\.)?special)\.([A-Za-z]\w*)/y,
    ([, text]) => name(/^(PI|E)$/.test(text) ? text.toLowerCase() : text),
  ],
  [/[A-Za-z_]\w*(?![\w{\u00c0-\uffff])/y, ([text]) => name(text)],
  [/\*\*|\.\^/y, () => symbol("^")],
  [/[-+*/^()[\]]|\.[*/]|==?|\}|\{(?!\})/y, ([text]) => symbol(text[text.length - 1])],
  [/(?:[.,;][\s$]*(?:\\[\])]\s*)?)?$/y, () => ({ kind: "end", text: "" })],
  [/,|!(?![!=])/y, ([text]) => symbol(text)],
  [
    /[⁺⁻]?[⁰¹²³⁴-⁹]+/y,
    ([text]) => numeric("superscript", text, withPlainSigns(text.normalize("NFKC"))),
  ],
  [
    /[¼-¾⅐-⅞]/y,
    ([text]) => ratio(text, ...(text.normalize("NFKC").split("⁄") as [string, string])),
  ],
  [/π/y, () => name("pi")],
  [
    /(?:(?!π)[\p{Lu}\p{Ll}\p{Lo}_])(?:(?!π)[\p{Lu}\p{Ll}\p{Lo}\d_₀-₉]){0,99}(?:(?<=_)\{\w+\})?/uy,
    ([text]) => name(text.normalize("NFKC").replace(/[{}]/g, "")),
  ],
  [
    /\$+(?!\d)|(?<!&)&(?=\s*(?:[-+=\\]|$))|(?<=(?:=|\\\\)\s{0,20})&|(?<=\S)~+(?=\S)|\{\}|\\[\\,;:! ()[\]]|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![a-z])/y,
    () => undefined,
  ],
  [/\\(?:cdot|times|ast)(?![a-z])/y, () => symbol("*")],
  [/\\div(?![a-z])/y, () => symbol("/")],
  [/\\[dt]?frac ?(\d) ?([1-9])/y, ([text, top, bottom]) => ratio(text, top, bottom)],
  [/\\[dt]?frac(?![a-z])/y, ([text]) => ({ kind: "fraction", text })],
  [/\\(?:mathrm|mathit|operatorname)\{([A-Za-z]\w*)\}/y, ([, text]) => name(text)],
  [
    new RegExp(
      String.raw`\\(${GREEK}|Gamma|exp|log|ln|sqrt|min|max|(?:arc)?(?:sin|cos|tan|cot)h?|sec|csc)(?![a-z])`,
      "y",
    ),
    ([, text]) => name(text),
  ],
];

/** Two of them end a line in TeX. */
const BACKSLASH = 92;

/** Reads the tokens of a text one at a time; after the last, each call gives an "end". */
export function tokenizer(source: string, start: number): () => Token {
  const text = withPlainSigns(source);
  let position = start;
  let count = 0;

  const meaningHere = (): Meaning | undefined => {
    for (const [pattern, meaning] of RULES) {
      pattern.lastIndex = position;
      const match = pattern.exec(text);
      if (match === null) continue;
      position = pattern.lastIndex;
      return meaning(match);
    }
    throw strayAt(source, position);
  };

  return () => {
    checkLimit("tokens", ++count);
    for (let startsLine = false; ;) {
      for (; text.charCodeAt(position) <= 32; position++) startsLine ||= text[position] === "\n";
      const at = position;
      startsLine ||= text.charCodeAt(at) === BACKSLASH && text.charCodeAt(at + 1) === BACKSLASH;
      const meaning = meaningHere();
      if (meaning) return Object.assign(meaning, { at, startsLine });
    }
  };
}

export const CLOSING: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };

/** The names that somewhere have no bracket after them, and so are not functions. */
export function bareNamesIn(text: string, start: number = 0): Set<string> {
  const [names, next] = [new Set<string>(), tokenizer(text, start)];
  try {
    for (let token = next(), after = next(); token.kind !== "end"; token = after, after = next())
      if (token.kind === "name" && !CLOSING[after.text]) names.add(token.text);
  } catch (error) {
    // The rest is no expression. If it has to be one, the parser says so.
    if (!(error instanceof InputError)) throw error;
  }
  return names;
}

export function strayAt(text: string, at: number): Error {
  const [stray] = /^(?:\\[a-z]+|[^])/iu.exec(text.slice(at, at + 40)) ?? [""];
  const remedy = stray === "," ? "; write decimals with a point, and no thousands separators" : "";
  return errorAt(text, at, `${quoted(stray)} has no meaning in an expression${remedy}`);
}

/** Where d is a name, 0.5d-1 is as likely a difference as a number. */
export function refuseAsExponent(text: string, letter: string): void {
  const mantissa = /[dD]/.test(letter) ? String.raw`\.\d*` : String.raw`\d\.?`;
  const found = new RegExp(String.raw`${mantissa}${letter}[+-]\d`).exec(withPlainSigns(text));
  if (found === null) return;
  throw errorAt(
    text,
    found.index + found[0].length - 3,
    `this ${letter} may be the name or start an exponent; put a * before it, or write the number another way`,
  );
}
