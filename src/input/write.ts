import { BigComplex } from "../number/big-complex.js";
import { numerals } from "../number/decimal-text.js";
import { digitsOf, type Exact, exact } from "../number/exact.js";
import { exactText } from "../number/exact-text.js";
import { type Factor, type Polynomial, termOf } from "../polynomial/polynomial.js";

/** A polynomial as it was written: a product of powers, some of which may be constants. */
export interface Written {
  readonly factors: readonly Factor[];
  /** The divisor, if it divides by the unknown. */
  readonly below?: readonly Factor[];
  readonly unknown: string;
}

function shortNumeral(top: bigint, bottom: bigint): string {
  const value = exact(top, 0n, bottom);
  const text = digitsOf(top) + digitsOf(bottom) < 30_000 ? exactText(value) : undefined;
  if (text !== undefined && text.length <= 26) return text;
  const { re } = numerals(BigComplex.fromExact(value, 80), 12);
  return re.replace(/(?=e)|$/, "…").replace(/^(-?\d+)…/, "$1.0…");
}

function coefficientText({ re, im, denominator }: Exact): string {
  const part = (n: bigint): string =>
    shortNumeral(n, denominator).replace(/\d+\/\d+/, (fraction) => `(${fraction})`);
  if (im === 0n) return part(re);
  const imaginary = `${part(im)}i`.replace(/^(-?)1i/, "$1i");
  return re === 0n ? imaginary : `(${signedSum([part(re), imaginary])})`;
}

function signedSum(terms: readonly string[]): string {
  return terms
    .map((term, t) => (t === 0 ? term : term.startsWith("-") ? `- ${term.slice(1)}` : `+ ${term}`))
    .join(" ");
}

/** The texts of `count` things, or of as many as `ends` at each end. */
function atEnds(count: number, ends: number, text: (index: number) => string): string[] {
  if (count <= 2 * ends + 1) return Array.from({ length: count }, (_, k) => text(k));
  const few = (from: number): string[] => Array.from({ length: ends }, (_, k) => text(from + k));
  return [...few(0), "…", ...few(count - ends)];
}

function sumText(f: Polynomial, unknown: string, ends: number): string {
  const terms = atEnds(f.powers.length, ends, (k) => {
    const t = f.powers.length - 1 - k;
    const text = coefficientText(termOf(f, t));
    const coefficient = unknown === "e" ? text.replaceAll("e", "E") : text;
    if (f.powers[t] === 0) return coefficient;
    const power = f.powers[t] === 1 ? unknown : `${unknown}^${f.powers[t]}`;
    if (coefficient === "1" || coefficient === "-1") return coefficient.slice(0, -1) + power;
    const isPlain = /^[^deDE]$/.test(unknown) && !/[ie]/.test(coefficient);
    return `${coefficient}${isPlain ? "" : " "}${power}`;
  });
  return signedSum(terms) || "0";
}

function productText({ factors, unknown }: Written, ends: number): string {
  const factorText = ({ base, multiplicity }: Factor, isFirst: boolean): string => {
    const text = sumText(base, unknown, ends);
    const isBare =
      text === unknown ||
      (multiplicity === 1 && /^\([^()]*\)$/.test(text)) ||
      (isFirst && multiplicity === 1 && (factors.length === 1 || base.powers.length === 1));
    return `${isBare ? text : `(${text})`}${multiplicity === 1 ? "" : `^${multiplicity}`}`;
  };
  const texts = atEnds(factors.length, ends, (k) => factorText(factors[k], k === 0));
  return texts.join(" ").replace(/^-1 (?=[(a-z])/i, "-");
}

/** Some factors alone, in a few words. */
export function factorsText(factors: readonly Factor[], unknown: string): string {
  return productText({ factors, unknown }, 2);
}

/** A line or so, with … for the terms and digits left out. With no …, it reads back as the same polynomial. */
export function abridgedText(written: Written): string {
  const { unknown, below } = written;
  const ends = written.factors.length > 2 ? 2 : 3;
  const above = productText(written, ends);
  if (!below?.length) return `${unknown === "p" ? "f" : "p"}(${unknown}) = ${above}`;
  const sides = [above, productText({ factors: below, unknown }, ends)];
  const bracketed = sides.map((side) => (side.includes(" ") ? `(${side})` : side));
  return `${unknown === "f" ? "g" : "f"}(${unknown}) = ${bracketed.join(" / ")}`;
}
