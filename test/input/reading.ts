import type { Input, ReadOptions } from "../../src/input/input.js";
import { expanded } from "../../src/input/expanded.js";
import { readWith } from "../../src/input/reader.js";
import { splitQuoted } from "../../src/input/table/csv.js";
import { lowestTerms } from "../../src/number/exact.js";
import { expand } from "../../src/polynomial/arithmetic.js";
import { type Polynomial, termOf } from "../../src/polynomial/polynomial.js";

export const read = (input: Input, options: ReadOptions = {}) =>
  expanded(readWith(input, options, splitQuoted));

/** Each nonzero coefficient in lowest terms, by power: "-9/2", or "1,2" for 1 + 2i. */
export function termsIn(f: Polynomial): Record<number, string> {
  return Object.fromEntries(
    f.powers.map((power, t) => {
      const { re, im, denominator } = lowestTerms(termOf(f, t));
      return [power, `${re}${im ? `,${im}` : ""}${denominator > 1n ? `/${denominator}` : ""}`];
    }),
  );
}

export const termsOf = (input: Input, options: ReadOptions = {}) =>
  termsIn(expand(read(input, options).factors));

export function notesOf(input: Input, options: ReadOptions = {}): string {
  const notes: string[] = [];
  read(input, { ...options, onNote: (note) => notes.push(note) });
  return notes.join("\n");
}

/** 2x³ − 4.5x + 1.25. */
export const CUBIC = { 3: "2", 1: "-9/2", 0: "5/4" };

/** (1 + 2i) x² − 3i x + 4.5. */
export const COMPLEX = { 2: "1,2", 1: "0,-3", 0: "9/2" };
