import { operandsOf, type Program, degreesOf } from "../polynomial/program.js";
import { bernsteinIn, raised, type Ring, secularIn } from "../polynomial/ring.js";
import type { Series } from "../polynomial/series.js";
import { type ThreeTerm, threeTermOf } from "./three-term.js";

/** What it takes to run a program that does not divide by its unknown. */
export interface ProgramRing<T> extends Ring<T> {
  /** The value of the step with this index, which has no unknown and is not a plain number. */
  readonly constant: (index: number) => T;
  readonly series: (series: ThreeTerm, argument: T) => T;
}

/** Bernstein's basis has no three-term recurrence. */
export function seriesIn<T>(ring: Omit<ProgramRing<T>, "constant">, series: Series, t: T): T {
  const { basis, coefficients } = series;
  return basis === "bernstein"
    ? bernsteinIn(ring, series, t)
    : ring.series(threeTermOf({ basis, coefficients }), t);
}

/** Gives the function that runs a program in any ring. It skips the steps inside a constant. */
export function runnerOf(program: Program): <T>(ring: ProgramRing<T>) => T {
  const degrees = degreesOf(program);
  const needed = new Set([program.length - 1]);
  for (const index of needed)
    if (degrees[index] > 0) for (const operand of operandsOf(program[index])) needed.add(operand);
  const order = [...needed].sort((a, b) => a - b);
  return <T>(ring: ProgramRing<T>): T => {
    const values = new Array<T>(program.length);
    for (const index of order) {
      const step = program[index];
      if (step.kind === "terms") values[index] = ring.terms(step.terms);
      else if (degrees[index] === 0) values[index] = ring.constant(index);
      else if (step.kind === "power")
        values[index] = raised(ring, values[step.operand], step.exponent);
      else if (step.kind === "series")
        values[index] = seriesIn(ring, step.series, values[step.operand]);
      else if (step.kind === "secular")
        values[index] = secularIn(ring, step.fractions, values[step.operand]);
      else {
        const join = step.kind === "sum" ? ring.add : ring.multiply;
        values[index] = operandsOf(step)
          .map((k) => values[k])
          .reduce((a, b) => join(a, b));
      }
    }
    return values[program.length - 1];
  };
}
