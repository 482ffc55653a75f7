import { BigComplex } from "../number/big-complex.js";
import { onUnitCircle, powerOfTwo } from "../number/double.js";
import type { Magnitude } from "../number/magnitude.js";
import {
  pickWide,
  setWide,
  type WideArray,
  wideLength,
  wideMagnitude,
  wideToBig,
} from "../number/wide.js";

/** Points in doubles that iterate together. */
export interface Iterates {
  readonly points: WideArray;
  /** An estimate of each point's distance from its root, as a magnitude. */
  readonly errors: Float64Array;
  /**
   * The point that is kept conjugate to each, or UNPAIRED. Only the first of a pair is computed,
   * which halves the work on a real polynomial.
   */
  readonly partners: Int32Array;
}

export const UNPAIRED = -1;

/** A point in multiprecision, and an estimate of its distance from its root. */
export interface Approximation {
  readonly x: BigComplex;
  readonly error: Magnitude;
  /** About how many bits f′ loses to cancellation there, if that is known. */
  readonly cancelled?: number;
}

export function unpairedIterates(points: WideArray): Iterates {
  const count = wideLength(points);
  return {
    points,
    errors: new Float64Array(count).fill(Infinity),
    partners: new Int32Array(count).fill(UNPAIRED),
  };
}

/** The points that are computed: the single ones, and the first of each pair. */
export function leadersOf({ partners }: Iterates): number[] {
  const leaders: number[] = [];
  for (let i = 0; i < partners.length; i++)
    if (partners[i] === UNPAIRED || partners[i] > i) leaders.push(i);
  return leaders;
}

export function unpair({ partners }: Iterates, i: number): void {
  if (partners[i] === UNPAIRED) return;
  partners[partners[i]] = UNPAIRED;
  partners[i] = UNPAIRED;
}

/** Brings the partner of point i, if it has one, up to date. */
export function mirror({ points, errors, partners }: Iterates, i: number): void {
  const j = partners[i];
  if (j === UNPAIRED) return;
  points[3 * j] = points[3 * i];
  points[3 * j + 1] = -points[3 * i + 1];
  points[3 * j + 2] = points[3 * i + 2];
  errors[j] = errors[i];
}

/** Moves point i by about `distance`, at least a few roundings, in a direction of its own. */
export function nudge(points: WideArray, i: number, distance: Magnitude): void {
  const [cos, sin] = onUnitCircle(0.05 + i * 0.3819660112501051);
  const size = wideMagnitude(points, i);
  const length = powerOfTwo(
    Math.round(Math.min(size - 2, Math.max(size - 44, distance))) - points[3 * i + 2],
  );
  setWide(
    points,
    i,
    points[3 * i] + length * cos,
    points[3 * i + 1] + length * sin,
    points[3 * i + 2],
  );
}

/**
 * The first of a pair does not feel a single point that has taken its partner's root. Each partner
 * that sits on such a point is set free and moved away; they are returned.
 */
export function partCollisions(iterates: Iterates): number[] {
  const { points, errors, partners } = iterates;
  const singles = leadersOf(iterates).filter(
    (i) => partners[i] === UNPAIRED && errors[i] < wideMagnitude(points, i) - 36,
  );
  const freed: number[] = [];
  if (singles.length === 0) return freed;
  const paired = [...partners.keys()].filter((j) => partners[j] !== UNPAIRED);
  for (const i of singles) {
    const reach = powerOfTwo(Math.round(errors[i]) + 6 - points[3 * i + 2]);
    for (const j of paired) {
      if (
        Math.abs(points[3 * j] - points[3 * i]) > reach ||
        Math.abs(points[3 * j + 1] - points[3 * i + 1]) > reach
      )
        continue;
      if (partners[j] === UNPAIRED || points[3 * j + 2] !== points[3 * i + 2]) continue;
      unpair(iterates, j);
      nudge(points, j, wideMagnitude(points, j) - 20);
      errors[j] = Infinity;
      freed.push(j);
    }
  }
  return freed;
}

/** A copy of some members, given in ascending order. A pair that is cut in two is parted. */
export function subsetOf(iterates: Iterates, members: readonly number[]): Iterates {
  const places = new Int32Array(iterates.errors.length).fill(UNPAIRED);
  for (let k = 0; k < members.length; k++) places[members[k]] = k;
  const part = unpairedIterates(pickWide(iterates.points, members));
  for (let k = 0; k < members.length; k++) {
    const partner = iterates.partners[members[k]];
    part.errors[k] = iterates.errors[members[k]];
    if (partner !== UNPAIRED) part.partners[k] = places[partner];
  }
  return part;
}

/** Copies a `subsetOf` back. */
export function rejoin(iterates: Iterates, members: readonly number[], part: Iterates): void {
  members.forEach((i, k) => {
    for (let j = 0; j < 3; j++) iterates.points[3 * i + j] = part.points[3 * k + j];
    iterates.errors[i] = part.errors[k];
    if (part.partners[k] === UNPAIRED) unpair(iterates, i);
  });
}

export function approximationsOf(
  iterates: Iterates,
  origin: BigComplex = BigComplex.ZERO,
): Approximation[] {
  return Array.from(iterates.errors, (error, i) => ({
    x: origin.isZero ? wideToBig(iterates.points, i) : origin.add(wideToBig(iterates.points, i)),
    error,
  }));
}
