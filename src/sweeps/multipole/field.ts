// Aberth's sums by the fast multipole method. They only steer the iteration, so the certificate
// does not rest on their accuracy.
import { kernels, scratchSpace } from "../../kernels/instance.js";
import { intoBand, type WideArray } from "../../number/wide.js";
import { FAR_AWAY, REPULSION, slotOfPoint } from "../band-tables.js";
import { addDistant, type Disc, MOST_TERMS, recentre, SERIES } from "./expansions.js";
import type { Box, Tree } from "./tree.js";

/** Two discs are distant if their radii add up to less than this share of their distance. */
export const SEPARATION: number = 0.5;

/**
 * While most points move, an error in the sums only slows them, and at second order. But the last few
 * must feel a single vacant root through the pull of all the others.
 */
export function termsFor(moving: number, total: number): number {
  return 32 * moving < total ? MOST_TERMS : 8;
}

/** The sums that are wanted. Point i has its sums at `rows[i]`, and none if that is -1. */
export interface Wanted {
  readonly points: WideArray;
  readonly band: number;
  readonly rows: Int32Array;
  readonly sums: Float64Array;
  readonly terms: number;
}

function areDistant(a: Disc, b: Disc): boolean {
  const [re, im, reach] = [a.re - b.re, a.im - b.im, (a.radius + b.radius) / SEPARATION];
  return reach * reach < re * re + im * im;
}

/** A local series for each depth of a tree. */
const locals = Array.from({ length: 40 }, () => new Float64Array(SERIES));

/** Stores the sums over the sources at the wanted points of a tree. It may be among the sources. */
export function sumInto(wanted: Wanted, tree: Tree, sources: readonly Box[]): void {
  locals[0].fill(0);
  descend(wanted, tree, tree, sources, 1);
}

function descend(
  wanted: Wanted,
  node: Tree,
  parent: Disc,
  sources: readonly Box[],
  depth: number,
): void {
  const { rows, terms } = wanted;
  const { members, halves } = node;
  let first = 0;
  while (first < members.length && rows[members[first]] < 0) first++;
  if (first === members.length) return;
  const local = locals[depth];
  local.set(locals[depth - 1]);
  recentre(parent, node, local, terms);
  const near: Box[] = [];
  for (const source of sources) sift(source, node, halves ? node.radius : 0, local, terms, near);
  if (halves) for (const half of halves) descend(wanted, half, node, near, depth + 1);
  else sumAtLeaf(wanted, node, near, depth);
}

/** Adds what is distant to the local series, and lists the rest. Boxes wider than `widest` are opened. */
function sift(
  source: Box,
  target: Disc,
  widest: number,
  local: Float64Array,
  terms: number,
  near: Box[],
): void {
  if (areDistant(source, target)) addDistant(source, source.moments, target, local, terms);
  else if (source.radius <= widest || !source.halves) near.push(source);
  else for (const half of source.halves) sift(half, target, widest, local, terms, near);
}

const spot = { re: 0.5, im: 0.5, radius: 0 };

/** The points of the near boxes are summed one by one, in SIMD. */
function sumAtLeaf(wanted: Wanted, leaf: Tree, near: readonly Box[], depth: number): void {
  const { points, band, rows, sums, terms } = wanted;
  const count = near.reduce((sum, box) => sum + box.points.length / 2, 0);
  const length = 8 * Math.ceil((count + 1) / 4);
  const { heap, scratch } = scratchSpace(length + REPULSION);
  const out = scratch + length;
  heap.fill(FAR_AWAY, out - 8, out);
  let ownStart = -1;
  let placed = 0;
  for (const box of near) {
    if (box === leaf) ownStart = placed;
    const theirs = box.points;
    for (let at = 0; at < theirs.length; at += 2, placed++) {
      heap[scratch + slotOfPoint(placed)] = theirs[at];
      heap[scratch + slotOfPoint(placed) + 2] = theirs[at + 1];
    }
  }
  const summaries = near.filter((box) => box.points.length === 0);
  const [local, atSpot] = [locals[depth], locals[depth + 1]];
  for (let k = 0; k < leaf.members.length; k++) {
    const i = leaf.members[k];
    if (rows[i] < 0) continue;
    spot.re = leaf.points[2 * k];
    spot.im = leaf.points[2 * k + 1];
    const own = scratch + slotOfPoint(ownStart < 0 ? count : ownStart + k);
    const hidden = heap[own];
    heap[own] = FAR_AWAY;
    kernels.reciprocalSum(8 * scratch, 8 * out, spot.re, spot.im, 8 * out);
    heap[own] = hidden;
    for (let at = 0; at < 2 * terms; at++) atSpot[at] = local[at];
    recentre(leaf, spot, atSpot, terms);
    for (const box of summaries) addDistant(box, box.moments, spot, atSpot, terms);
    const scale = intoBand(points, i, band);
    sums[REPULSION * rows[i]] = (heap[out] + atSpot[0]) * scale;
    sums[REPULSION * rows[i] + 1] = (heap[out + 1] + atSpot[1]) * scale;
    sums[REPULSION * rows[i] + 2] = heap[out + 2] / scale / scale;
  }
}
