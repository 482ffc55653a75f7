// From a box with m zeros to a proven disc round them. Newton's method on the derivative of order m - 1,
// which has a simple zero among them, proposes the centre; Rouché's theorem proves the disc.
import { vanishes } from "../../formula/evaluator.js";
import type { Term } from "../../formula/graph.js";
import { holdsConstant, plainNumbersIn } from "../../formula/plain-numbers.js";
import { type Ball, hasBits, largestIn, smallestIn } from "../../number/ball.js";
import { BigComplex } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import { type Box, boxRound, discOf, grown, holds } from "../box.js";
import type { Zero } from "../zero.js";
import { DOUBLES, type Expansion, precisionAbove } from "./expansion.js";
import { depthOf, leadingOver, mostBits, reachOf, sharpCoefficients } from "./taylor.js";

/** The disc of `room` holds just `multiplicity` zeros, and they lie within `radius`. */
export interface Enclosed extends Zero {
  readonly room: Magnitude;
}

/** A radius is at least this many bits below its room, which leaves space to round the centre. */
export const CLEARANCE = 16;

export interface Closed {
  readonly centre: BigComplex;
  /** Upper bounds on the coefficients there, below order m. */
  readonly lower: readonly Magnitude[];
  /** The size of the coefficient of order m: all over the room of `zero`, if there is one. */
  readonly leading: Magnitude;
  /** There is none if the zeros are measurably apart. */
  readonly zero?: Enclosed;
  readonly bits: number;
}

/** The least size to which a zero is followed. */
export const TINIEST: Magnitude = -(2 ** 22);

const MOST_STEPS = 64;

interface Iterate {
  readonly x: BigComplex;
  readonly bits: number;
  /** The coefficients at x, if they are at hand. */
  readonly coefficients?: Ball[];
}

/** To `goal` bits, at a precision that rises with the accuracy. Nothing, if the steps stray or dawdle. */
function newton(
  f: Expansion,
  box: Box,
  m: number,
  start: Iterate,
  goal: number,
): Iterate | undefined {
  let { x, bits } = start;
  let mayBeTiny = holds(box, BigComplex.ZERO);
  for (let k = 0, longest = Infinity; k < MOST_STEPS; k++) {
    const coefficients = f.at(x, m, bits);
    const [value, slope] = coefficients.slice(-2);
    if (!hasBits(slope, 4) || slope.centre.isZero || value.radius === Infinity) {
      if (bits > 4 * start.bits) return undefined;
      bits = precisionAbove(2 * bits);
      continue;
    }
    const step = value.centre.at(bits).div(slope.centre.mul(m));
    const [length, noise] = [step.magnitude(), value.radius - slope.centre.magnitude()];
    const accuracy = x.magnitude() - goal;
    if (Math.max(length, noise) <= accuracy) return { x, bits, coefficients };
    if (noise > length - 4) {
      if (bits > mostBits(f, goal, m)) return undefined;
      bits = precisionAbove(bits + Math.min(bits, noise - accuracy + 8));
      continue;
    }
    if (k > 2 && length > longest) return undefined;
    const places = Math.max(bits, goal) + 16;
    x = x.at(places).sub(step.at(places)).at(Infinity);
    longest = length - 3 / 4;
    // A zero far below the rounding of the steps is reached at once from the origin.
    if (mayBeTiny && x.magnitude() < length - 16) [x, mayBeTiny] = [BigComplex.ZERO, false];
    if (!holds(box, x)) return undefined;
  }
  return undefined;
}

/** Whether no precision tells a coefficient at a point from zero. */
export function vanishesAt(
  f: Expansion,
  x: BigComplex,
  order: number,
  least: number = DOUBLES,
): boolean {
  for (let bits = least; ; bits = precisionAbove(4 * bits)) {
    const value = f.at(x, order, bits)[order];
    if (!vanishes(value)) return false;
    if (value.radius === -Infinity || bits > f.setting.finest) return true;
  }
}

/** The exact point at which all the zeros of a disc lie, if it can be guessed and proven. */
export function exactPointOf(
  f: Expansion,
  { point, radius, room, multiplicity }: Enclosed,
): Term | undefined {
  const { graph, landmarks } = f.setting;
  const guesses = point.isZero
    ? [graph.zero]
    : plainNumbersIn(
        graph,
        { centre: point, radius: Math.max(radius + 2, room - 2 * CLEARANCE) },
        landmarks,
      );
  return guesses.find(
    (guess) =>
      holdsConstant({ centre: point, radius: room }, guess) &&
      f.orderAt(guess, multiplicity) === multiplicity,
  );
}

export interface Approach {
  readonly start?: BigComplex;
  /** The precision to start at. */
  readonly bits?: number;
  /** The accuracy to reach, in bits, if it is more than is printed. */
  readonly goal?: number;
}

/** It does not matter how m is known: a `zero` in the result is proven, though perhaps not in the box. */
export function closeIn(
  f: Expansion,
  box: Box,
  m: number,
  approach: Approach = {},
): Closed | undefined {
  const { printed, finest } = f.setting;
  const extent = discOf(box);
  const { start = extent.centre, bits: least = DOUBLES } = approach;
  const isAtOrigin = holds(box, BigComplex.ZERO) && vanishesAt(f, BigComplex.ZERO, m - 1);
  const around = grown(box, 1 / 4);
  let iterate: Iterate | undefined = { x: isAtOrigin ? BigComplex.ZERO : start, bits: least };
  const depth = depthOf(iterate.x, extent.radius);
  const enough = Math.max(printed, depth + 3 * CLEARANCE, approach.goal ?? 0);
  // Zeros that are well apart show themselves at a low accuracy.
  let goal = m > 1 && !approach.goal ? depth + 24 : enough;
  for (
    ;
    goal <= 2 * Math.max(finest, enough);
    goal = goal < enough ? enough : goal < finest ? Math.min(finest, 4 * goal) : 2 * goal
  ) {
    iterate = isAtOrigin ? iterate : newton(f, around, m, iterate, goal);
    if (iterate === undefined) return undefined;
    const centre: BigComplex = iterate.x;
    const unit = centre.isZero ? 0 : centre.magnitude();
    if (unit < TINIEST) return undefined;
    const { coefficients, bits } =
      m === 1 && iterate.coefficients
        ? { ...iterate, coefficients: iterate.coefficients }
        : sharpCoefficients(f, centre, m, unit - goal, iterate.bits);
    const lower = coefficients.slice(0, m).map(largestIn);
    const atCentre = smallestIn(coefficients[m]);
    if (atCentre === -Infinity) return undefined;
    if (reachOf(lower, atCentre) > unit - goal + 8)
      return { centre, lower, leading: atCentre, bits };

    // The widest room serves best: a zero is printed to as many digits as set it apart.
    for (let below = printed; below < 2 * goal && goal >= enough; below *= 2) {
      const room = unit - Math.min(below, goal) + 2 * CLEARANCE;
      const leading = leadingOver(f, centre, room, m, precisionAbove(Math.min(bits, 2 * below)));
      const radius = Math.max(reachOf(lower, leading), unit - 2 * goal);
      if (!(radius <= room - CLEARANCE)) continue;
      const zero = { point: centre, radius, room, multiplicity: m, isCluster: false };
      const isExact = (m > 1 || centre.isZero) && exactPointOf(f, zero) !== undefined;
      const closed = { centre, lower, leading, bits };
      if (centre.isZero && isExact) return { ...closed, zero: { ...zero, radius: -Infinity } };
      if (isExact || (m === 1 && !centre.isZero)) return { ...closed, zero };
      if (goal >= finest) return { ...closed, zero: { ...zero, isCluster: m > 1 } };
      break;
    }
  }
  return undefined;
}

/** The same zeros in a smaller disc; nothing, once they are located as finely as any are. */
export function narrowed<Z extends Enclosed>(f: Expansion, zero: Z): Z | undefined {
  const { point, radius, room, multiplicity } = zero;
  const depth = depthOf(point, radius);
  if (depth >= f.setting.finest - CLEARANCE) return undefined;
  const goal = Math.min(f.setting.finest, 3 * depth);
  const bits = precisionAbove(depth + 32);
  const closer = closeIn(f, boxRound(point, radius + 1), multiplicity, {
    start: point,
    bits,
    goal,
  })?.zero;
  // Inside the old room there are no other zeros.
  const isSame =
    closer && closer.radius < radius - 1 && closer.point.sub(point).magnitude() < room - 8;
  return isSame
    ? { ...zero, point: closer.point, radius: closer.radius, room: room - 1 / 64 }
    : undefined;
}
