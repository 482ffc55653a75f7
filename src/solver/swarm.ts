import { BigComplex } from "../number/big-complex.js";
import type { Magnitude } from "../number/magnitude.js";
import { pickWide, type WideArray, wideLength, wideToBig } from "../number/wide.js";

/** Points in doubles that iterate together. */
export interface Swarm {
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
}

export function unpairedSwarm(points: WideArray): Swarm {
  const count = wideLength(points);
  return {
    points,
    errors: new Float64Array(count).fill(Infinity),
    partners: new Int32Array(count).fill(UNPAIRED),
  };
}

export function isFollower({ partners }: Swarm, i: number): boolean {
  return partners[i] !== UNPAIRED && partners[i] < i;
}

export function unpair({ partners }: Swarm, i: number): void {
  if (partners[i] === UNPAIRED) return;
  partners[partners[i]] = UNPAIRED;
  partners[i] = UNPAIRED;
}

/** Brings the partner of point i, if it has one, up to date. */
export function mirror({ points, errors, partners }: Swarm, i: number): void {
  const j = partners[i];
  if (j === UNPAIRED) return;
  points[3 * j] = points[3 * i];
  points[3 * j + 1] = -points[3 * i + 1];
  points[3 * j + 2] = points[3 * i + 2];
  errors[j] = errors[i];
}

/** A copy of some members, given in ascending order. A pair that is cut in two is parted. */
export function subSwarm(swarm: Swarm, members: readonly number[]): Swarm {
  const places = new Map(members.map((i, k) => [i, k]));
  return {
    points: pickWide(swarm.points, members),
    errors: Float64Array.from(members, (i) => swarm.errors[i]),
    partners: Int32Array.from(members, (i) => places.get(swarm.partners[i]) ?? UNPAIRED),
  };
}

/** Copies a `subSwarm` back. */
export function rejoin(swarm: Swarm, members: readonly number[], part: Swarm): void {
  members.forEach((i, k) => {
    swarm.points.set(part.points.subarray(3 * k, 3 * k + 3), 3 * i);
    swarm.errors[i] = part.errors[k];
    if (part.partners[k] === UNPAIRED) unpair(swarm, i);
  });
}

export function approximationsOf(
  swarm: Swarm,
  origin: BigComplex = BigComplex.ZERO,
): Approximation[] {
  return Array.from(swarm.errors, (error, i) => ({
    x: origin.add(wideToBig(swarm.points, i)),
    error,
  }));
}
