import { Complex } from "complex.js";
import { InputError } from "../../errors.js";
import { drive, driveSync, type Stopping } from "../../execution/drive.js";
import type { Work } from "../../execution/task.js";
import type { Coefficient } from "../../input/coefficients.js";
import { quoted } from "../../input/place.js";
import { numeralAbove, numerals } from "../../number/decimal-text.js";
import { LOG2_10 } from "../../number/magnitude.js";
import { FORMAT_VERSION, type Status } from "../../result/document.js";
import { checkCount, checkTimeout, DEFAULT_DIGITS } from "../../checks.js";
import {
  type ComplexFunction,
  digitsInDoubles,
  fromComplexFunction,
  fromRealFunction,
  type RealFunction,
  refuseProof,
} from "../../formula/callback.js";
import { constantFrom, readFormula } from "../../formula/formula.js";
import { checkDigits } from "../../formula/precision.js";
import { documentsOf } from "../findings.js";
import { choiceFrom, type MethodOptions } from "../methods/choice.js";
import { type Estimator, estimators } from "../methods/estimators.js";
import type { Scalar } from "../methods/method.js";
import type { Equation } from "./equation.js";
import { equationOfFormula } from "./from-formula.js";
import { equationOfFunction } from "./from-function.js";
import { iterate, type Run, type Stop } from "./iterate.js";

export interface RootOptions extends MethodOptions, Stopping {
  readonly start: Coefficient;
  /** Correct significant digits; 15 by default, or 12 for a JavaScript function. */
  readonly digits?: number;
  /** The most iterations; 500 by default. */
  readonly iterations?: number;
  /** An estimator of the multiplicity, to apply at each iteration. */
  readonly estimator?: string;
  /** Ask for the status `certified`, and a proven radius. It needs an expression. */
  readonly certify?: boolean;
}

export interface Point {
  readonly re: string;
  readonly im: string;
}

/** What `root` returns, and the command prints. */
export interface RootResult {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly status: Status;
  readonly stop: Stop;
  /** Why a `partial` run stopped. */
  readonly reason?: string;
  readonly method: string;
  readonly digits: number;
  /** For a `partial` run, the point at which |f| was least. */
  readonly root: Point;
  readonly multiplicity?: number;
  /** If `certified`: the disc of this radius round `root` holds `multiplicity` zeros, and no others. */
  readonly radius?: string;
  /** Those zeros are not proven to coincide, nor to be real. */
  readonly cluster?: true;
  /** |f| at the iterate that gave the root. */
  readonly residual: string;
  readonly iterations: number;
  /** Of f and its derivatives, by the method itself. */
  readonly evaluations: number;
  /** The computed order of convergence, where it can be told. */
  readonly order: number | null;
  readonly iterates: readonly (Point & { readonly residual: string; readonly estimate?: number })[];
}

const DEFAULT_ITERATIONS = 500;

function estimatorNamed(id: string): Estimator {
  const estimator = estimators.find((candidate) => candidate.id === id);
  if (estimator) return estimator;
  const known = estimators.map((candidate) => candidate.id).join(", ");
  throw new InputError(`there is no estimator ${quoted(String(id))}; there are ${known}`);
}

function reasonFor({ stop, visits, interruption }: Run): string | undefined {
  const last = visits[visits.length - 1];
  const { re, im } = numerals(last.point, 6);
  const at = im === "0" ? re : `${re}${im.startsWith("-") ? "" : "+"}${im}i`;
  switch (stop) {
    case "converged":
      return undefined;
    case "zero-derivative":
      return `the derivative is zero at ${at}; try another start`;
    case "outside-domain":
      if (last.residual < Infinity)
        return `the step from ${at} needs a value that is undefined or overflows`;
      return `${visits.length === 1 ? "the start" : "the iterate"} ${at} is outside the function's domain, or overflows it`;
    case "breakdown":
      return `the method's formula is undefined at ${at}; try another start or method`;
    case "stalled":
      return last.residual === -Infinity
        ? `f cannot be told from zero round ${at}, so no root can be placed to these digits`
        : `no convergence: the iteration stalled at ${at}, where no root could be confirmed`;
    case "diverged":
      return "no convergence: the iterates grow without bound";
    case "iteration-limit":
      return `no convergence within the limit on iterations, ${visits.length - 1}`;
    case "interrupted":
      return interruption;
  }
}

type Subject = string | RealFunction | ComplexFunction;

function workFor(f: Subject, options: RootOptions): Work<RootResult> {
  if (options?.start === undefined) throw new InputError("give a start, such as { start: 1.5 }");
  const { iterations = DEFAULT_ITERATIONS, certify = false } = options;
  checkCount(iterations, "iterations");
  checkTimeout(options.timeout);
  const choice = choiceFrom(options);
  const estimator = options.estimator === undefined ? undefined : estimatorNamed(options.estimator);

  function* solved<T extends Scalar<T>>(equation: Equation<T>, digits: number): Work<RootResult> {
    const run = yield* iterate(equation, choice, iterations, estimator);
    const { stop, visits, confirmed, evaluations } = run;
    const best = visits.reduce((a, b) => (confirmed || b.residual < a.residual ? b : a));
    const proven =
      confirmed?.zero && certify ? documentsOf([confirmed.zero], digits, true)[0] : undefined;
    return {
      formatVersion: FORMAT_VERSION,
      status: proven ? "certified" : confirmed ? "converged" : "partial",
      stop,
      reason: reasonFor(run),
      method: choice.id,
      digits,
      // Rounding to one digit more keeps the relative error below 10^-digits.
      root: proven
        ? { re: proven.re, im: proven.im }
        : numerals(confirmed?.root ?? best.point, digits + 1),
      multiplicity: confirmed?.multiplicity,
      ...(proven && { radius: proven.radius }),
      ...(confirmed?.zero?.isCluster && { cluster: true as const }),
      residual: numeralAbove(best.residual),
      iterations: visits.length - 1,
      evaluations,
      order:
        (confirmed &&
          equation.order(
            confirmed,
            visits.map(({ point }) => point),
          )) ??
        null,
      iterates: visits.slice(1).map(({ point, residual, estimate }) => ({
        ...numerals(point, digits + 1),
        residual: numeralAbove(residual),
        estimate,
      })),
    };
  }

  if (typeof f === "string") {
    const { digits = DEFAULT_DIGITS } = options;
    checkDigits(digits);
    const start = constantFrom(options.start, "the start", Math.ceil(digits * LOG2_10) + 64);
    return solved(equationOfFormula(readFormula(f), start, digits, choice, certify), digits);
  }
  if (typeof f !== "function") throw new InputError("give an expression or a function");
  if (certify) refuseProof();
  const digits = digitsInDoubles(options.digits);
  const start = new Complex(...constantFrom(options.start, "the start", 64).toDoubles());
  const isComplex = start.im !== 0 || (typeof options.start === "object" && "im" in options.start);
  const inDoubles = isComplex
    ? fromComplexFunction(f as ComplexFunction)
    : fromRealFunction(f as RealFunction);
  return solved(equationOfFunction(inDoubles, start, digits), digits);
}

/** One root, from a start. A function gets numbers if the start is one, and Complexes if it is one. */
export function root(f: string | RealFunction, options: RootOptions): RootResult;
export function root(f: ComplexFunction, options: RootOptions): RootResult;
export function root(f: Subject, options: RootOptions): RootResult {
  return driveSync(workFor(f, options), options);
}

/** The same, without holding up the event loop, so that a signal is heard. */
export async function rootInTurns(f: string, options: RootOptions): Promise<RootResult> {
  return (await drive(workFor(f, options), undefined, options)).result;
}
