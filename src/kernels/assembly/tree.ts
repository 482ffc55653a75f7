// Builds the boxes of sweeps/multipole/tree.ts, which gives their layout.
import { addMomentsOfPart, addMomentsOfPoints, norm, SERIES, TERM } from "./expansions";
import { add, mul, sub } from "./lanes";

export const MOMENTS: usize = 48;
/** Where a box's points, or its halves, begin. */
export const INSIDE: usize = MOMENTS + SERIES;

export function endOf(box: usize): usize {
  return box + 8 * usize(load<f64>(box, 24));
}

export function sizeOf(box: usize): i32 {
  return i32(load<f64>(box, 32));
}

export function hasHalves(box: usize): bool {
  return load<f64>(box, 40) != 0;
}

/** Halves the points across their longer side until `leaf` are left, and reorders `members` alike. */
export function buildTree(
  points: usize,
  members: usize,
  size: i32,
  leaf: i32,
  box: usize,
  work: usize,
): usize {
  const pointsEnd = points + usize(size) * TERM;
  let least = v128.load(points);
  let most = least;
  for (let at = points; at < pointsEnd; at += TERM) {
    least = f64x2.pmin(least, v128.load(at));
    most = f64x2.pmax(most, v128.load(at));
  }
  const sides = sub(most, least);
  v128.store(box, mul(add(least, most), f64x2.splat(0.5)));
  store<f64>(box, sqrt(norm(sides)) / 2 + 1e-100, 16);
  memory.fill(box + MOMENTS, 0, SERIES);
  let end = box + INSIDE;
  if (size > leaf) {
    const half = size >> 1;
    const isWide = f64x2.extract_lane(sides, 0) > f64x2.extract_lane(sides, 1);
    selectRank(points, isWide ? 0 : 8, members, size, half);
    const second = buildTree(points, members, half, leaf, end, work);
    addMomentsOfPart(end, end + MOMENTS, box, box + MOMENTS, work);
    const rest = usize(half);
    end = buildTree(points + rest * TERM, members + rest * 4, size - half, leaf, second, work);
    addMomentsOfPart(second, second + MOMENTS, box, box + MOMENTS, work);
  } else {
    addMomentsOfPoints(points, pointsEnd, box, box + MOMENTS);
    for (let at = points; at < pointsEnd; at += TERM, end += TERM) v128.store(end, v128.load(at));
  }
  store<f64>(box, f64((end - box) >> 3), 24);
  store<f64>(box, f64(size), 32);
  store<f64>(box, size > leaf ? 1 : 0, 40);
  return end;
}

/** Hoare's selection on one part: afterwards no point before `rank` exceeds one from `rank` on. */
function selectRank(points: usize, part: usize, members: usize, size: i32, rank: i32): void {
  const keys = points + part;
  for (let low = 0, high = size - 1; low < high;) {
    const pivot = load<f64>(keys + usize(rank) * TERM);
    let i = low;
    let j = high;
    while (i <= j) {
      while (load<f64>(keys + usize(i) * TERM) < pivot) i++;
      while (load<f64>(keys + usize(j) * TERM) > pivot) j--;
      if (i <= j) inline.always(swap(points, members, usize(i++), usize(j--)));
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

function swap(points: usize, members: usize, i: usize, j: usize): void {
  const point = v128.load(points + i * TERM);
  const member = load<u32>(members + i * 4);
  v128.store(points + i * TERM, v128.load(points + j * TERM));
  store<u32>(members + i * 4, load<u32>(members + j * 4));
  v128.store(points + j * TERM, point);
  store<u32>(members + j * 4, member);
}
