import type { Work } from "../execution/task.js";
import type { Magnitude } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import type { Scheme } from "../schemes/scheme.js";
import { type Course, type History, replay } from "./iterate.js";
import { errorMeter, referenceFor } from "./reference.js";

/** An error within this many bits of the last place may be rounding. */
const NOISE_BITS = 24;
/** An error this far below the roots is small enough for the order to show. */
const ASYMPTOTIC_BITS = 10;
/** The bits that further sweeps may use, shared among the points, and the least share. */
const PROBE_BITS = 120_000;
const LEAST_PROBE_BITS = 2000;

/** log(e3/e2) / log(e2/e1), of the last three errors, if they fall. */
function orderOf(errors: readonly Magnitude[]): number | null {
  const [first, second, third] = errors.slice(-3);
  if (!(first > second && second > third)) return null;
  return Math.round((100 * (third - second)) / (second - first)) / 100;
}

/**
 * The computed order of convergence. A high order reaches rounding error before it has shown three
 * small errors, so a run that converged is then taken on from its last clean state with more bits.
 */
export function* computedOrder(
  course: Course,
  scheme: Scheme,
  { states, errors }: History,
  hasConverged: boolean,
): Work<number | null> {
  const scale = largest(course.targets.map(({ size }) => size));
  const above = (bits: number, all: readonly Magnitude[]): Magnitude[] => {
    const end = all.findIndex((error) => error < scale - bits + NOISE_BITS);
    return all.slice(0, end < 0 ? undefined : end);
  };
  const clean = above(course.bits, errors);
  const small = clean.filter((error) => error < scale - ASYMPTOTIC_BITS).length;
  if (small === 0 && !hasConverged) return null;
  if (small >= 3 || !hasConverged || clean.length === 0) return orderOf(clean);

  const sweeps = small < 2 ? 2 : 1;
  const reach = 1.5 * scheme.order ** sweeps * (scale - clean[clean.length - 1] + NOISE_BITS);
  const affordable = Math.max(LEAST_PROBE_BITS, PROBE_BITS / course.start.x.length);
  const bits = Math.ceil(Math.max(course.bits, Math.min(affordable, reach)));
  const start = states[clean.length - 1];
  const further = yield* replay({ ...course, start, bits }, scheme, sweeps);
  const measure = errorMeter((yield* referenceFor(course.product, bits)).targets, bits);
  return orderOf(above(bits, [...clean, ...further.slice(1).map(({ x }) => measure(x).largest)]));
}
