// An interpreter of straight-line programs, with their derivatives. Each instruction runs over a block
// of points, two to a vector. No point's result depends on another's.
import { add, mul, productError, productIm, productRe, sub, sumError, upperHalf } from "./lanes";

// A pair of numbers, as byte offsets. All its other fields are in units of 2^EXPONENT.
const RE = 0;
const IM = 16;
const SLOPE_RE = 32;
const SLOPE_IM = 48;
const EXPONENT = 64;
// Only balls have these. Each part of the value has its low part LOW bytes after it.
const LOW = 80;
const RADIUS = 112;
const SLOPE_RADIUS = 128;
const PAIR: usize = 144;

// An instruction is four integers: one of these, two operands, and a register for the result.
const ADD = 0;
const MULTIPLY = 1;
const SERIES = 2;

/** The program in doubles, with no bound. Register 0 holds the points, and register 1 is spare. */
export function runProgram(code: usize, end: usize, registers: usize, block: usize): void {
  inline.always(run(false, code, end, registers, block));
}

/** The same in balls, for a program with no series: Theorem 11 of docs/guarantee.md. */
export function encloseProgram(code: usize, end: usize, registers: usize, block: usize): void {
  inline.always(run(true, code, end, registers, block));
}

/** An operand is a register, or the complement of the offset from `code` of one pair for all points. */
function run(isBall: bool, code: usize, end: usize, registers: usize, block: usize): void {
  for (let x = registers; x < registers + block; x += PAIR) inline.always(normalise(isBall, x));
  for (let at = code; at < end; at += 16) {
    const operation = load<i32>(at);
    const first = load<i32>(at, 4);
    const second = load<i32>(at, 8);
    const result = registers + block * load<i32>(at, 12);
    let a = first < 0 ? code + ~first : registers + block * first;
    let b = second < 0 ? code + ~second : registers + block * second;
    if (operation == SERIES) clenshaw(a, b, result, registers + block, block);
    else {
      for (let to = result; to < result + block; to += PAIR) {
        if (operation == ADD) inline.always(sum(isBall, a, b, to));
        if (operation == MULTIPLY) inline.always(product(isBall, a, b, to));
        a += first < 0 ? 0 : PAIR;
        b += second < 0 ? 0 : PAIR;
      }
    }
    // Without a bound to keep, a sum is near enough to 1 as it is.
    if (!isBall && operation == ADD) continue;
    for (let to = result; to < result + block; to += PAIR) inline.always(normalise(isBall, to));
  }
}

/** Adding this to a whole number k leaves k + 1023 in the lowest bits. */
const BIAS: f64 = 4503599627371519;

/** 2^k for a whole k <= 1023, or 0 below 2^-1022. */
function twoTo(k: v128): v128 {
  return i64x2.shl(add(f64x2.pmax(k, f64x2.splat(-1023)), f64x2.splat(BIAS)), 52);
}

function exponentOf(size: v128): v128 {
  return sub(v128.or(i64x2.shr_u(size, 52), f64x2.splat(BIAS - 1023)), f64x2.splat(BIAS));
}

/** |re| + |im|, of the value or the slope at this address. */
function length(at: usize): v128 {
  return add(f64x2.abs(v128.load(at)), f64x2.abs(v128.load(at, 16)));
}

function modulus(at: usize): v128 {
  const re = v128.load(at);
  const im = v128.load(at, 16);
  return f64x2.sqrt(add(mul(re, re), mul(im, im)));
}

function scaleTwo(at: usize, scale: v128): void {
  v128.store(at, mul(v128.load(at), scale));
  v128.store(at, mul(v128.load(at, 16), scale), 16);
}

/** Brings the sum of all the parts to between 1 and 2. */
function normalise(isBall: bool, at: usize): void {
  const centres = add(length(at + RE), length(at + SLOPE_RE));
  const excess = exponentOf(isBall ? add(centres, length(at + RADIUS)) : centres);
  const exponent = add(v128.load(at, EXPONENT), excess);
  let scale = twoTo(f64x2.neg(excess));
  // An exponent that may have been rounded leaves nothing known: all ones is not a number.
  if (isBall) scale = v128.or(scale, f64x2.gt(f64x2.abs(exponent), f64x2.splat(1e15)));
  v128.store(at, exponent, EXPONENT);
  scaleTwo(at + RE, scale);
  scaleTwo(at + SLOPE_RE, scale);
  if (isBall) scaleTwo(at + LOW, scale);
  if (isBall) scaleTwo(at + RADIUS, scale);
}

// What an operation loses, as a share of |a||b| or |a| + |b|: 2^-100 of a value, and 2^-50 of a slope.
const VALUE_ROUNDING: f64 = 7.888609052210118e-31;
const SLOPE_ROUNDING: f64 = 8.881784197001252e-16;

/** The factor covers the roundings in a radius itself, and the term all that underflows. */
function widened(radius: v128): v128 {
  return add(mul(radius, f64x2.splat(1 + 1e-14)), f64x2.splat(1e-150));
}

/** Stores high + low as a double-double. */
function storeLong(at: usize, high: v128, low: v128): void {
  const whole = add(high, low);
  v128.store(at, whole);
  v128.store(at, sumError(high, low, whole), LOW);
}

function combined(p: v128, a: usize, q: v128, b: usize): v128 {
  return add(mul(p, v128.load(a)), mul(q, v128.load(b)));
}

function longSum(p: v128, a: usize, q: v128, b: usize, to: usize): void {
  const high = combined(p, a, q, b);
  const lost = sumError(mul(p, v128.load(a)), mul(q, v128.load(b)), high);
  storeLong(to, high, add(lost, combined(p, a + LOW, q, b + LOW)));
}

function sum(isBall: bool, a: usize, b: usize, to: usize): void {
  const exponent = f64x2.pmax(v128.load(a, EXPONENT), v128.load(b, EXPONENT));
  const p = twoTo(sub(v128.load(a, EXPONENT), exponent));
  const q = twoTo(sub(v128.load(b, EXPONENT), exponent));
  v128.store(to, exponent, EXPONENT);
  v128.store(to, combined(p, a + SLOPE_RE, q, b + SLOPE_RE), SLOPE_RE);
  v128.store(to, combined(p, a + SLOPE_IM, q, b + SLOPE_IM), SLOPE_IM);
  if (!isBall) {
    v128.store(to, combined(p, a + RE, q, b + RE), RE);
    v128.store(to, combined(p, a + IM, q, b + IM), IM);
    return;
  }
  longSum(p, a + RE, q, b + RE, to + RE);
  longSum(p, a + IM, q, b + IM, to + IM);
  const values = add(mul(p, length(a + RE)), mul(q, length(b + RE)));
  const slopes = add(mul(p, length(a + SLOPE_RE)), mul(q, length(b + SLOPE_RE)));
  const spread = combined(p, a + RADIUS, q, b + RADIUS);
  const slopeSpread = combined(p, a + SLOPE_RADIUS, q, b + SLOPE_RADIUS);
  v128.store(to, widened(add(spread, mul(values, f64x2.splat(VALUE_ROUNDING)))), RADIUS);
  v128.store(to, widened(add(slopeSpread, mul(slopes, f64x2.splat(SLOPE_ROUNDING)))), SLOPE_RADIUS);
}

/** What the double a b lacks of the product of the double-doubles at these addresses. */
function lostInProduct(first: usize, second: usize): v128 {
  const a = v128.load(first);
  const b = v128.load(second);
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const lost = productError(aHigh, sub(a, aHigh), bHigh, sub(b, bHigh), mul(a, b));
  return add(lost, combined(a, second + LOW, b, first + LOW));
}

/** Stores a b + sign c d. */
function longProducts(a: usize, b: usize, sign: f64, c: usize, d: usize, to: usize): void {
  const ab = mul(v128.load(a), v128.load(b));
  const cd = mul(mul(v128.load(c), v128.load(d)), f64x2.splat(sign));
  const lost = add(lostInProduct(a, b), mul(lostInProduct(c, d), f64x2.splat(sign)));
  storeLong(to, add(ab, cd), add(lost, sumError(ab, cd, add(ab, cd))));
}

/** How far the value of a times the slope of b can be from its rounded centre. */
function spreadOfSlope(a: usize, b: usize): v128 {
  const size = modulus(a + RE);
  const radius = v128.load(a, RADIUS);
  const ofValue = add(radius, mul(size, f64x2.splat(SLOPE_ROUNDING)));
  const ofSlope = mul(add(size, radius), v128.load(b, SLOPE_RADIUS));
  return add(mul(ofValue, modulus(b + SLOPE_RE)), ofSlope);
}

function product(isBall: bool, a: usize, b: usize, to: usize): void {
  const p = v128.load(a, RE);
  const q = v128.load(a, IM);
  const u = v128.load(b, RE);
  const v = v128.load(b, IM);
  const dp = v128.load(a, SLOPE_RE);
  const dq = v128.load(a, SLOPE_IM);
  const du = v128.load(b, SLOPE_RE);
  const dv = v128.load(b, SLOPE_IM);
  v128.store(to, add(v128.load(a, EXPONENT), v128.load(b, EXPONENT)), EXPONENT);
  v128.store(to, add(productRe(p, q, du, dv), productRe(dp, dq, u, v)), SLOPE_RE);
  v128.store(to, add(productIm(p, q, du, dv), productIm(dp, dq, u, v)), SLOPE_IM);
  if (!isBall) {
    v128.store(to, productRe(p, q, u, v), RE);
    v128.store(to, productIm(p, q, u, v), IM);
    return;
  }
  longProducts(a + RE, b + RE, -1, a + IM, b + IM, to + RE);
  longProducts(a + RE, b + IM, 1, a + IM, b + RE, to + IM);
  const size = modulus(a + RE);
  const radius = v128.load(a, RADIUS);
  const ofFirst = mul(add(radius, mul(size, f64x2.splat(VALUE_ROUNDING))), modulus(b + RE));
  v128.store(to, widened(add(ofFirst, mul(add(size, radius), v128.load(b, RADIUS)))), RADIUS);
  v128.store(to, widened(add(spreadOfSlope(a, b), spreadOfSlope(b, a))), SLOPE_RADIUS);
}

// A row of a series is six doubles: re, im and the exponent of c_k, then α, β and γ.
const ROW: usize = 48;

/** b_k = c_k + (α t + β) b_(k+1) - γ b_(k+2). A series is its length, then its rows from the last. */
function clenshaw(t: usize, series: usize, to: usize, last: usize, block: usize): void {
  const rows = series + 8;
  memory.fill(to, 0, block);
  memory.fill(last, 0, block);
  for (let k: usize = 0; k < block; k += PAIR)
    v128.store(to + k, v128.load64_splat(rows, 16), EXPONENT);
  for (let row = rows; row < rows + ROW * usize(load<f64>(series)); row += ROW)
    for (let k: usize = 0; k < block; k += PAIR)
      inline.always(clenshawStep(row, t + k, to + k, last + k));
  for (let k: usize = 0; k < block; k += PAIR) {
    const up = twoTo(v128.load(t + k, EXPONENT));
    const re = v128.load(to + k, SLOPE_RE);
    const im = v128.load(to + k, SLOPE_IM);
    const p = mul(v128.load(t + k, SLOPE_RE), up);
    const q = mul(v128.load(t + k, SLOPE_IM), up);
    v128.store(to + k, productRe(re, im, p, q), SLOPE_RE);
    v128.store(to + k, productIm(re, im, p, q), SLOPE_IM);
  }
}

function clenshawStep(row: usize, t: usize, b: usize, last: usize): void {
  const own = v128.load(b, EXPONENT);
  const size = add(own, exponentOf(add(length(b + RE), length(last + RE))));
  const exponent = f64x2.pmax(size, v128.load64_splat(row, 16));
  const scale = twoTo(sub(own, exponent));
  const weight = twoTo(sub(v128.load64_splat(row, 16), exponent));
  const alpha = v128.load64_splat(row, 24);
  const gamma = mul(v128.load64_splat(row, 40), f64x2.neg(scale));
  const up = mul(alpha, twoTo(v128.load(t, EXPONENT)));
  const u = add(mul(up, v128.load(t, RE)), v128.load64_splat(row, 32));
  const v = mul(up, v128.load(t, IM));
  const re = mul(v128.load(b, RE), scale);
  const im = mul(v128.load(b, IM), scale);
  const slopeRe = mul(v128.load(b, SLOPE_RE), scale);
  const slopeIm = mul(v128.load(b, SLOPE_IM), scale);
  const termRe = mul(weight, v128.load64_splat(row));
  const termIm = mul(weight, v128.load64_splat(row, 8));
  v128.store(b, exponent, EXPONENT);
  advance(b + RE, last + RE, re, gamma, add(termRe, productRe(u, v, re, im)));
  advance(b + IM, last + IM, im, gamma, add(termIm, productIm(u, v, re, im)));
  const nextRe = add(mul(alpha, re), productRe(u, v, slopeRe, slopeIm));
  const nextIm = add(mul(alpha, im), productIm(u, v, slopeRe, slopeIm));
  advance(b + SLOPE_RE, last + SLOPE_RE, slopeRe, gamma, nextRe);
  advance(b + SLOPE_IM, last + SLOPE_IM, slopeIm, gamma, nextIm);
}

function advance(b: usize, last: usize, own: v128, gamma: v128, rest: v128): void {
  v128.store(b, add(rest, mul(gamma, v128.load(last))));
  v128.store(last, own);
}
