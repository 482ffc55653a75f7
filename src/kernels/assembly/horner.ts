// Horner's rule for a batch of points of like modulus, two to a vector. The loop over the points is
// the inner one, so that their independent chains of dependent operations overlap.
import {
  add,
  mul,
  powerOfTwo,
  productError,
  productIm,
  productRe,
  sub,
  sumError,
  upperHalf,
} from "./lanes";

// A coefficient is six doubles: (re + reLow + (im + imLow) i) 2^exponent, and its modulus.
const COEFFICIENT: usize = 48;

// The state of a pair of points, as byte offsets. The caller sets the point and zeroes the rest.
const Y_RE = 0;
const Y_IM = 16;
const Y_MODULUS = 32;
const VALUE_RE = 48;
const VALUE_IM = 64;
const SLOPE_RE = 80;
const SLOPE_IM = 96;
const SIZE = 112;
const ERROR_RE = 128;
const ERROR_IM = 144;
const PAIR: usize = 160;

// With 1/2 <= |y| <= 2, this many steps change a value by 2^256 at most.
const STEPS_BETWEEN_RESCALING = 256;

/**
 * Evaluates g(y) = Σ a_k 2^(k shift) y^(k - low) over low <= k <= high, with g'(y) and the sum of the
 * terms' moduli, all divided by one power of two. `peak` is log2 of the largest term of
 * y^low g(y), and `growth` is log2 |y|, both roughly.
 */
export function horner(
  coefficients: usize,
  low: i32,
  high: i32,
  shift: f64,
  peak: f64,
  growth: f64,
  pairs: usize,
  end: usize,
): void {
  inline.always(run(false, coefficients, low, high, shift, peak, growth, pairs, end));
}

/** The same, and value + error is then as accurate as in double-doubles (Graillat 2008). */
export function compensatedHorner(
  coefficients: usize,
  low: i32,
  high: i32,
  shift: f64,
  peak: f64,
  growth: f64,
  pairs: usize,
  end: usize,
): void {
  inline.always(run(true, coefficients, low, high, shift, peak, growth, pairs, end));
}

function run(
  compensated: bool,
  coefficients: usize,
  low: i32,
  high: i32,
  shift: f64,
  peak: f64,
  growth: f64,
  pairs: usize,
  end: usize,
): void {
  let scale = nearest(peak - f64(high) * growth);
  for (let k = high; k >= low; k--) {
    if ((high - k) % STEPS_BETWEEN_RESCALING == STEPS_BETWEEN_RESCALING - 1) {
      const next = nearest(peak - f64(k) * growth);
      rescale(pairs, end, powerOfTwo(scale - next));
      scale = next;
    }
    const a = coefficients + usize(k) * COEFFICIENT;
    const factor = powerOfTwo(load<f64>(a, 40) + f64(k) * shift - scale);
    const re = f64x2.splat(load<f64>(a) * factor);
    const im = f64x2.splat(load<f64>(a, 8) * factor);
    const reLow = f64x2.splat(load<f64>(a, 16) * factor);
    const imLow = f64x2.splat(load<f64>(a, 24) * factor);
    const size = f64x2.splat(load<f64>(a, 32) * factor);
    for (let pair = pairs; pair < end; pair += PAIR) {
      const yRe = v128.load(pair, Y_RE);
      const yIm = v128.load(pair, Y_IM);
      const valueRe = v128.load(pair, VALUE_RE);
      const valueIm = v128.load(pair, VALUE_IM);
      const slopeRe = v128.load(pair, SLOPE_RE);
      const slopeIm = v128.load(pair, SLOPE_IM);
      v128.store(pair, add(productRe(slopeRe, slopeIm, yRe, yIm), valueRe), SLOPE_RE);
      v128.store(pair, add(productIm(slopeRe, slopeIm, yRe, yIm), valueIm), SLOPE_IM);
      v128.store(pair, add(mul(v128.load(pair, SIZE), v128.load(pair, Y_MODULUS)), size), SIZE);
      v128.store(pair, add(productRe(valueRe, valueIm, yRe, yIm), re), VALUE_RE);
      v128.store(pair, add(productIm(valueRe, valueIm, yRe, yIm), im), VALUE_IM);
      if (compensated) {
        const errorRe = v128.load(pair, ERROR_RE);
        const errorIm = v128.load(pair, ERROR_IM);
        const lostRe = add(inline.always(lostIn(true, valueRe, yRe, valueIm, yIm, re)), reLow);
        const lostIm = add(inline.always(lostIn(false, valueRe, yIm, valueIm, yRe, im)), imLow);
        v128.store(pair, add(productRe(errorRe, errorIm, yRe, yIm), lostRe), ERROR_RE);
        v128.store(pair, add(productIm(errorRe, errorIm, yRe, yIm), lostIm), ERROR_IM);
      }
    }
  }
}

/**
 * The upper 26 bits of a, in one operation. The rest may have 27, which Dekker's product allows if the
 * other factor's halves have 26: each partial sum is still a multiple of its last term's unit, within 53 bits.
 */
function cutHalf(a: v128): v128 {
  return v128.and(a, i64x2.splat(-1 << 27));
}

/** What the four roundings of (a b ± c d) + e lose. */
function lostIn(subtracts: bool, a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  const aHigh = cutHalf(a);
  const bHigh = upperHalf(b);
  const cHigh = cutHalf(c);
  const dHigh = upperHalf(d);
  const ab = mul(a, b);
  const cd = mul(c, d);
  const sum = subtracts ? sub(ab, cd) : add(ab, cd);
  const first = productError(aHigh, sub(a, aHigh), bHigh, sub(b, bHigh), ab);
  const second = productError(cHigh, sub(c, cHigh), dHigh, sub(d, dHigh), cd);
  const inSum = sumError(ab, subtracts ? f64x2.neg(cd) : cd, sum);
  const inSums = add(inSum, sumError(sum, e, add(sum, e)));
  return add(subtracts ? sub(first, second) : add(first, second), inSums);
}

function rescale(pairs: usize, end: usize, factor: f64): void {
  for (let pair = pairs; pair < end; pair += PAIR) {
    for (let field = pair + VALUE_RE; field < pair + PAIR; field += 16) {
      v128.store(field, mul(v128.load(field), f64x2.splat(factor)));
    }
  }
}
