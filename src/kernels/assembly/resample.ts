// Rewrites a polynomial in z as one in z², for z near 1. A row is six doubles: re and im, their low
// parts, then the modulus and the doubt of cells/local.ts. The two lanes hold re and im.
import { add, mul, productError, sub, sumError, total, upperHalf } from "./lanes";

const ROW: usize = 48;
/** A complex double-double. */
const NUMBER: usize = 32;
/** A real double-double in both lanes, then the two halves of its high part. */
const FACTOR: usize = 64;

/** What is left of (a + aLow) times a factor once `product`, that of the high parts, is taken away. */
function lowOfProduct(a: v128, aLow: v128, factor: usize, product: v128): v128 {
  const aUpper = upperHalf(a);
  return add(
    productError(aUpper, sub(a, aUpper), v128.load(factor, 32), v128.load(factor, 48), product),
    add(mul(a, v128.load(factor, 16)), mul(aLow, v128.load(factor))),
  );
}

function storeSum(to: usize, high: v128, low: v128): void {
  const sum = add(high, low);
  v128.store(to, sum);
  v128.store(to, sumError(high, low, sum), 16);
}

/** Stores a row times cos + i sin, which are two factors in a row. */
function storeTurned(to: usize, row: usize, turn: usize): void {
  const a = v128.load(row);
  const aLow = v128.load(row, 16);
  const signs = f64x2(-1, 1);
  const b = mul(f64x2.shuffle(a, a, 1, 0), signs);
  const bLow = mul(f64x2.shuffle(aLow, aLow, 1, 0), signs);
  const first = mul(a, v128.load(turn));
  const second = mul(b, v128.load(turn + FACTOR));
  const high = add(first, second);
  const lost = add(
    inline.always(lowOfProduct(a, aLow, turn, first)),
    inline.always(lowOfProduct(b, bLow, turn + FACTOR, second)),
  );
  inline.always(storeSum(to, high, add(lost, sumError(first, second, high))));
}

/** Adds to a row the weighted sum of the numbers on either side of `middle`, the smallest first. */
function addNeighbours(row: usize, middle: usize, weights: usize, taps: i32): void {
  let high = v128.load(row);
  let low = v128.load(row, 16);
  for (let t = taps - 1; t >= 0; t--) {
    const above = middle + usize(t) * NUMBER;
    const below = middle - usize(t + 1) * NUMBER;
    const weight = weights + usize(t) * FACTOR;
    const both = add(v128.load(above), v128.load(below));
    const bothLow = add(
      sumError(v128.load(above), v128.load(below), both),
      add(v128.load(above, 16), v128.load(below, 16)),
    );
    const term = mul(both, v128.load(weight));
    const sum = add(high, term);
    const lost = inline.always(lowOfProduct(both, bothLow, weight, term));
    low = add(low, add(lost, sumError(high, term, sum)));
    high = sum;
  }
  inline.always(storeSum(row, high, low));
}

/**
 * Multiplies row j by turn number j `step` of the 16, and shares each odd row among the 2 `taps` even
 * ones nearest to it. Row 2i becomes row i + taps - 1 of `out`. That and `odd`, which has room for
 * 4 `taps` numbers besides the odd rows, must be zero. `loss` of each modulus is added to its doubt.
 */
export function resample(
  rows: usize,
  count: i32,
  turns: usize,
  step: i32,
  weights: usize,
  taps: i32,
  loss: f64,
  odd: usize,
  out: usize,
): void {
  for (let j = 0; j < count; j++) {
    const row = rows + usize(j) * ROW;
    const even = out + usize((j >> 1) + taps - 1) * ROW;
    const to = j & 1 ? odd + usize((j >> 1) + 2 * taps) * NUMBER : even;
    inline.always(storeTurned(to, row, turns + usize((j * step) & 15) * 2 * FACTOR));
    // |z|^j is at most the mean of its two neighbours.
    const half = (load<f64>(row, 40) + loss * load<f64>(row, 32)) / 2;
    const other = even + usize(j & 1) * ROW;
    store<f64>(even, load<f64>(even, 40) + half, 40);
    store<f64>(other, load<f64>(other, 40) + half, 40);
  }
  for (let i = 0; i < (count >> 1) + 2 * taps - 1; i++) {
    const row = out + usize(i) * ROW;
    inline.always(addNeighbours(row, odd + usize(i + taps + 1) * NUMBER, weights, taps));
    store<f64>(row, sqrt(total(mul(v128.load(row), v128.load(row)))), 32);
  }
}
