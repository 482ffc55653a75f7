import { InputError } from "../errors.js";
import type { Stopping } from "../execution/drive.js";
import type { Executor } from "../execution/task.js";
import type { Coefficient } from "../input/coefficients.js";
import type { ReadOptions } from "../input/input.js";
import { checkLimit } from "../limits.js";
import { checkCount } from "../checks.js";
import { requestFrom } from "../solver/options.js";

export interface CompareOptions extends ReadOptions, Stopping {
  /** Ids of one kind of method; by default, every simultaneous scheme. */
  readonly methods?: readonly string[];
  /** "near" the roots (the default), the perturbed unit "circle", or the points themselves. */
  readonly start?: string | ArrayLike<Coefficient>;
  /** Chooses the random part of "near" and "circle"; 1 by default. */
  readonly seed?: number;
  /** One for each starting point. They are checked. */
  readonly multiplicities?: readonly number[];
  /** A run ends at this many correct digits, and works with twice as many; 64 by default. */
  readonly digits?: number;
  /** The most sweeps of a run; 100 by default. */
  readonly sweeps?: number;
  /** Each run is also timed on these, against the calling thread. */
  readonly executors?: readonly Executor[];
  /** How often each run is timed; by default 5 times, or once if it is long and has no executors. */
  readonly repeats?: number;
  /** Told of each method as its run begins. */
  readonly onRun?: (method: string, done: number, total: number) => void;
}

export type Settings = CompareOptions &
  Required<Pick<CompareOptions, "start" | "seed" | "digits" | "sweeps" | "executors">>;

export function settingsFrom(options: CompareOptions): Settings {
  const { start = "near", seed = 1, digits = 64, sweeps = 100, executors = [] } = options;
  const { methods, multiplicities, repeats = 1, timeout } = options;
  // These mean what they do in a solve, and are checked in the same way.
  requestFrom({ digits, multiplicities, timeout });
  checkLimit("digits", 2 * digits);
  checkCount(sweeps, "the number of sweeps");
  checkCount(repeats, "the number of repeats");
  if (!Number.isSafeInteger(seed))
    throw new InputError(`the seed must be a whole number, not ${seed}`);
  if (methods && !(Array.isArray(methods) && methods.length > 0))
    throw new InputError("the methods must be a list of at least one id");
  return { ...options, start, seed, digits, sweeps, executors };
}
