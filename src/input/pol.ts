import { InputError } from "../errors.js";
import { type Exact, exact, fromParts, parseDecimal } from "../number/exact.js";
import { fromChebyshev, fromSecular, mandelbrot } from "../polynomial/bases.js";
import {
  degreeOf,
  fromAscending,
  fromNumerators,
  fromTerms,
  type Polynomial,
} from "../polynomial/polynomial.js";
import { quoted } from "./place.js";
import {
  keywordHeader,
  legacyHeader,
  type PolHeader,
  wholeNumberIn,
  type Word,
} from "./pol-header.js";
import { withPlainSigns } from "./text.js";

const [NEWLINE, SPACE, COMMENT] = ["\n", " ", "!"].map((sign) => sign.charCodeAt(0));

/** Reads the words of a file one at a time, without comments. */
class Words {
  private position: number = 0;
  private line: number = 1;

  constructor(private readonly text: string) {}

  /** Moves to the next word, if there is one. */
  get isAtEnd(): boolean {
    const { text } = this;
    for (; this.position < text.length; this.position++) {
      const code = text.charCodeAt(this.position);
      if (code === NEWLINE) this.line++;
      else if (code === COMMENT) this.position = this.lineEnd() - 1;
      else if (code > SPACE) return false;
    }
    return true;
  }

  next(what: () => string): Word {
    if (this.isAtEnd) throw new InputError(`the file ends where ${what()} should be`);
    const { text, position, line } = this;
    let end = position;
    while (text.charCodeAt(end) > SPACE && text.charCodeAt(end) !== COMMENT) end++;
    this.position = end;
    return { text: text.slice(position, end), line };
  }

  /** The `Key;` entries that open the file, if any do. */
  *keywords(): Generator<Word> {
    while (!this.isAtEnd) {
      const [rest] = this.text.slice(this.position, this.lineEnd()).split("!", 1);
      if (!rest.includes(";")) return;
      for (const [text] of rest.slice(0, rest.lastIndexOf(";")).matchAll(/[^;\s][^;]*/g))
        yield { text, line: this.line };
      this.position += rest.lastIndexOf(";") + 1;
      // MPSolve ignores words after the last ";" of a line. Numbers there are kept.
      if (!/^[\s+.-]*\d/.test(rest.slice(rest.lastIndexOf(";") + 1)))
        this.position = this.lineEnd();
    }
  }

  private lineEnd(): number {
    const end = this.text.indexOf("\n", this.position);
    return end < 0 ? this.text.length : end;
  }
}

/** A file in MPSolve's format. */
export function readPol(text: string, note: (note: string) => void): Polynomial {
  const words = new Words(withPlainSigns(text));
  const keyed = keywordHeader(words.keywords());
  const header = keyed ?? legacyHeader((what) => words.next(() => what));
  if (!keyed && header.isSparse) words.next(() => "the number of terms");
  const f = readBody(header, words);
  if (!words.isAtEnd) {
    const { line } = words.next(() => "");
    note(
      `the file goes on at line ${line}, after the last coefficient that degree ${header.degree} calls for; the rest is ignored`,
    );
  }
  if (header.basis !== "secular" && degreeOf(f) >= 0 && degreeOf(f) < header.degree)
    note(
      `the file declares degree ${header.degree}, but its coefficients give degree ${degreeOf(f)}`,
    );
  if (header.precision > 0) {
    note(
      `the file declares ${header.precision} digits of precision; its coefficients are taken as exact, as written`,
    );
  }
  return f;
}

function readBody(header: PolHeader, words: Words): Polynomial {
  const { basis, degree } = header;
  if (basis === "mandelbrot") return mandelbrotOfDegree(degree);
  if (basis === "secular") {
    const [weights, nodes]: Exact[][] = [[], []];
    for (let k = 1; k <= degree; k++) {
      weights.push(readValue(header, words, () => `weight ${k} of ${degree}`));
      nodes.push(readValue(header, words, () => `node ${k} of ${degree}`));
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
  // Held as columns: an object for each coefficient would keep the garbage collector busy.
  const [re, im, denominators]: bigint[][] = [[], [], []];
  const what = (): string => `the coefficient of power ${re.length}`;
  while (re.length <= header.degree) {
    const value = readValue(header, words, what);
    re.push(value.re);
    im.push(value.im);
    denominators.push(value.denominator);
  }
  const powers = re.map((_, k) => k);
  return denominators.every((denominator) => denominator === 1n)
    ? fromNumerators(powers, re, im)
    : fromAscending(powers.map((k) => exact(re[k], im[k], denominators[k])));
}

function readSparse(header: PolHeader, words: Words): Polynomial {
  const terms = new Map<number, Exact>();
  while (!words.isAtEnd) {
    const word = words.next(() => "an exponent");
    const power = wholeNumberIn(word, "an exponent");
    if (power > header.degree)
      throw new InputError(
        `line ${word.line}: the exponent ${power} is above the declared degree, ${header.degree}`,
      );
    if (terms.has(power))
      throw new InputError(`line ${word.line}: the exponent ${power} is given twice`);
    terms.set(
      power,
      readValue(header, words, () => `the coefficient of power ${power}`),
    );
  }
  return fromTerms([...terms.keys()], [...terms.values()]);
}

function readValue(header: PolHeader, words: Words, what: () => string): Exact {
  if (!header.isComplex) return readReal(header, words, what);
  const part = (name: string) => () =>
    `the ${name} part of ${what()}${words.isAtEnd ? " (the header does not say Real)" : ""}`;
  return fromParts(
    readReal(header, words, part("real")),
    readReal(header, words, part("imaginary")),
  );
}

function readReal({ hasSplitFractions }: PolHeader, words: Words, what: () => string): Exact {
  const { text, line } = words.next(what);
  const whole = hasSplitFractions ? undefined : parseDecimal(text);
  if (whole) return whole;
  const parts = hasSplitFractions
    ? [text, words.next(() => `the denominator of ${what()}`).text]
    : text.split("/", 3);
  const [top, bottom] = parts.map(parseDecimal);
  if (!top || !bottom || bottom.re === 0n || parts.length > 2) {
    throw new InputError(
      `line ${line}: ${what()} must be a number, not ${quoted(parts.join("/"))}`,
    );
  }
  return exact(top.re * bottom.denominator, 0n, top.denominator * bottom.re);
}
