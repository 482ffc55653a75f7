// Series for Σ 1/(x - x_j) about the centre c of a disc, scaled by its radius r (Greengard and Rokhlin
// 1987). Far from the disc it is Σ M_k r^k/(x - c)^(k+1), with moments M_k = Σ ((x_j - c)/r)^k.
// Inside a disc, distant points add up to the local series Σ L_k ((x - c)/r)^k.
// A vector holds one complex number. A disc in memory is its centre, and then its radius.
import { add, mul, sub, total } from "./lanes";

export const TERM: usize = 16;
/** The bytes of the most terms that are kept. A sum may use fewer. */
export const SERIES: usize = 20 * TERM;

export function radiusOf(disc: usize): f64 {
  return load<f64>(disc, 16);
}

export function norm(a: v128): f64 {
  return total(mul(a, a));
}

function scaled(a: v128, factor: f64): v128 {
  return mul(a, f64x2.splat(factor));
}

function inverse(a: v128): v128 {
  return scaled(mul(a, f64x2(1, -1)), 1 / norm(a));
}

function times(a: v128, b: v128): v128 {
  const turned = mul(f64x2.shuffle(b, b, 1, 1), f64x2(-1, 1));
  return add(mul(a, f64x2.shuffle(b, b, 0, 0)), mul(f64x2.shuffle(a, a, 1, 0), turned));
}

function addTo(at: usize, value: v128): void {
  v128.store(at, add(v128.load(at), value));
}

/** Stores term k of a series, times `signs`, times ratio^k. */
function scaleTerms(from: usize, to: usize, length: usize, signs: v128, ratio: v128): void {
  let power = f64x2(1, 0);
  for (let k: usize = 0; k < length; k += TERM) {
    v128.store(to + k, inline.always(times(mul(v128.load(from + k), signs), power)));
    power = inline.always(times(power, ratio));
  }
}

function valueOf(series: usize, length: usize, signs: v128, x: v128): v128 {
  let value = f64x2.splat(0);
  for (let k = length; k > 0; k -= TERM)
    value = add(inline.always(times(value, x)), mul(v128.load(series + k - TERM), signs));
  return value;
}

/** Takes two points a turn, so that their chains of products overlap. */
export function addMomentsOfPoints(points: usize, end: usize, disc: usize, moments: usize): void {
  const over = 1 / radiusOf(disc);
  for (let at = points; at < end; at += 2 * TERM) {
    const isPair = at + TERM < end;
    const a = scaled(sub(v128.load(at), v128.load(disc)), over);
    const b = isPair ? scaled(sub(v128.load(at, TERM), v128.load(disc)), over) : a;
    let aPower = f64x2(1, 0);
    let bPower = f64x2(isPair ? 1 : 0, 0);
    for (let k = moments; k < moments + SERIES; k += TERM) {
      addTo(k, add(aPower, bPower));
      aPower = inline.always(times(aPower, a));
      bPower = inline.always(times(bPower, b));
    }
  }
}

/** Adds the moments of a part to those of the whole. `work` has room for a series. */
export function addMomentsOfPart(
  part: usize,
  own: usize,
  whole: usize,
  moments: usize,
  work: usize,
): void {
  const over = 1 / radiusOf(whole);
  scaleTerms(own, work, SERIES, f64x2.splat(1), f64x2(radiusOf(part) * over, 0));
  const offset = scaled(sub(v128.load(part), v128.load(whole)), over);
  for (let first = work + TERM; first < work + SERIES; first += TERM) {
    for (let k = work + SERIES - TERM; k >= first; k -= TERM)
      addTo(k, inline.always(times(v128.load(k - TERM), offset)));
  }
  for (let k: usize = 0; k < SERIES; k += TERM) addTo(moments + k, v128.load(work + k));
}

/** Adds the points of a distant disc, or their conjugates if `signs` say so, to the local series of `target`. */
export function addDistant(
  source: usize,
  moments: usize,
  signs: v128,
  target: usize,
  local: usize,
  length: usize,
  work: usize,
): void {
  let factor = inverse(sub(v128.load(target), mul(v128.load(source), signs)));
  const ratio = scaled(factor, -radiusOf(target));
  scaleTerms(moments, work, length, signs, scaled(factor, radiusOf(source)));
  for (let l: usize = 0; l < length; l += TERM) {
    // Summing the tails l + 1 times gives Σ C(k + l, k) a_k, over k + l below the length.
    let tail = f64x2.splat(0);
    for (let k = work + length - l; k > work; k -= TERM) {
      tail = add(tail, v128.load(k - TERM));
      v128.store(k - TERM, tail);
    }
    addTo(local + l, inline.always(times(tail, factor)));
    factor = inline.always(times(factor, ratio));
  }
}

/** The same at one point. */
export function distantAt(
  source: usize,
  moments: usize,
  signs: v128,
  x: v128,
  length: usize,
): v128 {
  const factor = inverse(sub(x, mul(v128.load(source), signs)));
  return times(valueOf(moments, length, signs, scaled(factor, radiusOf(source))), factor);
}

/** Turns the local series of a whole into one about a part of it. */
export function recentre(whole: usize, part: usize, local: usize, length: usize): void {
  const over = 1 / radiusOf(whole);
  const offset = scaled(sub(v128.load(part), v128.load(whole)), over);
  for (let first = local; first < local + length; first += TERM) {
    for (let k = local + length - TERM; k > first; k -= TERM)
      addTo(k - TERM, inline.always(times(v128.load(k), offset)));
  }
  scaleTerms(local, local, length, f64x2.splat(1), f64x2(radiusOf(part) * over, 0));
}

export function localAt(disc: usize, local: usize, x: v128, length: usize): v128 {
  const offset = scaled(sub(x, v128.load(disc)), 1 / radiusOf(disc));
  return valueOf(local, length, f64x2.splat(1), offset);
}
