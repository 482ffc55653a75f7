import { concatenate } from "../../execution/blocks.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2, modulus } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import {
  intoBand,
  pickWide,
  type WideArray,
  wideLength,
  wideMagnitude,
  wideToBig,
} from "../../number/wide.js";
import { gapsOf, linkedGroups } from "../../certificate/neighbours.js";
import type { Swarm } from "../iterates.js";

/** Points that agree to this many bits are too close for doubles to work with. */
const CROWDED_BITS = 30;

export interface Group {
  readonly members: readonly number[];
  readonly centre: BigComplex;
  /** How far from the centre the members' roots may be. */
  readonly extent: Magnitude;
}

/** A crowded point is taken together with all that agree with it to this many bits. */
const NEIGHBOURHOOD_BITS = 16;

export function isCrowded({ points }: Swarm, gaps: Float64Array, i: number): boolean {
  return gaps[i] <= wideMagnitude(points, i) - CROWDED_BITS;
}

/** Links the points whose error discs reach one another. A lone point is a group too. */
export function groupsOf(swarm: Swarm, gaps: Float64Array): number[][] {
  return linkedGroups(swarm.points, (i) =>
    isCrowded(swarm, gaps, i)
      ? wideMagnitude(swarm.points, i) - NEIGHBOURHOOD_BITS
      : Math.min(swarm.errors[i], gaps[i]) + 4,
  );
}

export interface Crowd extends Group {
  /** The member that is nearest to another. */
  readonly densest: number;
}

function densestOf(members: readonly number[], gaps: Float64Array): number {
  return members.reduce((a, b) => (gaps[b] < gaps[a] ? b : a));
}

/** The groups that have points too close for doubles. */
export function crowdsOf(swarm: Swarm): Crowd[] {
  const gaps = gapsOf(swarm.points);
  return groupsOf(swarm, gaps)
    .map((members) => ({ ...describeGroup(swarm, members), densest: densestOf(members, gaps) }))
    .filter(({ densest }) => isCrowded(swarm, gaps, densest));
}

/** Fewer points than this cross a cluster quickly enough by themselves. */
const FEWEST_IN_RING = 8;

/**
 * Chains of open points that are small beside their distance from 0 and from the other open points.
 * Each takes in the settled points within it, since those are settled only to the scale of the ring.
 */
export function ringsOf(swarm: Swarm, gaps: Float64Array, open: readonly number[]): Group[] {
  const points = pickWide(swarm.points, open);
  return linkedGroups(points, (k) => gaps[open[k]] + 2)
    .filter((chain) => chain.length >= FEWEST_IN_RING)
    .map((chain) => describeGroup({ points }, chain))
    .filter((ring) => ring.extent < clearanceOf(ring, points) - 1)
    .map((ring) => ({
      ...ring,
      members: [...gaps.keys()].filter(
        (i) => wideToBig(swarm.points, i).sub(ring.centre).magnitude() <= ring.extent,
      ),
    }));
}

/** A group that needs a frame of its own. */
export interface Knot extends Crowd {
  /** From its centre to 0 or to the nearest other point. */
  readonly clearance: Magnitude;
  /** It is small beside that. */
  readonly isTight: boolean;
}

/** The groups of the open points, if each of those is crowded or in a tight group. */
export function knotsOf(
  swarm: Swarm,
  gaps: Float64Array,
  open: readonly number[],
  outside: WideArray,
): Knot[] | undefined {
  const isOpen = new Set(open);
  const everyPoint = concatenate([swarm.points, outside]);
  const knots: Knot[] = [];
  for (const members of groupsOf(swarm, gaps)) {
    const unsettled = members.filter((i) => isOpen.has(i));
    if (unsettled.length === 0) continue;
    if (members.length === 1) return undefined;
    const group = describeGroup(swarm, members);
    const clearance = clearanceOf(group, everyPoint);
    const isTight = group.extent + log2(2 * members.length) < clearance;
    if (!isTight && !unsettled.every((i) => isCrowded(swarm, gaps, i))) return undefined;
    knots.push({ ...group, clearance, isTight, densest: densestOf(unsettled, gaps) });
  }
  return knots;
}

export function describeGroup(
  { points }: Pick<Swarm, "points">,
  members: readonly number[],
): Group {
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

function clearanceOf({ members, centre }: Group, points: WideArray): Magnitude {
  const [re, im, exponent] = centre.toScaledDoubles();
  const inside = new Set(members);
  let least = modulus(re, im);
  for (let j = 0; j < wideLength(points); j++) {
    const scale = intoBand(points, j, exponent);
    const distance = modulus(points[3 * j] * scale - re, points[3 * j + 1] * scale - im);
    if (distance < least && !inside.has(j)) least = distance;
  }
  return exponent + log2(least);
}
