// Complex fixed point. A number is Σ limb_j 2^(-24 j) over j < length, and a limb holds its real and
// imaginary parts, each a whole number of size at most 2^23, in two lanes. The only error is in the
// columns that are left out. A result may take the place of any operand.
import { add, mul, sub } from "./lanes";

const BASE: f64 = 16777216;
const LIMB: usize = 16;

/** So many complex products of limbs add up exactly, with room for one more and a carry. */
const RUN: usize = 60 * LIMB;

/** Below all tables: a zero, which stands for an absent addend's every limb. */
const ZERO: usize = 512;

function carryOf(column: v128): v128 {
  return f64x2.nearest(mul(column, f64x2.splat(1 / BASE)));
}

function less(column: v128, carry: v128): v128 {
  return sub(column, mul(carry, f64x2.splat(BASE)));
}

/** a + b i. */
function plusI(a: v128, b: v128): v128 {
  return add(a, mul(v128.shuffle<f64>(b, b, 1, 0), f64x2(-1, 1)));
}

/** The bytes in the number's leading zeros. */
function zerosOf(a: usize, bytes: isize): isize {
  let at: isize = 0;
  while (at < bytes && !v128.any_true(f64x2.abs(v128.load(a + at)))) at += LIMB;
  return at;
}

/** Two columns at a time, from the last. If `real`, b is real and the product is times `signs`. */
function multiplyAddIn(
  real: bool,
  length: i32,
  out: usize,
  a: usize,
  b: usize,
  c: usize,
  signs: v128,
): void {
  const bytes = isize(length) * LIMB;
  const aZeros = inline.always(zerosOf(a, bytes));
  const bZeros = inline.always(zerosOf(b, bytes));
  const zero = f64x2.splat(0);
  let carry = zero;
  for (let column: isize = bytes - LIMB; column >= 0; column -= 2 * LIMB) {
    let low = zero;
    let high = zero;
    let spill = zero;
    let left = a + aZeros;
    const last = a + column - bZeros;
    if (aZeros + bZeros <= column) {
      let right = b + column - aZeros;
      let re = v128.load64_splat(right);
      let im = real ? zero : v128.load64_splat(right, 8);
      while (true) {
        let lowIm = zero;
        let highIm = zero;
        for (const end = min(last, left + RUN); left < end; left += LIMB) {
          const limb = v128.load(left);
          right -= LIMB;
          low = add(low, mul(limb, re));
          re = v128.load64_splat(right);
          high = add(high, mul(limb, re));
          if (real) continue;
          lowIm = add(lowIm, mul(limb, im));
          im = v128.load64_splat(right, 8);
          highIm = add(highIm, mul(limb, im));
        }
        if (left == last) {
          low = add(low, mul(v128.load(left), re));
          lowIm = add(lowIm, mul(v128.load(left), im));
        }
        if (!real) low = inline.always(plusI(low, lowIm));
        if (!real) high = inline.always(plusI(high, highIm));
        if (left == last) break;
        const fromLow = inline.always(carryOf(low));
        const fromHigh = inline.always(carryOf(high));
        low = inline.always(less(low, fromLow));
        high = add(inline.always(less(high, fromHigh)), fromLow);
        spill = add(spill, fromHigh);
      }
    }
    if (real) {
      low = mul(low, signs);
      high = mul(high, signs);
      spill = mul(spill, signs);
    }
    low = add(add(low, v128.load(c == 0 ? ZERO : c + column)), carry);
    carry = inline.always(carryOf(low));
    v128.store(out + column, inline.always(less(low, carry)));
    if (column == 0) return;
    high = add(add(high, v128.load(c == 0 ? ZERO : c + column - LIMB)), carry);
    carry = inline.always(carryOf(high));
    v128.store(out + column - LIMB, inline.always(less(high, carry)));
    carry = add(carry, spill);
  }
}

/** out <- a b + c. The address 0 for c stands for zero. */
export function fixedMultiplyAdd(length: i32, out: usize, a: usize, b: usize, c: usize): void {
  inline.always(multiplyAddIn(false, length, out, a, b, c, f64x2.splat(1)));
}

/** out <- a b for a real b, or its conjugate if `sign` is -1. */
export function fixedScale(length: i32, out: usize, a: usize, b: usize, sign: f64): void {
  inline.always(multiplyAddIn(true, length, out, a, b, 0, f64x2(1, sign)));
}

/** (a, b) becomes (a + b, a - b), exactly. */
export function fixedSumAndDifference(length: i32, a: usize, b: usize): void {
  let first = f64x2.splat(0);
  let second = first;
  for (let at: isize = isize(length - 1) * LIMB; at >= 0; at -= LIMB) {
    const sum = add(add(v128.load(a + at), v128.load(b + at)), first);
    const difference = add(sub(v128.load(a + at), v128.load(b + at)), second);
    first = inline.always(carryOf(sum));
    second = inline.always(carryOf(difference));
    v128.store(a + at, inline.always(less(sum, first)));
    v128.store(b + at, inline.always(less(difference, second)));
  }
}

/** Each of `count` numbers a, and the b as many places on, become a + w b and a - w b. Address 0 is w = 1. */
export function fixedButterflies(length: i32, start: usize, count: i32, w: usize): void {
  const size = usize(length) * LIMB;
  const half = usize(count) * size;
  for (let a = start; a < start + half; a += size) {
    if (w != 0) fixedMultiplyAdd(length, a + half, a + half, w, 0);
    inline.always(fixedSumAndDifference(length, a, a + half));
  }
}
