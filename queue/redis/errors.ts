import { RootsweepError, UnavailableError } from "../../src/errors.js";

/** It is Redis itself that is not to be had, and not just one job. */
export class RedisError extends UnavailableError {}

/** Stored data that this release does not understand. Trying again cannot help. */
export class FormatError extends RootsweepError {
  override readonly name: string = "FormatError";
}
