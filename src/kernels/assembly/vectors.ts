// Passes over long vectors of doubles, which are padded with zeros to a multiple of four.
import { add, mul, sub, total } from "./lanes";

/** out <- a u + b v. */
export function combine(count: i32, out: usize, a: f64, u: usize, b: f64, v: usize): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  const end = usize(count) * 8;
  for (let at: usize = 0; at < end; at += 16)
    v128.store(out + at, add(mul(first, v128.load(u + at)), mul(second, v128.load(v + at))));
  // An infinite factor would leave NaN in the padding.
  if (count % 2 == 1) store<f64>(out + end, 0);
}

function term(isChange: bool, u: usize, v: usize): v128 {
  return mul(v128.load(u), isChange ? sub(v128.load(v), v128.load(u)) : v128.load(v));
}

function sumOfTerms(isChange: bool, count: i32, u: usize, v: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (let at: usize = 0; at < 8 * usize(count); at += 32) {
    even = add(even, inline.always(term(isChange, u + at, v + at)));
    odd = add(odd, inline.always(term(isChange, u + at + 16, v + at + 16)));
  }
  return total(add(even, odd));
}

export function dot(count: i32, u: usize, v: usize): f64 {
  return inline.always(sumOfTerms(false, count, u, v));
}

/** u·(v - u). */
export function change(count: i32, u: usize, v: usize): f64 {
  return inline.always(sumOfTerms(true, count, u, v));
}
