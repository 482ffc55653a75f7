// Aberth's sums by the fast multipole method. A list of sources holds the addresses of boxes, each
// with 1 added if it stands for the conjugates of its points.
import {
  addDistant,
  distantAt,
  localAt,
  norm,
  radiusOf,
  recentre,
  SERIES,
  TERM,
} from "./expansions";
import { add, mul, sub } from "./lanes";
import { reciprocalSum } from "./sums";
import { endOf, hasHalves, INSIDE, MOMENTS, sizeOf } from "./tree";

const ENTRY: usize = 4;
const FAR_AWAY: f64 = 1e99;

// What one call of `sumField` has in common.
let length: usize = 0;
let separation: f64 = 0;
let work: usize = 0;
/** The next place that is wanted, and where its sums go. */
let wanted: usize = 0;
let out: usize = 0;

function boxOf(source: usize): usize {
  return source & ~1;
}

function signsOf(source: usize): v128 {
  return f64x2(1, source & 1 ? -1 : 1);
}

/**
 * Stores what `reciprocalSum` would, at some points of a tree. Their `places` ascend, and end with one
 * beyond the tree. The sources are the boxes in a row up to `end`, the tree among them, and the
 * conjugates of those from `pairs` on.
 */
export function sumField(
  tree: usize,
  places: usize,
  sums: usize,
  boxes: usize,
  pairs: usize,
  end: usize,
  terms: i32,
  distantBelow: f64,
  stack: usize,
): void {
  length = usize(terms) * TERM;
  separation = distantBelow;
  work = stack;
  wanted = places;
  out = sums;
  const local = stack + SERIES;
  memory.fill(local, 0, SERIES);
  let entry = local + SERIES;
  for (let box = boxes; box < end; box = endOf(box)) {
    for (let side: usize = 0; side < usize(box < pairs ? 1 : 2); side++, entry += ENTRY)
      store<usize>(entry, box + side);
  }
  descend(tree, 0, tree, local, entry);
}

/** The parent's local series is followed by its near sources. Those of the box are put after them. */
function descend(box: usize, first: i32, parent: usize, inherited: usize, end: usize): void {
  if (load<i32>(wanted) >= first + sizeOf(box)) return;
  const local = (end + TERM) & ~(TERM - 1);
  for (let k: usize = 0; k < length; k += TERM) v128.store(local + k, v128.load(inherited + k));
  recentre(parent, box, local, length);
  const widest = hasHalves(box) ? radiusOf(box) : 0;
  let near = local + SERIES;
  for (let entry = inherited + SERIES; entry < end; entry += ENTRY)
    near = sift(load<usize>(entry), box, widest, local, near);
  if (hasHalves(box)) {
    descend(box + INSIDE, first, box, local, near);
    descend(endOf(box + INSIDE), first + sizeOf(box + INSIDE), box, local, near);
  } else sumAtLeaf(box, first, local, near);
}

/** Adds what is distant to the local series, and lists the rest. Boxes wider than `widest` are opened. */
function sift(source: usize, target: usize, widest: f64, local: usize, near: usize): usize {
  const box = boxOf(source);
  const reach = (radiusOf(box) + radiusOf(target)) / separation;
  if (reach * reach < norm(sub(mul(v128.load(box), signsOf(source)), v128.load(target)))) {
    addDistant(box, box + MOMENTS, signsOf(source), target, local, length, work);
    return near;
  }
  if (radiusOf(box) <= widest || !hasHalves(box)) {
    store<usize>(near, source);
    return near + ENTRY;
  }
  const next = sift(source + INSIDE, target, widest, local, near);
  return sift(endOf(box + INSIDE) + (source & 1), target, widest, local, next);
}

/** Where `reciprocalSum` reads the real part of point j; the imaginary part is 16 bytes on. */
function slotOf(table: usize, j: i32): usize {
  return table + 32 * usize(j >> 1) + 8 * usize(j & 1);
}

function place(table: usize, j: i32, point: v128): void {
  v128.store64_lane(slotOf(table, j), point, 0);
  v128.store64_lane(slotOf(table, j) + 16, point, 1);
}

/** The points of the near boxes are summed one by one. A box that came without them has only its moments. */
function sumAtLeaf(leaf: usize, first: i32, local: usize, end: usize): void {
  const table = (end + TERM) & ~(TERM - 1);
  let summaries = local + SERIES;
  let count = 0;
  let own = 0;
  for (let entry = summaries; entry < end; entry += ENTRY) {
    const source = load<usize>(entry);
    const points = boxOf(source) + INSIDE;
    const pointsEnd = endOf(boxOf(source));
    if (source == leaf) own = count;
    for (let at = points; at < pointsEnd; at += TERM)
      inline.always(place(table, count++, mul(v128.load(at), signsOf(source))));
    if (points < pointsEnd) continue;
    store<usize>(summaries, source);
    summaries += ENTRY;
  }
  while (count & 3) place(table, count++, f64x2.splat(FAR_AWAY));

  for (; load<i32>(wanted) < first + sizeOf(leaf); wanted += ENTRY, out += 24) {
    const k = load<i32>(wanted) - first;
    const x = v128.load(leaf + INSIDE + usize(k) * TERM);
    const re = f64x2.extract_lane(x, 0);
    store<f64>(slotOf(table, own + k), FAR_AWAY);
    reciprocalSum(table, table + usize(count) * TERM, re, f64x2.extract_lane(x, 1), out);
    store<f64>(slotOf(table, own + k), re);
    let sum = add(v128.load(out), localAt(leaf, local, x, length));
    for (let entry = local + SERIES; entry < summaries; entry += ENTRY) {
      const box = boxOf(load<usize>(entry));
      sum = add(sum, distantAt(box, box + MOMENTS, signsOf(load<usize>(entry)), x, length));
    }
    v128.store(out, sum);
  }
}
