import { modulus } from "../../number/double.js";
import { intoBand, type WideArray } from "../../number/wide.js";
import { addMomentsOfPart, addMomentsOfPoints, type Disc, SERIES } from "./expansions.js";

/** Points in a disc, in plain doubles. One that came in a summary may have only its moments. */
export interface Box extends Disc {
  readonly moments: Float64Array;
  /** Re and im by turns. */
  readonly points: Float64Array;
  readonly halves: readonly Box[] | undefined;
}

/** A box that knows where each of its points came from. */
export interface Tree extends Box {
  readonly members: Uint32Array;
  readonly halves: readonly Tree[] | undefined;
}

const LEAF = 40;

/** These points, in the units of one band, halved again and again across their longer side. */
export function treeOf(all: WideArray, chosen: ArrayLike<number>, band: number): Tree {
  const members = Uint32Array.from(chosen);
  const points = new Float64Array(2 * members.length);
  for (let k = 0; k < members.length; k++) {
    const scale = intoBand(all, members[k], band);
    points[2 * k] = all[3 * members[k]] * scale;
    points[2 * k + 1] = all[3 * members[k] + 1] * scale;
  }
  const allMoments = new Float64Array(SERIES * (Math.ceil((4 * members.length) / LEAF) + 1));
  let used = 0;
  const build = (own: Float64Array, ownMembers: Uint32Array): Tree => {
    const [left, right, bottom, top] = boundsOf(own);
    const middle = ownMembers.length >> 1;
    if (ownMembers.length > LEAF)
      select(own, ownMembers, right - left > top - bottom ? 0 : 1, middle);
    const tree: Tree = {
      re: (left + right) / 2,
      im: (bottom + top) / 2,
      radius: modulus(right - left, top - bottom) / 2 + 1e-100,
      moments: allMoments.subarray(used, (used += SERIES)),
      points: own,
      halves:
        ownMembers.length > LEAF
          ? [
              build(own.subarray(0, 2 * middle), ownMembers.subarray(0, middle)),
              build(own.subarray(2 * middle), ownMembers.subarray(middle)),
            ]
          : undefined,
      members: ownMembers,
    };
    if (!tree.halves) addMomentsOfPoints(own, tree, tree.moments);
    else for (const half of tree.halves) addMomentsOfPart(half, half.moments, tree, tree.moments);
    return tree;
  };
  return build(points, members);
}

function boundsOf(points: Float64Array): number[] {
  let left = points[0];
  let right = left;
  let bottom = points[1];
  let top = bottom;
  for (let at = 2; at < points.length; at += 2) {
    if (points[at] < left) left = points[at];
    if (points[at] > right) right = points[at];
    if (points[at + 1] < bottom) bottom = points[at + 1];
    if (points[at + 1] > top) top = points[at + 1];
  }
  return [left, right, bottom, top];
}

/** Hoare's selection on one part: afterwards no point before `rank` exceeds one from `rank` on. */
function select(points: Float64Array, members: Uint32Array, part: number, rank: number): void {
  for (let low = 0, high = members.length - 1; low < high;) {
    const pivot = points[2 * rank + part];
    let i = low;
    let j = high;
    while (i <= j) {
      while (points[2 * i + part] < pivot) i++;
      while (points[2 * j + part] > pivot) j--;
      if (i <= j) swap(points, members, i++, j--);
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

function swap(points: Float64Array, members: Uint32Array, i: number, j: number): void {
  const re = points[2 * i];
  const im = points[2 * i + 1];
  const member = members[i];
  points[2 * i] = points[2 * j];
  points[2 * i + 1] = points[2 * j + 1];
  members[i] = members[j];
  points[2 * j] = re;
  points[2 * j + 1] = im;
  members[j] = member;
}
