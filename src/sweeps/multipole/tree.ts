import { kernels, scratchSpace } from "../../kernels/instance.js";
import { intoBand, type WideArray } from "../../number/wide.js";

/**
 * Boxes in a row. A box is a disc that holds some points, in plain doubles. It begins with the fields
 * below, and then has its moments. After those come its two halves, or its points as re and im by
 * turns. One that came in a summary may have neither.
 */
export type Boxes = Float64Array;

/** LENGTH counts the doubles up to the next box, and SIZE the points. */
export const [RE, IM, RADIUS, LENGTH, SIZE, HAS_HALVES]: readonly number[] = [0, 1, 2, 3, 4, 5];

/** How many moments are kept. A sum may use fewer. */
export const MOST_TERMS = 20;

/** Where a box's halves or points begin. */
export const INSIDE: number = 6 + 2 * MOST_TERMS;

/** One box, and where its points came from, in the order of its leaves. */
export interface Tree {
  readonly boxes: Boxes;
  readonly members: Uint32Array;
}

const LEAF = 40;

function writePoints(to: Float64Array, all: WideArray, members: Uint32Array, band: number): void {
  for (let k = 0; k < members.length; k++) {
    const scale = intoBand(all, members[k], band);
    to[2 * k] = all[3 * members[k]] * scale;
    to[2 * k + 1] = all[3 * members[k] + 1] * scale;
  }
}

/** Some points, in the units of one band, halved again and again across their longer side. */
export function treeOf(all: WideArray, chosen: Uint32Array, band: number): Tree {
  const size = chosen.length;
  const { heap, scratch: work } = scratchSpace(5 * size + INSIDE * (3 + (4 * size) / LEAF));
  const [points, order, root] = [0, 2 * size, 3 * size].map((at) => work + INSIDE + at);
  const members = new Uint32Array(heap.buffer, 8 * order, size);
  members.set(chosen);
  writePoints(heap.subarray(points), all, chosen, band);
  const end = kernels.buildTree(8 * points, 8 * order, size, LEAF, 8 * root, 8 * work);
  return { boxes: heap.slice(root, (end >>> 0) / 8), members: members.slice() };
}

/** The members of each leaf of a tree. */
export function leavesOf(members: Uint32Array): Uint32Array[] {
  if (members.length <= LEAF) return [members.slice()];
  const half = members.length >> 1;
  return [...leavesOf(members.subarray(0, half)), ...leavesOf(members.subarray(half))];
}
