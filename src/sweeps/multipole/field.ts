// Aberth's sums by the fast multipole method. They only steer the iteration, so the certificate
// does not rest on their accuracy.
import { concatenate } from "../../execution/blocks.js";
import { kernels, workspace } from "../../kernels/instance.js";
import { entriesAt } from "../../number/order.js";
import { intoBand, type WideArray } from "../../number/wide.js";
import { REPULSION } from "../band-tables.js";
import { type Boxes, INSIDE, MOST_TERMS, type Tree } from "./tree.js";

/** Two discs are distant if their radii add up to less than this share of their distance. */
export const SEPARATION: number = 0.5;

/**
 * While most points move, an error in the sums only slows them, and at second order. But the last few
 * must feel a single vacant root through the pull of all the others.
 */
export function termsFor(moving: number, total: number): number {
  return 32 * moving < total ? MOST_TERMS : 8;
}

/** No tree is deeper. At each depth the kernel keeps a series, and a list of the boxes that are near. */
const DEPTH = 32;

/**
 * The sums at some ascending places of a tree that is among the sources, in its units. They are good
 * until the next use of the kernels.
 */
export type Field = (tree: Tree, places: Uint32Array) => Float64Array;

/** The boxes of `pairs` stand for the conjugates of their points too. */
export function fieldOf(singles: readonly Boxes[], pairs: readonly Boxes[], terms: number): Field {
  const rows = [...singles, ...pairs];
  const starts = [0];
  for (const { length } of rows) starts.push(starts[starts.length - 1] + length);
  const sources = concatenate(rows);
  const stackLength = DEPTH * (INSIDE + Math.ceil(sources.length / INSIDE)) + 2 * sources.length;
  return ({ boxes, members }, places) => {
    const room = REPULSION * places.length;
    const { heap, table, scratch: sums } = workspace(sources, 2 * room + 1 + stackLength);
    const listed = new Uint32Array(heap.buffer, 8 * (sums + room), places.length + 1);
    listed.set(places);
    listed[places.length] = members.length;
    kernels.sumField(
      8 * (table + starts[rows.indexOf(boxes)]),
      listed.byteOffset,
      8 * sums,
      8 * table,
      8 * (table + starts[singles.length]),
      8 * (table + sources.length),
      terms,
      SEPARATION,
      8 * (sums + 2 * room + 1),
    );
    return heap.subarray(sums, sums + room);
  };
}

/** The places in a tree of those targets that it has, and their rows among all. It is of `count` points. */
export function targetsIn(
  { members }: Tree,
  count: number,
  targets: Uint32Array,
): { places: Uint32Array; rows: Uint32Array } {
  const rowOf = inverseOf(targets, count);
  const places = placesOfTargets(members, rowOf);
  return { places, rows: entriesAt(rowOf, entriesAt(members, places)) };
}

const NO_ROW = 1 << 30;

function inverseOf(targets: Uint32Array, count: number): Uint32Array {
  const rowOf = new Uint32Array(count).fill(NO_ROW);
  for (let row = 0; row < targets.length; row++) rowOf[targets[row]] = row;
  return rowOf;
}

function placesOfTargets(members: Uint32Array, rowOf: Uint32Array): Uint32Array {
  const places = new Uint32Array(members.length);
  let count = 0;
  for (let k = 0; k < members.length; k++) if (rowOf[members[k]] !== NO_ROW) places[count++] = k;
  return places.subarray(0, count);
}

/** Puts sums that are in the units of `band` in these rows, each in the units of its target. */
export function storeSums(
  to: Float64Array,
  rows: Uint32Array,
  sums: Float64Array,
  points: WideArray,
  targets: Uint32Array,
  band: number,
): void {
  for (let k = 0; k < rows.length; k++) {
    const scale = intoBand(points, targets[rows[k]], band);
    to[REPULSION * rows[k]] = sums[REPULSION * k] * scale;
    to[REPULSION * rows[k] + 1] = sums[REPULSION * k + 1] * scale;
    to[REPULSION * rows[k] + 2] = sums[REPULSION * k + 2] / scale / scale;
  }
}
