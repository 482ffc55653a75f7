import { InputError } from "../errors.js";
import { checkCount } from "../checks.js";
import type { Rows } from "./algebra/algebra.js";
import { doubleAlgebra } from "./algebra/doubles.js";
import { areEqual, firstNotFinite } from "./algebra/in-place.js";
import { differenceJacobian, rootTestFor } from "./differences.js";
import type { Equations, System } from "./system.js";

/** Writes F(x) into `out`, or returns it. It must not change x, nor keep either array. */
export type SystemFunction = (x: Float64Array, out: Float64Array) => ArrayLike<number> | void;

/** Gives a row of partial derivatives for each equation. */
export type SystemJacobian = (x: Float64Array) => ArrayLike<ArrayLike<number>>;

export interface FunctionOptions {
  readonly start: ArrayLike<number>;
  /** By default it comes from forward differences. */
  readonly jacobian?: SystemJacobian;
  /** The length of `out`, if that is not the number of unknowns. */
  readonly equations?: number;
}

/** No function gives this value by chance, so it shows what a function has not written. */
const UNWRITTEN = -1.234567890123e-299;

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && "length" in value;
}

/** A copy in doubles, in which whatever is not a number becomes `otherwise`. */
function copyOf(list: ArrayLike<unknown>, otherwise: number): Float64Array {
  if (list instanceof Float64Array) return list.slice();
  const copy = new Float64Array(list.length);
  for (let i = 0; i < copy.length; i++) {
    const entry = list[i];
    copy[i] = typeof entry === "number" ? entry : otherwise;
  }
  return copy;
}

function startFrom(given: unknown): Float64Array {
  if (!isList(given) || given.length === 0)
    throw new InputError("for a function, the start is a list with a number for each unknown");
  // It is only read, and the fresh pages of a long copy cost as much as several steps.
  const start = given instanceof Float64Array ? given : copyOf(given, NaN);
  const bad = firstNotFinite(start);
  if (bad >= 0) throw new InputError(`start[${bad}] is not a finite number`);
  return start;
}

/** The first call shows how many equations there are, and that the function fills them all. */
function valuesAtStart(f: SystemFunction, start: Float64Array, count: number): Float64Array {
  const out = new Float64Array(count).fill(UNWRITTEN);
  const returned: unknown = f(start, out);
  const values = isList(returned) && returned.length > 0 ? copyOf(returned, UNWRITTEN) : out;
  const missing = values.indexOf(UNWRITTEN);
  if (missing < 0) return values;
  throw new InputError(
    `the function gave no number for equation ${missing + 1}; it must return a list of numbers, ` +
      "or fill its second argument, whose length the option `equations` sets",
  );
}

function rowsFrom(given: unknown, m: number, n: number): Rows<number> {
  const rows = isList(given) ? Array.from(given) : [];
  if (rows.length !== m || !rows.every((row) => isList(row) && row.length === n))
    throw new InputError(`the Jacobian must be a list of ${m} rows, each of ${n} numbers`);
  return rows.map((row) => Array.from(row as ArrayLike<number>, Number));
}

export function systemOfFunction(f: SystemFunction, options: FunctionOptions): System {
  const start = startFrom(options.start);
  const { jacobian, equations = start.length } = options;
  checkCount(equations, "the number of equations");
  if (jacobian !== undefined && typeof jacobian !== "function")
    throw new InputError("the Jacobian must be a function");
  const first = valuesAtStart(f, start, equations);
  const counts = { evaluations: 1, jacobians: 0 };

  function evaluate(x: Float64Array, out: Float64Array): void {
    if (counts.evaluations === 1 && areEqual(x, start)) return out.set(first);
    counts.evaluations++;
    const returned: unknown = f(x, out);
    if (!isList(returned) || returned === out) return;
    if (returned.length !== out.length)
      throw new InputError(`the function gave ${out.length} values, and then ${returned.length}`);
    out.set(returned as ArrayLike<number>);
  }

  function values(x: readonly number[]): number[] {
    const out = new Float64Array(first.length);
    evaluate(new Float64Array(x), out);
    return Array.from(out);
  }

  function inDoubles(): Equations<number> {
    const rowsAt: Equations<number>["jacobian"] = (x, Fx) => {
      if (jacobian === undefined) return differenceJacobian(values, x, Fx(), start);
      counts.jacobians++;
      return rowsFrom(jacobian(Float64Array.from(x)), first.length, x.length);
    };
    const vanishAt = rootTestFor(values, Array.from(start), first);
    return { algebra: doubleAlgebra, start: Array.from(start), values, jacobian: rowsAt, vanishAt };
  }

  const hasJacobian = jacobian !== undefined;
  return { equationCount: first.length, start, hasJacobian, counts, evaluate, inDoubles };
}
