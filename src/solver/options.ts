import { checkCount, checkTimeout, DEFAULT_DIGITS } from "../checks.js";
import { InputError } from "../errors.js";
import type { Stopping } from "../execution/drive.js";
import type { Executor } from "../execution/task.js";
import { type Coefficient, exactValuesOf } from "../input/coefficients.js";
import { splitList } from "../input/list.js";
import type { ReadOptions } from "../input/input.js";
import { checkLimit } from "../limits.js";
import { BigComplex } from "../number/big-complex.js";
import { bitLength } from "../number/integer.js";
import { schemeNamed } from "../schemes/list.js";
import type { QuestionOptions } from "./questions/questions.js";
import type { Listing } from "./goal.js";
import type { Request } from "./solve-product.js";
import { listenerFor, type SweepEvent } from "./sweep-event.js";

export interface RootsOptions extends ReadOptions, QuestionOptions, Stopping {
  /** Correct significant digits; 15 by default. */
  readonly digits?: number;
  /** The scheme that refines the roots; "auto" by default. */
  readonly method?: string;
  /** One for each distinct root. They are checked, never trusted. */
  readonly multiplicities?: readonly number[];
  /** Starting points: one for each root, or one for each distinct root. */
  readonly start?: string | ArrayLike<Coefficient>;
  /** The coefficients are only known to this relative error, so close roots may be merged. */
  readonly tolerance?: number;
  /** List the real roots only. */
  readonly real?: boolean;
  /** Told of the polynomial as it was read, abridged to about a line. */
  readonly onRead?: (polynomial: string) => void;
  readonly onSweep?: (event: SweepEvent) => void;
}

export interface SolveOptions extends RootsOptions {
  /** Where the sweeps run; on the calling thread by default. */
  readonly executor?: Executor;
}

/** Points as the user gave them, to at least `bits`, and to all the digits that they have. */
export function pointsFrom(start: string | ArrayLike<Coefficient>, bits: number): BigComplex[] {
  const entries = typeof start === "string" ? (splitList(start) ?? [start]) : start;
  return exactValuesOf(entries, "starting point").map((value) =>
    BigComplex.fromExact(value, bits + bitLength(value.denominator)).at(Infinity),
  );
}

/** The one place where options are checked. */
export function requestFrom(options: RootsOptions & Listing): Request {
  const {
    digits = DEFAULT_DIGITS,
    method = "auto",
    multiplicities,
    start,
    real,
    timeout,
    tolerance,
    onSweep,
  } = options;
  checkCount(digits, "digits");
  checkLimit("digits", digits);
  checkTimeout(timeout);
  if (
    tolerance !== undefined &&
    !(typeof tolerance === "number" && tolerance > 0 && tolerance < 1)
  ) {
    throw new InputError(
      `the tolerance must be a relative error between 0 and 1, such as 1e-15, not ${String(tolerance)}`,
    );
  }
  for (const multiplicity of multiplicities ?? []) checkCount(multiplicity, "a multiplicity");
  return {
    digits,
    real,
    mayList: options.mayList,
    scheme: method === "auto" ? undefined : schemeNamed(method),
    start: start === undefined ? undefined : pointsFrom(start, 64),
    multiplicities,
    listener: onSweep && listenerFor(onSweep),
  };
}
