import { InputError } from "../errors.js";
import {
  type Exact,
  exact,
  parseDecimal,
  columnsOf,
  fromScientificParts,
  parseScientific,
  type Scientific,
  valueOf,
} from "../number/exact.js";
import { bigintsOf } from "../number/integer.js";
import { ONE, X } from "../polynomial/arithmetic.js";
import {
  degreeOf,
  fromNumerators,
  fromTerms,
  fromTermwise,
  type Polynomial,
} from "../polynomial/polynomial.js";
import { secularFractions } from "../polynomial/ring.js";
import { quoted } from "./place.js";
import { keywordHeader, legacyHeader, type PolHeader, wholeNumberIn } from "./pol-header.js";
import { Words } from "./pol-words.js";
import { isKnown, type Steps, type Value } from "./steps.js";
import { withPlainSigns } from "./text.js";

/** A file in MPSolve's format. In the Chebyshev basis, the term in x^k stands for T_k. */
export function readPol(
  text: string,
  steps: Steps,
  note: (note: string) => void,
): { value: Value; isChebyshev: boolean } {
  const words = new Words(withPlainSigns(text));
  const keyed = keywordHeader(words.keywords());
  const header = keyed ?? legacyHeader((what) => words.next(() => what));
  if (!keyed && header.isSparse) words.next(() => "the number of terms");
  const f = readBody(header, words, steps);
  if (!words.isAtEnd) {
    const { line } = words.next(() => "");
    note(
      `the file goes on at line ${line}, after the last coefficient that degree ${header.degree} calls for; the rest is ignored`,
    );
  }
  if (header.basis !== "secular" && isKnown(f) && degreeOf(f) >= 0 && degreeOf(f) < header.degree)
    note(
      `the file declares degree ${header.degree}, but its coefficients give degree ${degreeOf(f)}`,
    );
  if (header.precision > 0) {
    note(
      `the file declares ${header.precision} digits of precision; its coefficients are taken as exact, as written`,
    );
  }
  return { value: f, isChebyshev: header.basis === "chebyshev" };
}

function readBody(header: PolHeader, words: Words, steps: Steps): Value {
  const { basis, degree } = header;
  if (basis === "mandelbrot") return mandelbrot(degree, steps);
  if (basis === "secular") {
    const [weights, nodes]: Exact[][] = [[], []];
    for (let k = 1; k <= degree; k++) {
      weights.push(valueOf(readValue(header, words, () => `weight ${k} of ${degree}`)));
      nodes.push(valueOf(readValue(header, words, () => `node ${k} of ${degree}`)));
    }
    return steps.secular(secularFractions(weights, nodes));
  }
  return header.isSparse ? readSparse(header, words) : readDense(header, words);
}

/** p_0 = 1, and p_(k+1) = x p_k² + 1. */
function mandelbrot(degree: number, steps: Steps): Value {
  if ((degree & (degree + 1)) !== 0)
    throw new InputError(
      `a "u" file stands for a Mandelbrot polynomial, whose degree is 2^k - 1, not ${degree}`,
    );
  if (degree === 0) return ONE;
  const half = mandelbrot(degree >> 1, steps);
  return steps.sum([steps.product([X, steps.power(half, 2)]), ONE]);
}

/** As in MPSolve, anything after the last coefficient is ignored. */
function readDense(header: PolHeader, words: Words): Polynomial {
  // Held as columns: an object for each coefficient would keep the garbage collector busy.
  const count = header.degree + 1;
  const isPlain = !header.isComplex && !header.hasSplitFractions;
  const re = isPlain ? bigintsOf(words.takeShortIntegers(count)) : [];
  const [powers, im] = [new Array<number>(re.length), new Array<bigint>(re.length).fill(0n)];
  for (let t = 0; t < powers.length; t++) powers[t] = t;
  if (re.length === count) return fromNumerators(powers, re, im);

  const [tens, denominators] = [powers.slice().fill(0), re.slice().fill(1n)];
  const what = (): string => `the coefficient of power ${re.length}`;
  while (re.length < count) {
    const value = readValue(header, words, what);
    powers.push(re.length);
    re.push(value.mantissa.re);
    im.push(value.mantissa.im);
    denominators.push(value.mantissa.denominator);
    tens.push(value.tens);
  }
  return fromTermwise({ powers, mantissas: { re, im }, tens, denominators });
}

function readSparse(header: PolHeader, words: Words): Polynomial {
  const terms = new Map<number, Scientific>();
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
  return fromTerms([...terms.keys()], ...columnsOf([...terms.values()]));
}

function readValue(header: PolHeader, words: Words, what: () => string): Scientific {
  if (!header.isComplex) return readReal(header, words, what);
  const part = (name: string) => () =>
    `the ${name} part of ${what()}${words.isAtEnd ? " (the header does not say Real)" : ""}`;
  return fromScientificParts(
    readReal(header, words, part("real")),
    readReal(header, words, part("imaginary")),
  );
}

function readReal(header: PolHeader, words: Words, what: () => string): Scientific {
  const { hasSplitFractions, isSparse, degree } = header;
  const { text, line } = words.next(what);
  const whole = hasSplitFractions ? undefined : parseScientific(text, isSparse ? 0 : degree);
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
  return { mantissa: exact(top.re * bottom.denominator, 0n, top.denominator * bottom.re), tens: 0 };
}
