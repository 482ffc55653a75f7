// Runs in big floats. Guard bits cover a well-conditioned root; any other shows itself by moving
// when the precision is raised, so a root is given only once two precisions agree on it.
import type { Work } from "../execution/task.js";
import { BigComplex } from "../number/big-complex.js";
import { LOG2_10 } from "../number/magnitude.js";
import { runAutomatic } from "./automatic.js";
import { runNewton } from "./drivers/newton.js";
import type { Course, Run } from "./drivers/run.js";
import type { NewtonMethod } from "./method.js";
import { trustRegion } from "./methods/more.js";
import { type Failure, Halt } from "./stops.js";
import type { Equations, System } from "./system.js";

type InBigFloats = (bits: number) => Equations<BigComplex>;

const GUARD_BITS = 40;
/** A root of multiplicity m needs m times the bits; this many doublings reach 8. */
const MOST_DOUBLINGS = 4;

/** The endings in doubles that more bits may cure. */
const MAY_BE_ROUNDING: readonly Failure[] = ["minimum", "stalled", "singular", "undefined"];

function agree(a: ArrayLike<BigComplex>, b: ArrayLike<BigComplex>, bits: number): boolean {
  return Array.from(a).every((entry, j) => {
    const change = entry.at(Infinity).sub(b[j]);
    return change.magnitude() <= b[j].magnitude() - bits;
  });
}

function* runPrecisely(
  method: NewtonMethod,
  inBigFloats: InBigFloats,
  digits: number,
  course: Course,
  from?: readonly BigComplex[],
): Work<Run<BigComplex>> {
  const wanted = Math.ceil(digits * LOG2_10) + 2;
  let bits = wanted + GUARD_BITS;
  const atBits = (x: ArrayLike<BigComplex>): BigComplex[] =>
    Array.from(x, (entry) => entry.at(bits));
  let run = yield* runNewton(method, inBigFloats(bits), course, from && atBits(from));
  if (run.halt || course.tolerance !== undefined) return run;

  // The check is the same for every method, and is not counted among its iterations.
  const check: Course = {
    isStoppable: course.isStoppable,
    parameters: {},
    iterations: 0,
    methods: new Set(),
  };
  for (let doublings = 0; doublings <= MOST_DOUBLINGS; doublings++) {
    bits = doublings === 0 ? bits + Math.max(GUARD_BITS, bits >> 2) : 2 * bits;
    const closer = yield* runNewton(trustRegion, inBigFloats(bits), check, atBits(run.x));
    if (closer.halt) return closer;
    const isSettled = agree(run.x, closer.x, wanted);
    run = { ...closer, order: run.order };
    if (isSettled) return run;
  }
  return { ...run, halt: new Halt("precision") };
}

/** A named method runs in big floats throughout. The default finds the root in doubles first. */
export function* runToDigits(
  method: NewtonMethod | undefined,
  system: System,
  inBigFloats: InBigFloats,
  digits: number,
  course: Course,
): Work<Run<number | BigComplex>> {
  if (method) return yield* runPrecisely(method, inBigFloats, digits, course);
  const rough = yield* runAutomatic(system, course);
  if (rough.halt && !MAY_BE_ROUNDING.includes(rough.halt.stop)) return rough;
  const from =
    rough.residual < Infinity
      ? Array.from(rough.x, (entry) => BigComplex.fromDoubles(entry))
      : undefined;
  const run = yield* runPrecisely(trustRegion, inBigFloats, digits, course, from);
  return { ...run, order: run.order ?? rough.order };
}
