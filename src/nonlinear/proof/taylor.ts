// What a Taylor polynomial and its remainder show of a function on a disc or a stretch of the line.
// There f(c + h) = Σ c_k h^k over k < K, plus g h^K, where g lies in any convex set that holds the
// K-th coefficient at every point. The same holds of each derivative of f.
import { type Ball, hasBits, largestIn, smallestIn } from "../../number/ball.js";
import type { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { type Magnitude, plus, SLACK } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { type Expansion, precisionAbove } from "./expansion.js";

/** It bounds the multiplicity of a zero that is not written as a power. */
export const HIGHEST_ORDER = 32;

/** What cancellation may cost, beyond that which a multiple zero brings. */
const SPARE_BITS = 4096;

export interface Sizes {
  readonly smallest: Magnitude;
  readonly largest: Magnitude;
}

export interface Neighbourhood {
  readonly centre: BigComplex;
  readonly radius: Magnitude;
  /** Bounds on the coefficients all over it, up to an order. */
  readonly bounds: (order: number, bits: number) => readonly Sizes[];
}

/** The coefficient of this order keeps at least the size `smallest` all over the neighbourhood. */
export interface Dominant {
  readonly order: number;
  readonly smallest: Magnitude;
}

export interface Effort {
  /** The precision and the order to start at. */
  readonly bits: number;
  readonly order?: number;
  /** Below this size, the function may be near a multiple zero. */
  readonly small?: Magnitude;
}

export interface Examined extends Effort {
  readonly dominant?: Dominant;
  /** The function at the centre. It has no correct bits if no precision could tell it from zero. */
  readonly value: Ball;
}

export function disc(f: Expansion, centre: BigComplex, radius: Magnitude): Neighbourhood {
  const bounds = (order: number, bits: number): Sizes[] =>
    f
      .over({ centre, radius }, order, bits)
      .map((c) => ({ smallest: smallestIn(c), largest: largestIn(c) }));
  return { centre, radius, bounds };
}

/** How many bits a distance lies below the size of a point. */
export function depthOf(x: BigComplex, distance: Magnitude): number {
  return Math.max(0, Math.ceil(x.isZero ? -distance : x.magnitude() - distance));
}

/** Past this precision, a value near a zero of some multiplicity counts as zero. */
export function mostBits({ setting }: Expansion, depth: number, multiplicity: number): number {
  return (multiplicity + 1) * depth + setting.finest + SPARE_BITS;
}

/** A lower bound on coefficient j, from the coefficients above it. They may take up 5/6 of it. */
function lowerBound(
  coefficients: readonly Ball[],
  remainder: Magnitude,
  radius: Magnitude,
  j: number,
): Magnitude {
  const order = coefficients.length - 1;
  let change: Magnitude = -Infinity;
  for (let k = j + 1, binomial = 1; k <= order; k++) {
    binomial *= k / (k - j);
    const size = k === order ? remainder : largestIn(coefficients[k]);
    change = plus(change, size + log2(binomial) + (k - j) * radius) + SLACK;
  }
  const { centre, radius: error } = coefficients[j];
  const spread = plus(change, error) + SLACK;
  return spread < centre.magnitude() - 1 / 4 ? smallestIn({ centre, radius: spread }) : -Infinity;
}

/**
 * Looks for the lowest coefficient, up to `highest`, that has no zero. The precision rises while
 * rounding hides the function. The order rises while cancellation swells the remainder, or if the
 * function is below `small`, as near a multiple zero. If the function itself is dominant on a disc, all its values are within 60° of `value`.
 */
export function examine(
  f: Expansion,
  near: Neighbourhood,
  highest: number,
  { bits: least, order: first = 2, small = -Infinity }: Effort,
): Examined {
  const { centre, radius } = near;
  const depth = depthOf(centre, radius);
  const most = mostBits(f, depth, HIGHEST_ORDER);
  let bits = precisionAbove(Math.max(least, centre.isZero ? 0 : depth + 12));
  for (let order = first, lastExcess = Infinity; ;) {
    const coefficients = f.at(centre, order, bits);
    const [value] = coefficients;
    const terms = largest(coefficients.map((c, k) => smallestIn(c) + k * radius));
    if (!(value.radius <= terms - 8) && bits < (value.radius < Infinity ? most : 8 * least)) {
      bits = precisionAbove(2 * bits);
      continue;
    }
    if (terms === -Infinity && !hasBits(value, 8)) return { value, bits, order };
    const bounds = near.bounds(order, bits);
    for (let j = 0; j <= Math.min(order, highest); j++) {
      const centred =
        j < order ? lowerBound(coefficients, bounds[order].largest, radius, j) : -Infinity;
      const smallest = highest === 0 ? centred : Math.max(centred, bounds[j].smallest);
      if (smallest > -Infinity && bounds[0].largest < Infinity)
        return { dominant: { order: j, smallest }, value, bits, order };
    }
    const excess = bounds[order].largest + order * radius - terms;
    const isTooWide = terms > bounds[0].largest + 1;
    const mayHelp = value.centre.magnitude() < small || (excess >= 4 && excess < lastExcess - 2);
    if (order >= HIGHEST_ORDER || isTooWide || !mayHelp) return { value, bits, order };
    [order, lastExcess] = [2 * order, excess];
  }
}

/** Where |g| is at least `leading`, |g h^m| outweighs the lower terms for all |h| beyond this. */
export function reachOf(lower: readonly Magnitude[], leading: Magnitude): Magnitude {
  if (!Number.isFinite(leading)) return Infinity;
  return 1 + largest(lower.map((size, k) => (size - leading) / (lower.length - k))) + SLACK;
}

/**
 * Rouché's theorem. If the m-th coefficient has no zero in a disc, and the reach is inside that disc,
 * then it holds exactly m zeros, as g h^m does, and all of them within the reach. This gives the least
 * size of that coefficient, which is -Infinity if it may vanish or the function is not analytic.
 */
export function leadingOver(
  f: Expansion,
  centre: BigComplex,
  room: Magnitude,
  m: number,
  bits: number,
): Magnitude {
  const coefficients = f.over({ centre, radius: room }, m, bits);
  return coefficients[0].radius < Infinity ? smallestIn(coefficients[m]) : -Infinity;
}

/** The coefficients up to order m, so precisely that rounding adds at most `accuracy` to their reach. */
export function sharpCoefficients(
  f: Expansion,
  x: BigComplex,
  m: number,
  accuracy: Magnitude,
  least: number,
): { coefficients: Ball[]; bits: number } {
  const most = mostBits(f, depthOf(x, accuracy), m);
  for (let bits = precisionAbove(least); ;) {
    const coefficients = f.at(x, m, bits);
    const [lower, leading] = [coefficients.slice(0, m), smallestIn(coefficients[m])];
    const signal = reachOf(lower.map(smallestIn), leading);
    const excess =
      reachOf(
        lower.map(({ radius }) => radius),
        leading,
      ) - Math.max(accuracy, signal);
    if (excess <= 0 || bits >= most || (leading === -Infinity && bits > 4 * least))
      return { coefficients, bits };
    bits = precisionAbove(bits + Math.min(3 * bits, m * excess + 8 || bits));
  }
}
