import { InvalidArgumentError } from "commander";
import { InputError } from "../src/errors.js";

/**
 * "-x^2 + 1" and "-1, 0, 1" are inputs. The only short options are -h and -V, so any other word with
 * one leading minus gets a space in front, which hides it from the option parser.
 */
export function protectNegativeInputs(words: readonly string[]): string[] {
  return words.map((word) =>
    /^-[^-]/.test(word) && word !== "-h" && word !== "-V" ? ` ${word}` : word,
  );
}

/** The word as it was typed. */
export function unprotected(word: string): string {
  return word.replace(/^ (?=-)/, "");
}

/** -v and -digits=30 would parse, but only -x or -z alone is meant as a polynomial. */
export function refuseStrayOption(words: readonly string[]): void {
  const stray = words
    .map(unprotected)
    .find((word) => /^[-–—][A-Za-z]+(?:=?\d+)?$|^[–—]-?[a-z]{2}/.test(word));
  if (stray === undefined || (words.length === 1 && /^-[xzst]$/.test(stray))) return;
  throw new InputError(
    `unknown option '${stray.slice(0, 40)}'; options start with two hyphens, as --help lists them, and as a polynomial this is written "0 ${stray.slice(0, 40)}"`,
  );
}

/** Only the syntax is checked here. The library checks the range. */
export function numberArgument(word: string): number {
  const value = Number(word);
  if (word.trim() === "" || Number.isNaN(value))
    throw new InvalidArgumentError("It must be a number.");
  return value;
}

export function numbersArgument(word: string): number[] {
  return word
    .trim()
    .split(/\s*,\s*|\s+/)
    .map(numberArgument);
}
