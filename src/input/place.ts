import { InputError } from "../errors.js";
import { occurrences } from "./text.js";

const CONTEXT = 30;

/** Text that cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ");
}

/** A piece of the user's text that is safe to put in a message: short, and free of control characters. */
export function quoted(text: string): string {
  return JSON.stringify(
    text.length > 2 * CONTEXT ? `${text.slice(0, 2 * CONTEXT)}…` : text,
  ).replace(/\p{C}/gu, "�");
}

/** An error that names a place in a text, and shows it on a second line. */
export function errorAt(
  text: string,
  position: number,
  message: string,
  Kind: typeof InputError = InputError,
): InputError {
  const lineStart = position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
  const lineEnd = text.includes("\n", position) ? text.indexOf("\n", position) : text.length;
  const line = occurrences(text.slice(0, lineStart), "\n") + 1;
  const place = `${text.trim().includes("\n") ? `line ${line}, ` : ""}column ${position - lineStart + 1}`;
  const [from, to] = [
    Math.max(lineStart, position - CONTEXT),
    Math.min(lineEnd, position + CONTEXT),
  ];
  const excerpt = `${from > lineStart ? "…" : ""}${text.slice(from, position)}▶${text.slice(position, to)}${to < lineEnd ? "…" : ""}`;
  return new Kind(`at ${place}: ${message}\n  ${printable(excerpt)}`);
}

/** Runs a reader, and says in any error what it was reading. */
export function within<Result>(context: () => string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new (error.constructor as typeof InputError)(`${context()}: ${error.message}`);
  }
}
