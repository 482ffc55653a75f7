// Checks of the options that every kind of solve has.
import { InputError } from "./errors.js";

export const DEFAULT_DIGITS = 15;

export function checkCount(value: unknown, what: string): asserts value is number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1) return;
  throw new InputError(`${what} must be a whole number of at least 1, not ${String(value)}`);
}

export function checkTimeout(timeout: number | undefined): void {
  if (timeout !== undefined && !(timeout > 0)) {
    throw new InputError(`the timeout must be a positive number of seconds, not ${timeout}`);
  }
}
