import type { BigComplex } from "../number/big-complex.js";
import { exp2, log2, modulus, powerOfTwo } from "../number/double.js";
import { type Magnitude, SLACK } from "../number/magnitude.js";
import { ascendingOrder } from "../number/order.js";
import { BAND, intoBand, toWideArray, type WideArray, wideLength } from "../number/wide.js";

/** Distances are in units of the band of point i, and a reach is at most half its modulus. */
interface Search {
  readonly firstReach: (i: number, size: number) => number;
  /** Told of a point within reach; returns the reach from then on. */
  readonly visit: (i: number, j: number, distance: number, reach: number) => number;
}

/** Rounding the points to doubles moves a distance by less than this share of their modulus. */
const BLUR = powerOfTwo(-48);

/** The points of a band and of the two beside it, in its units, in order along a slanted axis. */
interface Line {
  readonly order: Uint32Array;
  readonly keys: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

function lineOf(points: WideArray, members: readonly number[], band: number): Line {
  const [keys, re, im] = [
    new Float64Array(members.length),
    new Float64Array(members.length),
    new Float64Array(members.length),
  ];
  const place = (k: number, i: number): void => {
    re[k] = points[3 * i] * intoBand(points, i, band);
    im[k] = points[3 * i + 1] * intoBand(points, i, band);
    keys[k] = 0.8 * re[k] + 0.6 * im[k];
  };
  for (let k = 0; k < members.length; k++) place(k, members[k]);
  const order = ascendingOrder(keys);
  for (let k = 0; k < members.length; k++) place(k, (order[k] = members[order[k]]));
  return { order, keys, re, im };
}

function scanOutwards(
  { order, keys, re, im }: Line,
  k: number,
  { firstReach, visit }: Search,
): void {
  const size = modulus(re[k], im[k]);
  const blur = BLUR * size;
  let reach = firstReach(order[k], size);
  for (let step = 1, isOpen = true; isOpen; step++) {
    isOpen = false;
    for (let other = k - step; other <= k + step; other += 2 * step) {
      if (other < 0 || other >= keys.length || Math.abs(keys[other] - keys[k]) > reach + blur)
        continue;
      isOpen = true;
      const distance = modulus(re[other] - re[k], im[other] - im[k]);
      if (distance <= reach + blur) reach = visit(order[k], order[other], distance, reach);
    }
  }
}

/** So few points are quicker to compare in all pairs than to sort. */
const FEW = 16;

function searchAllPairs(points: WideArray, { firstReach, visit }: Search): void {
  for (let i = 0; i < wideLength(points); i++) {
    const size = modulus(points[3 * i], points[3 * i + 1]);
    let reach = firstReach(i, size);
    for (let j = 0; j < wideLength(points); j++) {
      const scale = intoBand(points, j, points[3 * i + 2]);
      const distance = modulus(
        points[3 * j] * scale - points[3 * i],
        points[3 * j + 1] * scale - points[3 * i + 1],
      );
      if (j !== i && distance <= reach + BLUR * size) reach = visit(i, j, distance, reach);
    }
  }
}

/** Visits, for each point, every other within its reach. */
function searchNeighbours(points: WideArray, search: Search): void {
  if (wideLength(points) <= FEW) return searchAllPairs(points, search);
  const bands = new Map<number, number[]>();
  for (let i = 0; i < wideLength(points); i++) {
    const members = bands.get(points[3 * i + 2]);
    if (members) members.push(i);
    else bands.set(points[3 * i + 2], [i]);
  }
  for (const [band, members] of bands) {
    const line = lineOf(
      points,
      members.concat(bands.get(band - BAND) ?? [], bands.get(band + BAND) ?? []),
      band,
    );
    for (let k = 0; k < line.order.length; k++)
      if (points[3 * line.order[k] + 2] === band) scanOutwards(line, k, search);
  }
}

/**
 * For each point, a proven lower bound on the lesser of half its modulus and the distance to the
 * nearest other point. If the doubles only approximate the points, `exact` gives the true ones.
 */
export function gapsOf(points: WideArray, exact?: readonly BigComplex[]): Float64Array {
  const gaps = new Float64Array(wideLength(points));
  const exactGaps = exact && new Float64Array(gaps.length).fill(Infinity);
  searchNeighbours(points, {
    firstReach: (i, size) => (gaps[i] = size / 2),
    visit: (i, j, distance, reach) => {
      if (
        exact &&
        exactGaps &&
        distance < powerOfTwo(-36) * modulus(points[3 * i], points[3 * i + 1])
      ) {
        exactGaps[i] = Math.min(exactGaps[i], exact[i].sub(exact[j]).magnitude());
      } else gaps[i] = Math.min(gaps[i], distance);
      return Math.min(reach, distance);
    },
  });
  for (let i = 0; i < gaps.length; i++) {
    gaps[i] = Math.min(points[3 * i + 2] + log2(gaps[i]), exactGaps?.[i] ?? Infinity) - 2 * SLACK;
  }
  return gaps;
}

export function gapsBetween(points: readonly BigComplex[]): Float64Array {
  return gapsOf(toWideArray(points), points);
}

/** The connected groups that form when each point is linked to all within its own radius. */
export function linkedGroups(points: WideArray, radiusOf: (i: number) => Magnitude): number[][] {
  const parents = Array.from({ length: wideLength(points) }, (_, i) => i);
  const leaderOf = (point: number): number => {
    let i = point;
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  searchNeighbours(points, {
    firstReach: (i, size) => Math.min(size / 2, exp2(radiusOf(i) - points[3 * i + 2])),
    visit: (i, j, _distance, reach) => {
      parents[leaderOf(i)] = leaderOf(j);
      return reach;
    },
  });
  const groups = new Map<number, number[]>();
  for (const i of parents.keys()) {
    const group = groups.get(leaderOf(i));
    if (group) group.push(i);
    else groups.set(leaderOf(i), [i]);
  }
  return [...groups.values()];
}
