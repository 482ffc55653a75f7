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
import type { Iterates } from "../iterates.js";

/** Points that agree to this many bits are too close for doubles to work with. */
const UNRESOLVED_BITS = 30;

export interface Group {
  readonly members: readonly number[];
  readonly centre: BigComplex;
  /** How far from the centre the members' roots may be. */
  readonly extent: Magnitude;
}

/** An unresolved point is taken together with all that agree with it to this many bits. */
const NEIGHBOURHOOD_BITS = 16;

export function isUnresolved({ points }: Iterates, gaps: Float64Array, i: number): boolean {
  return gaps[i] <= wideMagnitude(points, i) - UNRESOLVED_BITS;
}

/** Links the points whose error discs reach one another. A lone point is a group too. */
export function groupsOf(iterates: Iterates, gaps: Float64Array): number[][] {
  return linkedGroups(iterates.points, (i) =>
    isUnresolved(iterates, gaps, i)
      ? wideMagnitude(iterates.points, i) - NEIGHBOURHOOD_BITS
      : Math.min(iterates.errors[i], gaps[i]) + 4,
  );
}

export interface DenseGroup extends Group {
  /** The member that is nearest to another. */
  readonly densest: number;
}

function densestOf(members: readonly number[], gaps: Float64Array): number {
  return members.reduce((a, b) => (gaps[b] < gaps[a] ? b : a));
}

/** The groups that have points too close for doubles. */
export function unresolvedGroupsOf(iterates: Iterates): DenseGroup[] {
  const gaps = gapsOf(iterates.points);
  return groupsOf(iterates, gaps)
    .map((members) => ({ ...describeGroup(iterates, members), densest: densestOf(members, gaps) }))
    .filter(({ densest }) => isUnresolved(iterates, gaps, densest));
}

/** Fewer points than this cross a cluster quickly enough by themselves. */
const FEWEST_IN_CHAIN = 8;

/**
 * Chains of open points that are small beside their distance from 0 and from the other open points.
 * Each takes in the settled points within it, since those are settled only to the scale of the chain.
 */
export function chainsOf(iterates: Iterates, gaps: Float64Array, open: readonly number[]): Group[] {
  const points = pickWide(iterates.points, open);
  return linkedGroups(points, (k) => gaps[open[k]] + 2)
    .filter((links) => links.length >= FEWEST_IN_CHAIN)
    .map((links) => describeGroup({ points }, links))
    .filter((chain) => chain.extent < clearanceOf(chain, points) - 1)
    .map((chain) => ({
      ...chain,
      members: [...gaps.keys()].filter(
        (i) => wideToBig(iterates.points, i).sub(chain.centre).magnitude() <= chain.extent,
      ),
    }));
}

/** A group that needs a subproblem of its own. */
export interface OpenCluster extends DenseGroup {
  /** From its centre to 0 or to the nearest other point. */
  readonly clearance: Magnitude;
  /** It is small beside that. */
  readonly isTight: boolean;
}

/** The groups of the open points, if each of those is unresolved or in a tight group. */
export function openClustersOf(
  iterates: Iterates,
  gaps: Float64Array,
  open: readonly number[],
  outside: WideArray,
): OpenCluster[] | undefined {
  const isOpen = new Set(open);
  const everyPoint = concatenate([iterates.points, outside]);
  const clusters: OpenCluster[] = [];
  for (const members of groupsOf(iterates, gaps)) {
    const unsettled = members.filter((i) => isOpen.has(i));
    if (unsettled.length === 0) continue;
    if (members.length === 1) return undefined;
    const group = describeGroup(iterates, members);
    const clearance = clearanceOf(group, everyPoint);
    const isTight = group.extent + log2(2 * members.length) < clearance;
    if (!isTight && !unsettled.every((i) => isUnresolved(iterates, gaps, i))) return undefined;
    clusters.push({ ...group, clearance, isTight, densest: densestOf(unsettled, gaps) });
  }
  return clusters;
}

export function describeGroup(
  { points }: Pick<Iterates, "points">,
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
