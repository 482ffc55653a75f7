import type { Polynomial } from "../polynomial/polynomial.js";
import { operandsOf, type Program, degreesOf } from "../polynomial/program.js";
import type { Series } from "../polynomial/series.js";

/** What it takes to run a program that does not divide by its unknown. */
export interface Ring<T> {
  readonly terms: (f: Polynomial) => T;
  /** The value of the step with this index, which has no unknown and is not a plain number. */
  readonly constant: (index: number) => T;
  readonly add: (a: T, b: T) => T;
  readonly multiply: (a: T, b: T) => T;
  readonly series: (series: Series, argument: T) => T;
  /** Where there is a quicker way than `multiply`. */
  readonly square?: (a: T) => T;
}

export function raised<T>(
  ring: Pick<Ring<T>, "multiply" | "square">,
  base: T,
  exponent: number,
): T {
  if (exponent === 1) return base;
  const half = raised(ring, base, Math.floor(exponent / 2));
  const square = ring.square ? ring.square(half) : ring.multiply(half, half);
  return exponent % 2 === 0 ? square : ring.multiply(square, base);
}

/** Gives the function that runs a program in any ring. It skips the steps inside a constant. */
export function runnerOf(program: Program): <T>(ring: Ring<T>) => T {
  const degrees = degreesOf(program);
  const needed = new Set([program.length - 1]);
  for (const index of needed)
    if (degrees[index] > 0) for (const operand of operandsOf(program[index])) needed.add(operand);
  const order = [...needed].sort((a, b) => a - b);
  return <T>(ring: Ring<T>): T => {
    const values = new Array<T>(program.length);
    for (const index of order) {
      const step = program[index];
      if (step.kind === "terms") values[index] = ring.terms(step.terms);
      else if (degrees[index] === 0) values[index] = ring.constant(index);
      else if (step.kind === "power")
        values[index] = raised(ring, values[step.operand], step.exponent);
      else if (step.kind === "series")
        values[index] = ring.series(step.series, values[step.operand]);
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
