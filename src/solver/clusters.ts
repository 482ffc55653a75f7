import { concatenate } from "../execution/blocks.js";
import { BigComplex } from "../number/big-complex.js";
import { exp2, log2, modulus } from "../number/double.js";
import type { Magnitude } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import { intoBand, type WideArray, wideLength, wideMagnitude } from "../number/wide.js";
import { linkedGroups } from "./neighbours.js";
import type { Swarm } from "./swarm.js";

/** Points that agree to this many bits are too close for doubles to work with. */
export const CROWDED_BITS = 30;

export interface Group {
  readonly members: readonly number[];
  readonly centre: BigComplex;
  /** How far from the centre the members' roots may be. */
  readonly extent: Magnitude;
}

function isCrowded({ points }: Swarm, gaps: Float64Array, i: number): boolean {
  return gaps[i] <= wideMagnitude(points, i) - CROWDED_BITS;
}

/**
 * Links the points whose error discs reach one another, and a crowded point to all that agree with
 * it to `sharedBits`. A lone point is a group too.
 */
export function groupsOf(
  swarm: Swarm,
  gaps: Float64Array,
  sharedBits: number = CROWDED_BITS - 1,
): number[][] {
  return linkedGroups(swarm.points, (i) =>
    Math.max(
      isCrowded(swarm, gaps, i) ? wideMagnitude(swarm.points, i) - sharedBits : -Infinity,
      Math.min(swarm.errors[i], gaps[i]) + 4,
    ),
  );
}

/** The tight groups that have open points, and those of them on which doubles can do no more. */
export function clustersIn(
  swarm: Swarm,
  gaps: Float64Array,
  isOpen: (i: number) => boolean,
  outside: WideArray,
): { tight: Group[]; crowded: Group[] } {
  const everyPoint = concatenate([swarm.points, outside]);
  const hasCrowd = ({ members }: Group): boolean => members.some((i) => isCrowded(swarm, gaps, i));
  // A crowd that is part of something larger is widened until it stands alone.
  for (let sharedBits = CROWDED_BITS - 1; ; sharedBits -= 5) {
    const groups = groupsOf(swarm, gaps, sharedBits)
      .filter((members) => members.length > 1 && members.some(isOpen))
      .map((members) => describeGroup(swarm, members));
    const tight = groups.filter((group) => isTight(group, everyPoint));
    const crowded = tight.filter(hasCrowd);
    if (sharedBits < 10 || crowded.length === groups.filter(hasCrowd).length)
      return { tight, crowded };
  }
}

export function describeGroup({ points }: Swarm, members: readonly number[]): Group {
  const band = points[3 * members[0] + 2];
  const parts = [0, 1].map((part) =>
    members.map((i) => points[3 * i + part] * intoBand(points, i, band)),
  );
  const [re, im] = parts.map(
    (values) => values.reduce((sum, value) => sum + value) / members.length,
  );
  const spread = largest(members.map((_, k) => modulus(parts[0][k] - re, parts[1][k] - im)));
  const extent = band + log2(Math.max(spread, Number.EPSILON * modulus(re, im))) + 1;
  return { members, centre: BigComplex.fromDoubles(re, im, band), extent };
}

/** Whether a group is small beside its distance from 0 and from all other points. */
function isTight({ members, centre, extent }: Group, points: WideArray): boolean {
  const reach = extent + log2(2 * members.length);
  if (reach > centre.magnitude()) return false;
  const [re, im, exponent] = centre.toScaledDoubles();
  const limit = exp2(reach - exponent);
  let within = 0;
  for (let j = 0; j < wideLength(points); j++) {
    const scale = intoBand(points, j, exponent);
    if (modulus(points[3 * j] * scale - re, points[3 * j + 1] * scale - im) <= limit) within++;
  }
  return within <= members.length;
}
