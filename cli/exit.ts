import { InputError, messageOf, UnavailableError } from "../src/errors.js";
import type { Status } from "../src/result/document.js";

export const EXIT = { done: 0, failed: 1, badInput: 2, partial: 3, unavailable: 4 } as const;

export function exitCodeFor(status: Status): number {
  return status === "partial" ? EXIT.partial : EXIT.done;
}

/** A line on standard error. */
export function tell(message: string): void {
  process.stderr.write(`rootsweep: ${message}\n`);
}

/** Sets the exit status. Only a table says why it is partial, so for JSON or CSV that is told. */
export function conclude(
  { status, reason }: { readonly status: Status; readonly reason?: string },
  { json, csv }: { readonly json?: boolean; readonly csv?: boolean },
): void {
  if (status === "partial" && (json || csv)) tell(`the result is partial: ${reason}`);
  process.exitCode = exitCodeFor(status);
}

/** Says what went wrong, without a stack trace, and returns the exit status. */
export function reportError(error: unknown, say: (message: string) => void = tell): number {
  say(messageOf(error));
  if (error instanceof UnavailableError) return EXIT.unavailable;
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
