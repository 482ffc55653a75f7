// Arithmetic on two doubles at once. The compiler inlines all of it.

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** The real part of (a + b i)(c + d i). */
export function productRe(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, c), mul(b, d));
}

/** The imaginary part of (a + b i)(c + d i). */
export function productIm(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, d), mul(b, c));
}

export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** The upper 26 bits of a (Veltkamp); the rest, a - upperHalf(a), fits 26 bits too. */
export function upperHalf(a: v128): v128 {
  const scaled = mul(a, f64x2.splat(134217729));
  return sub(scaled, sub(scaled, a));
}

/** Exactly a b - product, where product is a b rounded and a, b come in halves (Dekker 1971). */
export function productError(
  aHigh: v128,
  aLow: v128,
  bHigh: v128,
  bLow: v128,
  product: v128,
): v128 {
  const cross = add(add(sub(mul(aHigh, bHigh), product), mul(aHigh, bLow)), mul(aLow, bHigh));
  return add(cross, mul(aLow, bLow));
}

/** Exactly a + b - sum, where sum is a + b rounded (Knuth). */
export function sumError(a: v128, b: v128, sum: v128): v128 {
  const ofB = sub(sum, a);
  return add(sub(a, sub(sum, ofB)), sub(b, ofB));
}

/** 2^k for an integer k <= 1023, or 0 below 2^-700, well clear of the slow subnormal numbers. */
export function powerOfTwo(k: f64): f64 {
  return k < -700 ? 0 : reinterpret<f64>((i64(k) + 1023) << 52);
}
