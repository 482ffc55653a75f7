// The loop for methods that keep only vectors. All of them are allocated before it starts.
import type { Work } from "../../execution/task.js";
import { Arena } from "../algebra/arena.js";
import { norm } from "../algebra/in-place.js";
import type { Iterate, MatrixFreeMethod } from "../method.js";
import { Parameters } from "../parameters.js";
import { Halt, undefinedAtStart } from "../stops.js";
import type { System } from "../system.js";
import { checkIterations, type Course, haltFor, Low, type Run } from "./run.js";

const DEFAULT_TOLERANCE = 1e-10;
const MOST_ITERATIONS = 100_000;
/** A run ends after this many iterations with no new low in the residual. */
const PATIENCE = 1000;
/** A residual this many times that of the start is taken for divergence. */
const RUNAWAY = 1e50;

/**
 * A large or steep system may not reach the default tolerance. Its residual passes if it is below
 * this, has stood for a few steps, and is what the last bits of x would change it by.
 */
const LOOSEST_TOLERANCE = 1e-6;
const STANDING_STEPS = 10;

type Best = Pick<Iterate, "x" | "residual">;

function isRounding({ evaluate }: System, { x, residual }: Best, values: Float64Array): boolean {
  if (!(residual <= LOOSEST_TOLERANCE)) return false;
  const moved = x.map((entry, j) => entry * (1 + 2 ** -46 * Math.cos(j * j)));
  evaluate(moved, values);
  return 4 * residual <= norm(values);
}

export function* runMatrixFree(
  method: MatrixFreeMethod,
  system: System,
  course: Course,
  mostIterations: number = MOST_ITERATIONS,
): Work<Run<number>> {
  const { evaluate: F, start } = system;
  const { tolerance = DEFAULT_TOLERANCE, project, onIterate } = course;
  const arena = new Arena(start.length);
  const vector = (): Float64Array => arena.vector();
  const parameters = new Parameters(course.parameters);
  const step = method.begin({ F, vector, tolerance, project, parameters });
  parameters.checkAllUsed(method.id);
  course.methods.add(method.id);

  const iterate: Iterate = { x: vector(), Fx: vector(), residual: NaN };
  iterate.x.set(start);
  project?.(iterate.x);
  F(iterate.x, iterate.Fx);
  const first = (iterate.residual = norm(iterate.Fx));
  const best = { x: iterate.x.slice(), residual: first };
  let spare: Float64Array | undefined;
  const isAtLimit = (): boolean =>
    course.tolerance === undefined && isRounding(system, best, (spare ??= vector()));
  try {
    if (!(first < Infinity)) throw undefinedAtStart();
    const low = new Low();
    for (let k = 0; iterate.residual > tolerance; k++) {
      checkIterations(course, k >= mostIterations || low.age >= PATIENCE);
      if (course.isStoppable) yield;
      step(iterate);
      course.iterations++;
      const { x, residual } = iterate;
      if (Number.isNaN(residual)) throw new Halt("undefined");
      if (residual > RUNAWAY * first) throw new Halt("diverged");
      onIterate?.(x, Math.log2(residual));
      if (residual < best.residual) {
        best.x.set(x);
        best.residual = residual;
      }
      low.note(Math.log2(residual));
      if (low.age === STANDING_STEPS && isAtLimit()) break;
    }
    return { x: best.x, residual: Math.log2(best.residual) };
  } catch (error) {
    const halt = haltFor(error);
    const isRoot = halt.stop === "line-search" && isAtLimit();
    return { halt: isRoot ? undefined : halt, x: best.x, residual: Math.log2(best.residual) };
  } finally {
    arena.release();
  }
}
