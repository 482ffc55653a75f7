// The steps of evaluating a polynomial at many points of a thin ring, from FFTs of its blocks of
// coefficients. A number is re and im, then in double-doubles their low parts. The two lanes hold
// the lower and the upper half of the polynomial.
import { add, mul, productError, productIm, productRe, sub, sumError, upperHalf } from "./lanes";

function sizeOfNumber(precise: bool): usize {
  return precise ? 64 : 32;
}

/** Stores the double-double a + aLow + b + bLow as one part of a number. */
function storeSum(part: usize, a: v128, aLow: v128, b: v128, bLow: v128): void {
  const high = add(a, b);
  const low = add(sumError(a, b, high), add(aLow, bLow));
  const sum = add(high, low);
  v128.store(part, sum);
  v128.store(part, sumError(high, low, sum), 32);
}

/** What is left of (a + aLow)(b + bLow) once `product`, a b rounded, is taken away. */
function lowOfProduct(a: v128, aLow: v128, b: v128, bLow: v128, product: v128): v128 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return add(
    productError(aHigh, sub(a, aHigh), bHigh, sub(b, bHigh), product),
    add(mul(a, bLow), mul(aLow, b)),
  );
}

/** Stores c + a b at `sum` and, unless `difference` is 0, c - a b there. Any of them may coincide. */
function multiplyAdd(
  precise: bool,
  a: usize,
  b: usize,
  c: usize,
  sum: usize,
  difference: usize,
): void {
  const aRe = v128.load(a);
  const aIm = v128.load(a, 16);
  const bRe = v128.load(b);
  const bIm = v128.load(b, 16);
  const cRe = v128.load(c);
  const cIm = v128.load(c, 16);
  const re = productRe(aRe, aIm, bRe, bIm);
  const im = productIm(aRe, aIm, bRe, bIm);
  if (!precise) {
    v128.store(sum, add(cRe, re));
    v128.store(sum, add(cIm, im), 16);
    if (difference == 0) return;
    v128.store(difference, sub(cRe, re));
    v128.store(difference, sub(cIm, im), 16);
    return;
  }
  const aReLow = v128.load(a, 32);
  const aImLow = v128.load(a, 48);
  const bReLow = v128.load(b, 32);
  const bImLow = v128.load(b, 48);
  const cReLow = v128.load(c, 32);
  const cImLow = v128.load(c, 48);
  const reRe = mul(aRe, bRe);
  const imIm = mul(aIm, bIm);
  const reIm = mul(aRe, bIm);
  const imRe = mul(aIm, bRe);
  const reLow = add(
    sub(
      inline.always(lowOfProduct(aRe, aReLow, bRe, bReLow, reRe)),
      inline.always(lowOfProduct(aIm, aImLow, bIm, bImLow, imIm)),
    ),
    sumError(reRe, f64x2.neg(imIm), re),
  );
  const imLow = add(
    add(
      inline.always(lowOfProduct(aRe, aReLow, bIm, bImLow, reIm)),
      inline.always(lowOfProduct(aIm, aImLow, bRe, bReLow, imRe)),
    ),
    sumError(reIm, imRe, im),
  );
  inline.always(storeSum(sum, cRe, cReLow, re, reLow));
  inline.always(storeSum(sum + 16, cIm, cImLow, im, imLow));
  if (difference == 0) return;
  inline.always(storeSum(difference, cRe, cReLow, f64x2.neg(re), f64x2.neg(reLow)));
  inline.always(storeSum(difference + 16, cIm, cImLow, f64x2.neg(im), f64x2.neg(imLow)));
}

// Two numbers of scratch space, below all tables.
const ZERO: usize = 1024;
const FACTOR: usize = ZERO + 64;

function transformIn(
  precise: bool,
  block: usize,
  length: i32,
  order: i32,
  twiddles: usize,
  values: usize,
  from: i32,
  to: i32,
): void {
  const size = inline.always(sizeOfNumber(precise));
  const bytes = usize(length) * size;
  if (from < length) memory.copy(values, block, bytes);
  if (to > length) memory.copy(values + bytes, block, bytes);
  memory.fill(FACTOR, 0, 64);
  for (let j = 0; j < length; j++) {
    const coefficient = block + usize(j) * size;
    v128.store(FACTOR, f64x2.splat(f64(j - order) / f64(length)));
    inline.always(multiplyAdd(precise, coefficient, FACTOR, ZERO, coefficient, 0));
  }
  // Each level splits a remainder modulo z^2n - w² into those modulo z^n - w and z^n + w.
  for (let half = bytes >> 1; half >= size; half >>= 1) {
    const skipped = (usize(from) * size) / (2 * half);
    let twiddle = twiddles + skipped * size;
    for (
      let start = values + skipped * 2 * half;
      start < values + usize(to) * size;
      start += 2 * half
    ) {
      for (let at = start; at < start + half; at += size) {
        inline.always(multiplyAdd(precise, at + half, twiddle, at, at, at + half));
      }
      twiddle += size;
    }
  }
}

/**
 * Stores the values of a block's polynomial at the roots of unity of twice its length, in
 * bit-reversed order, and then multiplies coefficient j by (j - order) / length. Only the places
 * `from` up to `to` are computed.
 */
export function transform(
  precise: bool,
  block: usize,
  length: i32,
  order: i32,
  twiddles: usize,
  values: usize,
  from: i32,
  to: i32,
): void {
  if (precise) inline.always(transformIn(true, block, length, order, twiddles, values, from, to));
  else inline.always(transformIn(false, block, length, order, twiddles, values, from, to));
}

function stepIn(
  precise: bool,
  count: i32,
  sums: usize,
  factors: usize,
  places: usize,
  values: usize,
): void {
  const size = inline.always(sizeOfNumber(precise));
  for (let i: usize = 0; i < usize(count); i++) {
    const value = values + usize(load<u32>(places + 4 * i)) * size;
    inline.always(
      multiplyAdd(precise, sums + i * size, factors + i * size, value, sums + i * size, 0),
    );
  }
}

/** A step of Horner's rule for each point: sum <- sum factor + values[place]. */
export function hornerStep(
  precise: bool,
  count: i32,
  sums: usize,
  factors: usize,
  places: usize,
  values: usize,
): void {
  if (precise) inline.always(stepIn(true, count, sums, factors, places, values));
  else inline.always(stepIn(false, count, sums, factors, places, values));
}

/** For each point: total <- total + weight sum, then weight <- weight offset factor, and sum <- 0. */
export function addOrder(
  precise: bool,
  count: i32,
  totals: usize,
  weights: usize,
  sums: usize,
  offsets: usize,
  factor: usize,
): void {
  const size = sizeOfNumber(precise);
  for (let at: usize = 0; at < usize(count) * size; at += size) {
    multiplyAdd(precise, weights + at, sums + at, totals + at, totals + at, 0);
    multiplyAdd(precise, weights + at, offsets + at, ZERO, weights + at, 0);
    multiplyAdd(precise, weights + at, factor, ZERO, weights + at, 0);
  }
  memory.fill(sums, 0, usize(count) * size);
}
