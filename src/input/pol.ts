import { InputError } from "../errors.js";
import { type Exact, exact, fromParts, parseDecimal } from "../number/exact.js";
import { fromChebyshev, fromSecular, mandelbrot } from "../polynomial/bases.js";
import { fromAscending, fromTerms, type Polynomial } from "../polynomial/polynomial.js";
import { quoted } from "./place.js";
import {
  keywordHeader,
  legacyHeader,
  type PolHeader,
  wholeNumberIn,
  type Word,
} from "./pol-header.js";

/** The words of a file after its keyword entries, without comments. */
class Words {
  private readonly words: Generator<Word, undefined>;
  private upcoming: Word | undefined;

  constructor(lines: readonly string[], first: number) {
    this.words = (function* (): Generator<Word, undefined> {
      for (let k = first; k < lines.length; k++) {
        for (const text of lines[k].split(/\s+/)) if (text !== "") yield { text, line: k + 1 };
      }
    })();
    this.upcoming = this.words.next().value;
  }

  get isAtEnd(): boolean {
    return this.upcoming === undefined;
  }

  next(what: string): Word {
    const word = this.upcoming;
    if (word === undefined) throw new InputError(`the file ends where ${what} should be`);
    this.upcoming = this.words.next().value;
    return word;
  }
}

/** A file in MPSolve's format, with the number of digits that it declares as known, or 0. */
export function readPol(text: string): { polynomial: Polynomial; precision: number } {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => (line.includes("!") ? line.slice(0, line.indexOf("!")) : line));
  const entries: Word[] = [];
  let first = 0;
  for (
    ;
    first < lines.length && (lines[first].includes(";") || lines[first].trim() === "");
    first++
  ) {
    for (const entry of lines[first].split(";").slice(0, -1))
      if (entry.trim() !== "") entries.push({ text: entry, line: first + 1 });
  }
  const words = new Words(lines, first);
  const header =
    entries.length > 0 ? keywordHeader(entries) : legacyHeader((what) => words.next(what));
  if (entries.length === 0 && header.isSparse) words.next("the number of terms");
  return { polynomial: readBody(header, words), precision: header.precision };
}

function readBody(header: PolHeader, words: Words): Polynomial {
  const { basis, degree } = header;
  if (basis === "mandelbrot") return mandelbrotOfDegree(degree);
  if (basis === "secular") {
    const [weights, nodes]: Exact[][] = [[], []];
    for (let k = 1; k <= degree; k++) {
      weights.push(readValue(header, words, `weight ${k} of ${degree}`));
      nodes.push(readValue(header, words, `node ${k} of ${degree}`));
    }
    return fromSecular(weights, nodes);
  }
  const series = header.isSparse ? readSparse(header, words) : readDense(header, words);
  return basis === "chebyshev" ? fromChebyshev(series) : series;
}

function mandelbrotOfDegree(degree: number): Polynomial {
  if ((degree & (degree + 1)) === 0) return mandelbrot(degree);
  throw new InputError(
    `a "u" file stands for a Mandelbrot polynomial, whose degree is 2^k - 1, not ${degree}`,
  );
}

/** As in MPSolve, anything after the last coefficient is ignored. */
function readDense(header: PolHeader, words: Words): Polynomial {
  const values: Exact[] = [];
  for (let k = 0; k <= header.degree; k++)
    values.push(readValue(header, words, `the coefficient of power ${k}`));
  return fromAscending(values);
}

function readSparse(header: PolHeader, words: Words): Polynomial {
  const terms = new Map<number, Exact>();
  while (!words.isAtEnd) {
    const word = words.next("an exponent");
    const power = wholeNumberIn(word, "an exponent");
    if (power > header.degree)
      throw new InputError(
        `line ${word.line}: the exponent ${power} is above the declared degree, ${header.degree}`,
      );
    if (terms.has(power))
      throw new InputError(`line ${word.line}: the exponent ${power} is given twice`);
    terms.set(power, readValue(header, words, `the coefficient of power ${power}`));
  }
  return fromTerms([...terms.keys()], [...terms.values()]);
}

function readValue(header: PolHeader, words: Words, what: string): Exact {
  const re = readReal(header, words, what);
  return header.isComplex
    ? fromParts(re, readReal(header, words, `the imaginary part of ${what}`))
    : re;
}

function readReal({ hasSplitFractions }: PolHeader, words: Words, what: string): Exact {
  const { text, line } = words.next(what);
  const parts = hasSplitFractions
    ? [text, words.next(`the denominator of ${what}`).text]
    : text.split("/");
  const [top, bottom] = [
    parseDecimal(parts[0]),
    parts.length > 1 ? parseDecimal(parts[1]) : exact(1n),
  ];
  if (!top || !bottom || bottom.re === 0n || parts.length > 2) {
    throw new InputError(`line ${line}: ${what} must be a number, not ${quoted(parts.join("/"))}`);
  }
  return exact(top.re * bottom.denominator, 0n, top.denominator * bottom.re);
}
