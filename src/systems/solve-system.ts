import { bitsForDigits } from "../certificate/print.js";
import { DEFAULT_DIGITS } from "../checks.js";
import { drive, driveSync } from "../execution/drive.js";
import type { Work } from "../execution/task.js";
import { numeralAbove, numerals } from "../number/decimal-text.js";
import type { Magnitude } from "../number/magnitude.js";
import { FORMAT_VERSION, type Status } from "../result/document.js";
import { runAutomatic } from "./automatic.js";
import { bigOf, DOUBLES } from "./box/precision.js";
import { printedSolution } from "./box/print.js";
import { runMatrixFree } from "./drivers/matrix-free.js";
import { runNewton } from "./drivers/newton.js";
import type { Course, Real, Run } from "./drivers/run.js";
import { systemOfExpressions } from "./from-expressions.js";
import { type FunctionOptions, type SystemFunction, systemOfFunction } from "./from-function.js";
import { type Request, requestFrom, type SystemOptions } from "./options.js";
import { runToDigits } from "./precise.js";
import type { NamedStart, SystemText } from "./read.js";
import { type Failure, Halt } from "./stops.js";
import type { System } from "./system.js";

export interface SystemResult {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly status: Status;
  readonly stop: "converged" | Failure;
  /** Why a `partial` run stopped. */
  readonly reason?: string;
  /** The methods that ran, in order. */
  readonly methods: readonly string[];
  /** The digits that were sought in big floats; nothing in doubles, or with a tolerance. */
  readonly digits?: number;
  /** The root as doubles, in the order of the start. For a `partial` run, the point of least residual. */
  readonly x: Float64Array;
  /** ‖F‖ there. */
  readonly residual: string;
  readonly iterations: number;
  readonly evaluations: number;
  readonly jacobians: number;
  /** The computed order of convergence, where it can be told. */
  readonly order: number | null;
}

export interface NamedSystemResult extends SystemResult {
  /** Each unknown, with all its digits. */
  readonly solution: Readonly<Record<string, string>>;
  /** If `certified`: a solution lies within this distance. */
  readonly radius?: string;
}

type ExpressionOptions = SystemOptions & { readonly start: NamedStart };

/** Rounding to one digit more than was asked for keeps the relative error below 10^-digits. */
export function numeralOf(value: Real, digits: number = 16): string {
  return typeof value === "number" ? String(value) : numerals(value, digits + 1).re;
}

export function residualText(residual: Magnitude): string {
  return numeralAbove(Number.isNaN(residual) ? Infinity : residual);
}

function doublesOf(x: ArrayLike<Real>): Float64Array {
  if (x instanceof Float64Array) return x.slice();
  return Float64Array.from(x, (entry) =>
    typeof entry === "number" ? entry : entry.toDoubles()[0],
  );
}

function runFor(system: System, { method, digits }: Request, course: Course): Work<Run<Real>> {
  if (method?.driver === "matrix-free") return runMatrixFree(method, system, course);
  if (digits !== undefined && system.inBigFloats)
    return runToDigits(method, system, system.inBigFloats, digits, course);
  return method ? runNewton(method, system.inDoubles(), course) : runAutomatic(system, course);
}

/** Confirming a solution takes the inverse of the Jacobian, which the matrix-free methods exist to avoid. */
const MOST_UNKNOWNS_CONFIRMED = 1000;

const UNPROVEN =
  "the equations vanish here to 500 digits, but the solution is singular or overdetermined, and could not be proven";

/** A tolerance is the caller's own test, and replaces this one unless a proof is wanted. */
function judged(
  system: System,
  x: ArrayLike<Real>,
  { certify, tolerance, digits = DEFAULT_DIGITS }: SystemOptions,
): { halt?: Halt; proven?: ReturnType<typeof printedSolution> } {
  const isDue = certify || (tolerance === undefined && x.length <= MOST_UNKNOWNS_CONFIRMED);
  if (!isDue || !system.confirm) return {};
  const bits = typeof x[0] === "number" ? DOUBLES : bitsForDigits(digits) + 32;
  const found = system.confirm(Array.from(x, bigOf), bits);
  if (found === undefined) return { halt: new Halt("unconfirmed") };
  if (!certify) return {};
  if (found === "presumed") return { halt: new Halt("unconfirmed", UNPROVEN) };
  return { proven: printedSolution(found(bitsForDigits(digits) + 8), digits) };
}

/** `onIterate` hears of each iterate in its full precision. */
export function* solving(
  system: System,
  options: SystemOptions,
  onIterate?: Course["onIterate"],
): Work<SystemResult> {
  const request = requestFrom(options, system);
  const { onIteration } = options;
  const tell: Course["onIterate"] =
    onIteration &&
    ((x, size) =>
      onIteration({ iteration: course.iterations, x: doublesOf(x), residual: 2 ** size }));
  const course: Course = {
    ...request.settings,
    onIterate: onIterate ?? tell,
    iterations: 0,
    methods: new Set(),
  };
  const run = yield* runFor(system, request, course);
  const { halt, proven } = run.halt
    ? { halt: run.halt, proven: undefined }
    : judged(system, run.x, options);
  const { residual, order } = run;
  const x = proven?.values.map(Number) ?? run.x;
  const named = system.names?.map(
    (name, j) => [name, proven?.values[j] ?? numeralOf(x[j], request.digits)] as const,
  );
  return {
    formatVersion: FORMAT_VERSION,
    status: halt ? "partial" : proven ? "certified" : "converged",
    stop: halt?.stop ?? "converged",
    reason: halt?.message,
    methods: [...course.methods],
    digits: options.tolerance === undefined ? request.digits : undefined,
    ...(named && { solution: Object.fromEntries(named) }),
    ...(proven && { radius: proven.radius }),
    x: x instanceof Float64Array ? x : doublesOf(x),
    residual: residualText(residual),
    iterations: course.iterations,
    ...system.counts,
    order: order ?? null,
  };
}

/** One solution of F(x) = 0, from a start. */
export function solveSystem(equations: SystemText, options: ExpressionOptions): NamedSystemResult;
export function solveSystem(
  F: SystemFunction,
  options: SystemOptions & FunctionOptions,
): SystemResult;
export function solveSystem(
  subject: SystemText | SystemFunction,
  options: SystemOptions & { readonly start?: unknown } = {},
): SystemResult {
  const system =
    typeof subject === "function"
      ? systemOfFunction(subject, options as FunctionOptions)
      : systemOfExpressions(subject, options.start as NamedStart);
  return driveSync(solving(system, options), options);
}

/** The same for expressions, without holding up the event loop, so that a signal is heard. */
export async function solveSystemInTurns(
  equations: SystemText,
  options: ExpressionOptions,
): Promise<NamedSystemResult> {
  const work = solving(systemOfExpressions(equations, options.start), options);
  return (await drive(work, undefined, options)).result as NamedSystemResult;
}
