import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import { quoted } from "./place.js";

export interface PolHeader {
  degree: number;
  basis: "monomial" | "chebyshev" | "secular" | "mandelbrot";
  isSparse: boolean;
  isComplex: boolean;
  /** The legacy form writes a rational as a numerator and a denominator. */
  hasSplitFractions: boolean;
  /** How many digits of each coefficient are known; 0 if all are. */
  precision: number;
}

/** A word of the file, with its line for messages. */
export interface Word {
  readonly text: string;
  readonly line: number;
}

export function wholeNumberIn({ text, line }: Word, what: string): number {
  if (/^\+?\d+$/.test(text)) return Number(text);
  throw new InputError(`line ${line}: ${what} must be a whole number, not ${quoted(text)}`);
}

const FLAGS: Record<string, Partial<PolHeader> | undefined> = {
  monomial: { basis: "monomial" },
  chebyshev: { basis: "chebyshev" },
  secular: { basis: "secular" },
  dense: { isSparse: false },
  sparse: { isSparse: true },
  real: { isComplex: false },
  complex: { isComplex: true },
  integer: {},
  rational: {},
  floatingpoint: {},
};

/** Reads the `Key;` and `Key=value;` entries of the keyword form; undefined if there are none. */
export function keywordHeader(entries: Iterable<Word>): PolHeader | undefined {
  const header: PolHeader = {
    degree: -1,
    basis: "monomial",
    isSparse: false,
    isComplex: true,
    hasSplitFractions: false,
    precision: 0,
  };
  let isEmpty = true;
  for (const { text, line } of entries) {
    isEmpty = false;
    const [key, value = ""] = text.split("=", 2).map((part) => part.trim().toLowerCase());
    if (key === "degree" || key === "precision")
      header[key] = wholeNumberIn({ text: value, line }, `the ${key}`);
    else if (Object.hasOwn(FLAGS, key)) Object.assign(header, FLAGS[key]);
    else
      throw new InputError(`line ${line}: ${quoted(text.trim())} is not a key of the .pol format`);
  }
  if (isEmpty) return undefined;
  if (header.degree < 0)
    throw new InputError("the header has no degree; add a line such as Degree=3;");
  checkLimit("degree", header.degree);
  return header;
}

/** Reads the three words of the legacy form: a code such as `dri`, the precision and the degree. */
export function legacyHeader(next: (what: string) => Word): PolHeader {
  const { text, line } = next("a header");
  const code = text.toLowerCase();
  if (!/^[dsu][rc][iqf]$/.test(code)) {
    throw new InputError(
      `line ${line}: expected a header such as "Degree=3;" or "dri 0 3", but found ${quoted(text)}`,
    );
  }
  const [precision, degree] = ["the precision", "the degree"].map((what) =>
    wholeNumberIn(next(what), what),
  );
  checkLimit("degree", degree);
  const basis = code[0] === "u" ? "mandelbrot" : "monomial";
  return {
    degree,
    basis,
    isSparse: code[0] === "s",
    isComplex: code[1] === "c",
    hasSplitFractions: code[2] === "q",
    precision,
  };
}
