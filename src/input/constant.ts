import { InputError } from "../errors.js";
import { metered } from "../limits.js";
import { type Exact, exact, parseDecimal } from "../number/exact.js";
import { degreeOf, termOf } from "../polynomial/polynomial.js";
import { parseStatement } from "./expression.js";
import { builtInNamed } from "./named.js";
import { quoted } from "./place.js";
import { isKnown, Steps, type Value } from "./steps.js";
import { Compiler, type Meanings } from "./to-program.js";

/** The value of a text that has no definitions, such as `sqrt(3)/2`. */
export function valueOfText(text: string, steps: Steps, meanings: Meanings = {}): Value {
  const { body } = parseStatement(text, 0, (name) => builtInNamed(name) !== undefined);
  return new Compiler(text, steps, meanings).sum(body);
}

/** A number such as `0.1`, `1/3` or `1.5-2i`. */
export function parseNumber(text: string): Exact {
  const plain = parseDecimal(text);
  if (plain) return plain;
  const value = metered(() => valueOfText(text, new Steps()));
  if (isKnown(value)) return degreeOf(value) < 0 ? exact(0n) : termOf(value, 0);
  throw new InputError(
    `${quoted(text)} is not an exact number; write it as a decimal or a fraction`,
  );
}
