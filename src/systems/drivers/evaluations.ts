import { Matrix } from "../algebra/matrix.js";
import { Vector } from "../algebra/vector.js";
import type { NewtonContext } from "../method.js";
import { Parameters } from "../parameters.js";
import { Halt } from "../stops.js";
import type { Equations } from "../system.js";
import type { Settings } from "./run.js";

/** A function of a point that is computed once, and forgotten when the point is. */
function remembered<T, Value>(compute: (x: Vector<T>) => Value): (x: Vector<T>) => Value {
  const known = new WeakMap<Vector<T>, Value>();
  return (x) => {
    if (!known.has(x)) known.set(x, compute(x));
    return known.get(x) as Value;
  };
}

/** The symbols of the Newton-type formulas, for one system and start. */
export function contextFor<T>(
  { algebra, values, jacobian }: Equations<T>,
  start: Vector<T>,
  { tolerance, parameters }: Settings,
): NewtonContext<T> {
  const tryF = remembered((x: Vector<T>) => {
    const entries = x.isFinite ? values(x.entries) : undefined;
    const Fx = entries && new Vector(algebra, entries);
    return Fx?.isFinite ? Fx : undefined;
  });
  const F = (x: Vector<T>): Vector<T> => {
    const Fx = tryF(x);
    if (Fx === undefined) throw new Halt(x.isFinite ? "undefined" : "diverged");
    return Fx;
  };
  const J = remembered((x: Vector<T>) => {
    if (!x.isFinite) throw new Halt("diverged");
    const rows = jacobian(x.entries, () => F(x).entries);
    const Jx = rows && new Matrix(algebra, rows);
    if (Jx?.isFinite) return Jx;
    throw new Halt(
      "undefined",
      "the Jacobian is not finite (NaN) at a point that the method needs",
    );
  });
  return {
    algebra,
    start,
    parameters: new Parameters(parameters),
    F,
    tryF,
    J,
    N: (x) => x.sub(J(x).solve(F(x))),
    meetsTolerance: (x) => tolerance !== undefined && F(x).size <= Math.log2(tolerance),
  };
}
