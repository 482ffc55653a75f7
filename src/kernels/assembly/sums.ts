// Sums over all the points, two terms to a vector. Points come in pairs: the two real parts, then
// the two imaginary parts. A term is left out by moving its point far away.
import { add, mul, productIm, productRe, sub, total } from "./lanes";

/** Stores Σ 1/(x - x_j), then the least |x - x_j|². */
export function reciprocalSum(points: usize, end: usize, re: f64, im: f64, out: usize): void {
  const xRe = f64x2.splat(re);
  const xIm = f64x2.splat(im);
  let sumRe = f64x2.splat(0);
  let sumIm = f64x2.splat(0);
  let least = f64x2.splat(Infinity);
  // Four terms a turn share one division.
  for (let at = points; at < end; at += 64) {
    const aRe = sub(xRe, v128.load(at));
    const aIm = sub(v128.load(at, 16), xIm);
    const bRe = sub(xRe, v128.load(at, 32));
    const bIm = sub(v128.load(at, 48), xIm);
    const a = add(mul(aRe, aRe), mul(aIm, aIm));
    const b = add(mul(bRe, bRe), mul(bIm, bIm));
    const overBoth = f64x2.div(f64x2.splat(1), mul(a, b));
    sumRe = add(sumRe, mul(add(mul(aRe, b), mul(bRe, a)), overBoth));
    sumIm = add(sumIm, mul(add(mul(aIm, b), mul(bIm, a)), overBoth));
    least = f64x2.pmin(least, f64x2.pmin(a, b));
  }
  store<f64>(out, total(sumRe));
  store<f64>(out, total(sumIm), 8);
  store<f64>(out, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)), 16);
}

/**
 * Each pair of nodes b_j is followed by its pair of weights w_j. With r_j = 1/(x - b_j), stores
 * Σ w_j r_j, Σ w_j r_j², Σ r_j, and the sum of the first sum's absolute parts.
 */
export function secularSums(nodes: usize, end: usize, re: f64, im: f64, out: usize): void {
  const xRe = f64x2.splat(re);
  const xIm = f64x2.splat(im);
  let firstRe = f64x2.splat(0);
  let firstIm = firstRe;
  let secondRe = firstRe;
  let secondIm = firstRe;
  let plainRe = firstRe;
  let plainIm = firstRe;
  let size = firstRe;
  for (let at = nodes; at < end; at += 64) {
    const dRe = sub(xRe, v128.load(at));
    const dIm = sub(v128.load(at, 16), xIm);
    const inverse = f64x2.div(f64x2.splat(1), add(mul(dRe, dRe), mul(dIm, dIm)));
    const rRe = mul(dRe, inverse);
    const rIm = mul(dIm, inverse);
    const termRe = productRe(v128.load(at, 32), v128.load(at, 48), rRe, rIm);
    const termIm = productIm(v128.load(at, 32), v128.load(at, 48), rRe, rIm);
    firstRe = add(firstRe, termRe);
    firstIm = add(firstIm, termIm);
    secondRe = add(secondRe, productRe(termRe, termIm, rRe, rIm));
    secondIm = add(secondIm, productIm(termRe, termIm, rRe, rIm));
    plainRe = add(plainRe, rRe);
    plainIm = add(plainIm, rIm);
    size = add(size, add(f64x2.abs(termRe), f64x2.abs(termIm)));
  }
  store<f64>(out, total(firstRe));
  store<f64>(out, total(firstIm), 8);
  store<f64>(out, total(secondRe), 16);
  store<f64>(out, total(secondIm), 24);
  store<f64>(out, total(plainRe), 32);
  store<f64>(out, total(plainIm), 40);
  store<f64>(out, total(size), 48);
}

/**
 * Stores Π (x - x_j) in two parts, one a lane: both real parts, both imaginary parts, and both
 * exponents. The points come in eights, and four factors of one band cannot leave the range of doubles.
 */
export function differenceProduct(points: usize, end: usize, re: f64, im: f64, out: usize): void {
  const xRe = f64x2.splat(re);
  const xIm = f64x2.splat(im);
  let allRe = f64x2.splat(1);
  let allIm = f64x2.splat(0);
  let exponents = i64x2.splat(0);
  for (let at = points; at < end; at += 128) {
    const aRe = sub(xRe, v128.load(at));
    const aIm = sub(xIm, v128.load(at, 16));
    const bRe = sub(xRe, v128.load(at, 32));
    const bIm = sub(xIm, v128.load(at, 48));
    const cRe = sub(xRe, v128.load(at, 64));
    const cIm = sub(xIm, v128.load(at, 80));
    const dRe = sub(xRe, v128.load(at, 96));
    const dIm = sub(xIm, v128.load(at, 112));
    const abRe = productRe(aRe, aIm, bRe, bIm);
    const abIm = productIm(aRe, aIm, bRe, bIm);
    const cdRe = productRe(cRe, cIm, dRe, dIm);
    const cdIm = productIm(cRe, cIm, dRe, dIm);
    const fourRe = productRe(abRe, abIm, cdRe, cdIm);
    const fourIm = productIm(abRe, abIm, cdRe, cdIm);
    const nextRe = productRe(allRe, allIm, fourRe, fourIm);
    const nextIm = productIm(allRe, allIm, fourRe, fourIm);
    const biased = i64x2.shr_u(add(f64x2.abs(nextRe), f64x2.abs(nextIm)), 52);
    const scale = i64x2.shl(i64x2.sub(i64x2.splat(2046), biased), 52);
    allRe = mul(nextRe, scale);
    allIm = mul(nextIm, scale);
    exponents = i64x2.add(exponents, i64x2.sub(biased, i64x2.splat(1023)));
  }
  v128.store(out, allRe);
  v128.store(out, allIm, 16);
  store<f64>(out, f64(i64x2.extract_lane(exponents, 0)), 32);
  store<f64>(out, f64(i64x2.extract_lane(exponents, 1)), 40);
}
