// The default: a few methods in turn, since each fails on some systems that another solves.
import { InputError } from "../errors.js";
import type { Work } from "../execution/task.js";
import { runMatrixFree } from "./drivers/matrix-free.js";
import { runNewton } from "./drivers/newton.js";
import type { Course, Run } from "./drivers/run.js";
import { dfSane } from "./methods/la-cruz.js";
import { trustRegion } from "./methods/more.js";
import { newton, newtonLineSearch } from "./methods/newton.js";
import type { System } from "./system.js";

/** Above this many unknowns, a Jacobian by differences and an SVD are both dear. */
const SMALL = 100;
/** Above this many, so are LU factors. */
const MEDIUM = 1000;
const MOST_JACOBIAN_ENTRIES = 4_000_000;

function fitsInMatrix({ equationCount, start }: System): boolean {
  return equationCount * start.length <= MOST_JACOBIAN_ENTRIES;
}

export function checkFitsInMatrix(system: System): void {
  if (fitsInMatrix(system)) return;
  const most = MOST_JACOBIAN_ENTRIES.toLocaleString("en-US");
  throw new InputError(
    `the Jacobian is above the limit of ${most} entries; df-sane takes a square system of any size`,
  );
}

/** A point close by, off any plane of symmetry that x lies on. */
function nudged(x: ArrayLike<number>): number[] {
  return Array.from(
    x,
    (entry, j) => entry + (Math.abs(entry) || 1) * 0.01 * (1.5 + Math.cos(j * j)),
  );
}

type Attempt = (best: Run<number> | undefined) => Work<Run<number>> | undefined;

function attemptsFor(system: System, course: Course): Attempt[] {
  const n = system.start.length;
  const isSquare = system.equationCount === n;
  const isLarge = isSquare && n > (system.hasJacobian ? MEDIUM : SMALL);
  if (isLarge && !fitsInMatrix(system)) return [() => runMatrixFree(dfSane, system, course)];
  // Where Newton's method can take over, DF-SANE gets about the cost of three of its steps.
  const spectral: Attempt[] = isLarge ? [() => runMatrixFree(dfSane, system, course, 3 * n)] : [];

  checkFitsInMatrix(system);
  const equations = system.inDoubles();
  const safeguarded = n > SMALL ? [newtonLineSearch, trustRegion] : [trustRegion, newtonLineSearch];
  if (n > MEDIUM) safeguarded.pop();
  // With no safeguard Newton's method may leap out of a valley, and no scaling of equations hinders it.
  const methods = isSquare ? [...safeguarded, newton] : safeguarded;
  return [
    ...spectral,
    ...methods.map((method) => () => runNewton(method, equations, course)),
    // A start at which ‖F‖ has no slope gives no hint of which root is meant, so it is reported.
    (best) =>
      best && best.halt?.stop !== "singular" && best.residual < Infinity
        ? runNewton(methods[0], equations, course, nudged(best.x))
        : undefined,
  ];
}

/** The first run that converges. If none does, an earlier one is kept unless a later is clearly better. */
export function* runAutomatic(system: System, course: Course): Work<Run<number>> {
  let best: Run<number> | undefined;
  for (const attempt of attemptsFor(system, course)) {
    const work = attempt(best);
    if (work === undefined) continue;
    const run = yield* work;
    if (run.halt === undefined) return run;
    if (best === undefined || run.residual < best.residual - 1 / 64) best = run;
    if (run.halt.stop === "interrupted" || course.iterations === course.mostIterations)
      return { ...best, halt: run.halt };
  }
  return best as Run<number>;
}
