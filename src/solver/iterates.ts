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
  /** About how many bits f′ loses to cancellation there, if that is known. */
  readonly cancelled?: number;
}

export function unpairedSwarm(points: WideArray): Swarm {
  const count = wideLength(points);
  return {
    points,
    errors: new Float64Array(count).fill(Infinity),
    partners: new Int32Array(count).fill(UNPAIRED),
  };
}

/** The points that are computed: the single ones, and the first of each pair. */
export function leadersOf({ partners }: Swarm): number[] {
  const leaders: number[] = [];
  for (let i = 0; i < partners.length; i++)
    if (partners[i] === UNPAIRED || partners[i] > i) leaders.push(i);
  return leaders;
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
export function partCollisions(swarm: Swarm): number[] {
  const { points, errors, partners } = swarm;
  const singles = leadersOf(swarm).filter(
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
      unpair(swarm, j);
      nudge(points, j, wideMagnitude(points, j) - 20);
      errors[j] = Infinity;
      freed.push(j);
    }
  }
  return freed;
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
    x: origin.isZero ? wideToBig(swarm.points, i) : origin.add(wideToBig(swarm.points, i)),
    error,
  }));
}
