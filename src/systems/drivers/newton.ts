// The loop for methods that hold a matrix, in any precision.
import type { Work } from "../../execution/task.js";
import { limits } from "../../limits.js";
import { LOG2_10, type Magnitude } from "../../number/magnitude.js";
import { computedOrder } from "../../number/convergence.js";
import { Vector } from "../algebra/vector.js";
import type { NewtonMethod } from "../method.js";
import { Halt, undefinedAtStart } from "../stops.js";
import type { Equations } from "../system.js";
import { contextFor } from "./evaluations.js";
import { Judge } from "./judge.js";
import { checkIterations, type Course, haltFor, Low, type Real, type Run } from "./run.js";

/** A run ends after this many iterations with no new low in the residual or the step. */
const PATIENCE = 100;
/** A method may rest for some steps while a parameter of its own changes, as a cut-off does. */
const MOST_IDLE_STEPS = 16;
/** The root itself may be far away, so distance is no sign of divergence in the first steps. */
const FREE_STEPS = 30;
/** A step within this many bits of the last place may be rounding. */
const NOISE_BITS = 8;

/** Linear convergence gains about a bit a step, and twice the bits are needed to arrive at 0. */
function mostIterations(bits: number): number {
  return 800 + 4 * bits;
}

/** Big floats never overflow or underflow, so an iterate is held to the range of the input. */
function withinRange<T>(x: Vector<T>): Vector<T> {
  const { magnitude, number } = x.algebra;
  const range = limits.exponent * LOG2_10;
  if (x.isFinite && x.size > range) throw new Halt("diverged");
  const isLost = (size: Magnitude): boolean => size < -range && size > -Infinity;
  return x.sizes.some(isLost)
    ? x.map((entry) => (isLost(magnitude(entry)) ? number(0) : entry))
    : x;
}

/** From the last three steps that stand clear of rounding. */
function orderOf(steps: readonly Magnitude[], noise: Magnitude): number | undefined {
  const end = steps.findLastIndex((step) => step > noise) + 1;
  if (end < 3) return undefined;
  const [first, second, third] = steps.slice(end - 3, end);
  return first > second ? computedOrder([first, second], [second, third]) : undefined;
}

export function* runNewton<T extends Real>(
  method: NewtonMethod,
  equations: Equations<T>,
  course: Course,
  from: ArrayLike<T> = equations.start,
): Work<Run<T>> {
  const { algebra } = equations;
  const start = new Vector(algebra, Array.from(from));
  const context = contextFor(equations, start, course);
  const { F, tryF, meetsTolerance, parameters } = context;
  const advance = method.begin(context);
  parameters.checkAllUsed(method.id);
  course.methods.add(method.id);
  if (tryF(start) === undefined) return { halt: undefinedAtStart(), x: from, residual: Infinity };

  const judge = new Judge(equations, context);
  const steps: Magnitude[] = [];
  /** A point, and the last step before it that was not zero. */
  let last = { x: start, step: start.times(0) };
  let best = last;

  /** The judge has a say only if the caller has set no tolerance. */
  const rootAt = ({ x, step }: typeof best): Vector<T> | undefined =>
    course.tolerance === undefined ? judge.rootAt(x, step) : undefined;

  function* iterate(): Work<Vector<T>> {
    const lows = { residual: new Low(), step: new Low() };
    let [isDue, idle] = [false, 0];
    for (let k = 0; !meetsTolerance(last.x); k++) {
      const { x } = last;
      const root = isDue || F(x).size === -Infinity ? rootAt(last) : undefined;
      if (root !== undefined) return root;
      if (idle > MOST_IDLE_STEPS) throw new Halt("stalled");
      checkIterations(
        course,
        k >= mostIterations(algebra.bits) || Math.min(lows.residual.age, lows.step.age) >= PATIENCE,
      );
      if (course.isStoppable) yield;
      const next = withinRange(advance(x));
      if (k >= FREE_STEPS && next.size > x.size && judge.isRunaway(next))
        throw new Halt("diverged");
      const [change, residual] = [next.sub(x), F(next).size];
      course.iterations++;
      course.onIterate?.(next.entries, residual);
      // At the level of rounding, neither the steps nor the residuals shrink any more.
      const isSlowing = change.size >= (steps.at(-1) ?? Infinity) && residual > F(x).size - 2;
      isDue = isSlowing || judge.isSettling(change, next);
      steps.push(change.size);
      idle = judge.isNegligible(change, next) ? idle + 1 : 0;
      last = { x: next, step: change.size > -Infinity ? change : last.step };
      // Near a minimum the residual no longer tells points apart, and the later is the better.
      if (residual <= F(best.x).size + 2 ** -40) best = last;
      lows.residual.note(residual);
      lows.step.note(change.size);
    }
    return last.x;
  }

  const ended = (x: Vector<T>, halt?: Halt): Run<T> => ({
    halt,
    x: x.entries,
    residual: F(x).size,
    order: halt ? undefined : orderOf(steps, x.size + NOISE_BITS - algebra.bits),
  });

  /** A step can fail because the root has been reached, as when the Jacobian is singular there. */
  function conclude(halt: Halt): Run<T> {
    const root = halt.stop === "interrupted" ? undefined : rootAt(best);
    if (root !== undefined) return ended(root);

    return ended(best.x, judge.diagnose(halt, best.x, last.x));
  }

  try {
    try {
      return ended(yield* iterate());
    } catch (error) {
      return conclude(haltFor(error));
    }
  } catch (error) {
    return ended(best.x, haltFor(error));
  }
}
