/** The base of every error that rootsweep throws on purpose. */
export class RootsweepError extends Error {
  override readonly name: string = "RootsweepError";
}

/** The input or an option cannot be used. The message names the cause, the place and the remedy. */
export class InputError extends RootsweepError {
  override readonly name: string = "InputError";
}

/** The input is a formula, but not a polynomial with exact coefficients. */
export class NotPolynomialError extends InputError {}

/** A thread or a remote worker failed, so the solve has no result. */
export class ExecutorError extends RootsweepError {
  override readonly name: string = "ExecutorError";
}

/** Redis cannot be reached, or a job is not to be had. */
export class UnavailableError extends RootsweepError {
  override readonly name: string = "UnavailableError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
