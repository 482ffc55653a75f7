// Multiprecision fixed point, for two points at once. A number is Σ limb_j 2^(24 (low + j)), with
// signed limbs of size at most 2^23 + 33 held in doubles. Up to 120 products of limbs add up
// exactly, so the only error is in the columns that are left out.
import { add, mul, sub } from "./lanes";

const BASE: f64 = 16777216;
const LIMB: usize = 16;
const GROUPS_BETWEEN_CARRIES = 28;

// A number in memory: its `low` as an i64, its length as an i32, three zero limbs, its limbs, and
// at least three more zero limbs.
const LIMBS: usize = 4 * LIMB;

function lowOf(number: usize): i64 {
  return load<i64>(number);
}

function lengthOf(number: usize): i32 {
  return load<i32>(number, 8);
}

/** One past the highest column of a b. */
function topOfProduct(a: usize, b: usize): i64 {
  if (lengthOf(a) == 0 || lengthOf(b) == 0) return i64.MIN_VALUE;
  return lowOf(a) + lowOf(b) + lengthOf(a) + lengthOf(b) - 1;
}

/**
 * Runs b_k = a_k + p b_(k+1) + q b_(k+2) from k = degree down to 0 (Goertzel), in three rotating
 * numbers of `capacity` limbs at `work`; b_k ends up in the one at index k mod 3. Step k keeps the
 * columns from min(unit - k growth) over the two points, in limbs.
 *
 * `table` starts with degree + 2 pairs: the position in itself at which the limbs of a_k start and
 * those of a_(k-1) end, and the column of the first of them.
 */
export function quadraticRemainder(
  table: usize,
  degree: i32,
  p: usize,
  q: usize,
  unit0: f64,
  growth0: f64,
  unit1: f64,
  growth1: f64,
  work: usize,
  capacity: i32,
): void {
  const stride = LIMBS + usize(capacity + 3) * LIMB;
  for (let k = 0; k < 3; k++) memory.fill(work + usize(k) * stride, 0, LIMBS + 3 * LIMB);
  let next = work + usize(degree % 3) * stride;
  let last = work + usize((degree + 1) % 3) * stride;
  let beforeLast = work + usize((degree + 2) % 3) * stride;
  for (let k = degree; k >= 0; k--) {
    const low = i64(floor(min(unit0 - f64(k) * growth0, unit1 - f64(k) * growth1)));
    const start = i64(load<f64>(table + usize(k) * 16));
    const first = i64(load<f64>(table + usize(k) * 16, 8));
    const limbs = i64(load<f64>(table + usize(k) * 16, 16)) - start;
    const top = max(
      limbs > 0 ? first + limbs : i64.MIN_VALUE,
      max(topOfProduct(p, last), topOfProduct(q, beforeLast)),
    );
    let length = 0;
    if (top > low) {
      if (top - low + 2 > capacity) unreachable();
      length = i32(top - low) + 2;
      const columns = next + LIMBS;
      for (let j = 0; j < length + 3; j++) v128.store(columns + usize(j) * LIMB, f64x2.splat(0));
      for (let limb = max(low - first, 0); limb < limbs; limb++) {
        v128.store(
          columns + usize(first + limb - low) * LIMB,
          v128.load64_splat(table + usize(start + limb) * 8),
        );
      }
      const groups = addProduct(columns, low, length, p, last, 0);
      addProduct(columns, low, length, q, beforeLast, groups);
      carry(columns, length);
      while (length > 0 && !v128.any_true(f64x2.abs(v128.load(columns + usize(length - 1) * LIMB))))
        length--;
    }
    store<i64>(next, low);
    store<i32>(next, length, 8);
    const free = beforeLast;
    beforeLast = last;
    last = next;
    next = free;
  }
}

/** Adds the columns of a b from `low` up, four limbs of a at a time. Returns the groups not yet carried. */
function addProduct(
  columns: usize,
  low: i64,
  length: i32,
  a: usize,
  b: usize,
  uncarried: i32,
): i32 {
  const top = topOfProduct(a, b);
  if (top <= low) return uncarried;
  let groups = uncarried;
  for (let i = 0; i < lengthOf(a); i += 4) {
    const offset = i32(lowOf(a) + lowOf(b) - low) + i;
    const from = max(0, -offset);
    const to = min(lengthOf(b) + 3, i32(top - low) - offset);
    if (from >= to) continue;
    if (++groups > GROUPS_BETWEEN_CARRIES) {
      carry(columns, length);
      groups = 1;
    }
    const factors = a + usize(i) * LIMB;
    const a0 = v128.load(factors, LIMBS);
    const a1 = v128.load(factors, LIMBS + LIMB);
    const a2 = v128.load(factors, LIMBS + 2 * LIMB);
    const a3 = v128.load(factors, LIMBS + 3 * LIMB);
    let column = columns + usize(offset + from) * LIMB;
    const end = b + usize(to) * LIMB;
    for (let at = b + usize(from) * LIMB; at < end; at += LIMB) {
      const newer = add(mul(a0, v128.load(at, LIMBS)), mul(a1, v128.load(at, LIMBS - LIMB)));
      const older = add(
        mul(a2, v128.load(at, LIMBS - 2 * LIMB)),
        mul(a3, v128.load(at, LIMBS - 3 * LIMB)),
      );
      v128.store(column, add(v128.load(column), add(newer, older)));
      column += LIMB;
    }
  }
  return groups;
}

/**
 * Brings columns below 2^53 back to the size of limbs. Two short carries take the place of one
 * that runs the whole length, so no column waits for the one before. The top two must start empty.
 */
function carry(columns: usize, length: i32): void {
  const base = f64x2.splat(BASE);
  const overBase = f64x2.splat(1 / BASE);
  let first = f64x2.splat(0);
  let second = first;
  const end = columns + usize(length) * LIMB;
  for (let at = columns; at < end; at += LIMB) {
    const column = v128.load(at);
    const high = f64x2.nearest(mul(column, overBase));
    const reduced = add(sub(column, mul(high, base)), first);
    const higher = f64x2.nearest(mul(reduced, overBase));
    v128.store(at, add(sub(reduced, mul(higher, base)), second));
    first = high;
    second = higher;
  }
}
