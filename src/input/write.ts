import { BigComplex } from "../number/big-complex.js";
import { numeral, numerals } from "../number/decimal-text.js";
import { digitsOf, type Exact, exact, lowestTerms } from "../number/exact.js";
import { bitLength, powerOfTen } from "../number/integer.js";
import { type Factor, type Polynomial, termOf } from "../polynomial/polynomial.js";

/** A polynomial as it was written: a product of powers, some of which may be constants. */
export interface Written {
  readonly factors: readonly Factor[];
  /** The divisor, if it divides by the unknown. */
  readonly below?: readonly Factor[];
  readonly unknown: string;
}

/** How much of a polynomial is written out. */
interface Extent {
  /** Terms or factors at each end. */
  readonly ends: number;
  readonly numeral: (top: bigint, bottom: bigint) => string;
}

/** A decimal where there is one, and otherwise a fraction. */
function exactNumeral(top: bigint, bottom: bigint): string {
  const { re, denominator } = lowestTerms(exact(top, 0n, bottom));
  const places = bitLength(denominator);
  const scale = powerOfTen(places);
  if (scale % denominator !== 0n) return `${re}/${denominator}`;
  return numeral(re * (scale / denominator), -places, "trim");
}

function shortNumeral(top: bigint, bottom: bigint): string {
  const text = digitsOf(top) + digitsOf(bottom) < 30_000 ? exactNumeral(top, bottom) : undefined;
  if (text !== undefined && text.length <= 26) return text;
  const { re } = numerals(BigComplex.fromExact(exact(top, 0n, bottom), 80), 12);
  return re.replace(/(?=e)|$/, "…").replace(/^(-?\d+)…/, "$1.0…");
}

function coefficientText({ re, im, denominator }: Exact, extent: Extent): string {
  const part = (n: bigint): string =>
    extent.numeral(n, denominator).replace(/\d+\/\d+/, (fraction) => `(${fraction})`);
  if (im === 0n) return part(re);
  const imaginary = `${part(im)}i`.replace(/^(-?)1i/, "$1i");
  return re === 0n ? imaginary : `(${signedSum([part(re), imaginary])})`;
}

function signedSum(terms: readonly string[]): string {
  return terms
    .map((term, t) => (t === 0 ? term : term.startsWith("-") ? `- ${term.slice(1)}` : `+ ${term}`))
    .join(" ");
}

/** The texts of the first and last few of `count` things. */
function atEnds(count: number, { ends }: Extent, text: (index: number) => string): string[] {
  if (count <= 2 * ends + 1) return Array.from({ length: count }, (_, k) => text(k));
  const few = (from: number): string[] => Array.from({ length: ends }, (_, k) => text(from + k));
  return [...few(0), "…", ...few(count - ends)];
}

function sumText(f: Polynomial, unknown: string, extent: Extent): string {
  const terms = atEnds(f.powers.length, extent, (k) => {
    const t = f.powers.length - 1 - k;
    const text = coefficientText(termOf(f, t), extent);
    const coefficient = unknown === "e" ? text.replaceAll("e", "E") : text;
    if (f.powers[t] === 0) return coefficient;
    const power = f.powers[t] === 1 ? unknown : `${unknown}^${f.powers[t]}`;
    if (coefficient === "1" || coefficient === "-1") return coefficient.slice(0, -1) + power;
    const isPlain = /^[^deDE]$/.test(unknown) && !/[ie]/.test(coefficient);
    return `${coefficient}${isPlain ? "" : " "}${power}`;
  });
  return signedSum(terms) || "0";
}

function productText({ factors, unknown }: Written, extent: Extent): string {
  const factorText = ({ base, multiplicity }: Factor, isFirst: boolean): string => {
    const text = sumText(base, unknown, extent);
    const isBare =
      text === unknown ||
      (multiplicity === 1 && /^\([^()]*\)$/.test(text)) ||
      (isFirst && multiplicity === 1 && (factors.length === 1 || base.powers.length === 1));
    return `${isBare ? text : `(${text})`}${multiplicity === 1 ? "" : `^${multiplicity}`}`;
  };
  const texts = atEnds(factors.length, extent, (k) => factorText(factors[k], k === 0));
  return texts.join(" ").replace(/^-1 (?=[(a-z])/i, "-");
}

function equationText(written: Written, extent: Extent): string {
  const { unknown, below } = written;
  const above = productText(written, extent);
  if (!below?.length) return `${unknown === "p" ? "f" : "p"}(${unknown}) = ${above}`;
  const sides = [above, productText({ factors: below, unknown }, extent)];
  const bracketed = sides.map((side) => (side.includes(" ") ? `(${side})` : side));
  return `${unknown === "f" ? "g" : "f"}(${unknown}) = ${bracketed.join(" / ")}`;
}

/** A text that reads back as the same polynomial. */
export function fullText(written: Written): string {
  return equationText(written, { ends: Infinity, numeral: exactNumeral });
}

/** Some factors alone, in a few words. */
export function factorsText(factors: readonly Factor[], unknown: string): string {
  return productText({ factors, unknown }, { ends: 2, numeral: shortNumeral });
}

/** The same in a line or so, with … for the terms and digits left out. */
export function abridgedText(written: Written): string {
  return equationText(written, { ends: written.factors.length > 2 ? 2 : 3, numeral: shortNumeral });
}
