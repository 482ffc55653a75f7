import { InputError } from "../errors.js";
import type { Stopping } from "../execution/drive.js";
import { checkCount, checkTimeout, DEFAULT_DIGITS } from "../checks.js";
import { refuseProof } from "../formula/callback.js";
import { checkDigits } from "../formula/precision.js";
import { checkFitsInMatrix } from "./automatic.js";
import type { Settings } from "./drivers/run.js";
import { methodNamed } from "./list.js";
import type { Projection, SystemMethod } from "./method.js";
import { daiKouClustered } from "./methods/ahmed.js";
import type { ParameterValues } from "./parameters.js";
import type { System } from "./system.js";

export interface SystemIteration {
  readonly iteration: number;
  /** A copy, as the nearest doubles. */
  readonly x: Float64Array;
  readonly residual: number;
}

export interface SystemOptions extends Stopping {
  /** "auto" by default. */
  readonly method?: string;
  /** The method's own parameters; by default those of its paper. */
  readonly parameters?: ParameterValues;
  /** Significant digits of each unknown, computed in big floats. Doubles are used by default. */
  readonly digits?: number;
  /** Stop as soon as ‖F‖ is this small. */
  readonly tolerance?: number;
  /** The most iterations. */
  readonly iterations?: number;
  /** A closed convex set that the root must lie in, given by the projection onto it. */
  readonly constraint?: "nonnegative" | Projection;
  /** Ask for the status `certified`, and a proven radius. It needs expressions. */
  readonly certify?: boolean;
  readonly onIteration?: (event: SystemIteration) => void;
}

export interface Request {
  /** Nothing, for the default. */
  readonly method?: SystemMethod;
  /** Nothing, for doubles. */
  readonly digits?: number;
  readonly settings: Settings;
}

function clipNegatives(x: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] = Math.max(x[i], 0);
}

function projectionFor({ constraint }: SystemOptions): Projection | undefined {
  if (constraint === undefined || typeof constraint === "function") return constraint;
  if (constraint === "nonnegative") return clipNegatives;
  throw new InputError('the constraint must be "nonnegative", or a function that projects a point');
}

function checkSuits(method: SystemMethod, system: System, isConstrained: boolean): void {
  const [m, n] = [system.equationCount, system.start.length];
  if (m !== n && !(method.driver === "newton" && method.takesAnyShape)) {
    const remedy = "the default method, with no constraint, takes any number";
    throw new InputError(
      `${method.id} needs as many equations as unknowns, not ${m} for ${n}; ${remedy}`,
    );
  }
  if (isConstrained && !(method.driver === "matrix-free" && method.takesConstraint))
    throw new InputError(`${method.id} takes no constraint; ${daiKouClustered.id} does`);
  if (method.driver === "newton") checkFitsInMatrix(system);
}

/** The digits to compute in big floats. Where only doubles can run, they pass for up to 15. */
function digitsFor(
  digits: number,
  method: SystemMethod | undefined,
  system: System,
): number | undefined {
  checkDigits(digits);
  if (system.inBigFloats && method?.driver !== "matrix-free") {
    checkFitsInMatrix(system);
    return digits;
  }
  if (digits <= DEFAULT_DIGITS) return undefined;
  const [subject, remedy] = system.inBigFloats
    ? [method?.id, "use a Newton-type method"]
    : ["a JavaScript function", "write it as expressions"];
  throw new InputError(`${subject} runs in doubles; for ${digits} digits, ${remedy}`);
}

/** The one place where options are checked, but for parameters, which their method checks. */
export function requestFrom(options: SystemOptions, system: System): Request {
  const { method: id = "auto", parameters = {}, tolerance, iterations, timeout, signal } = options;
  checkTimeout(timeout);
  if (iterations !== undefined) checkCount(iterations, "iterations");
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance >= 0))
    throw new InputError(`the tolerance must be a number of at least 0, not ${tolerance}`);
  if (options.certify && !system.confirm) refuseProof();
  if (options.certify) checkFitsInMatrix(system);
  const project = projectionFor(options);
  const method = id === "auto" ? project && daiKouClustered : methodNamed(id);
  if (method) checkSuits(method, system, project !== undefined);
  else if (Object.keys(parameters).length > 0)
    throw new InputError("parameters belong to a method; name one");
  const isStoppable = timeout !== undefined || signal !== undefined;
  return {
    method,
    digits: options.digits === undefined ? undefined : digitsFor(options.digits, method, system),
    settings: { tolerance, mostIterations: iterations, parameters, project, isStoppable },
  };
}
