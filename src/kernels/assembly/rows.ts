// Rows of residues modulo a prime below 2^23, held in doubles and reduced only now and then.

/** Adding and subtracting this rounds to a whole number. */
const ROUNDER: f64 = 6755399441055744;

/** A factor is about 2^22 in size at most, and a coefficient below 2^23, so this many products fit in 2^53. */
const EXACT_SUMS = 250;

function centred(a: v128, prime: v128, inverse: v128): v128 {
  const rounder = f64x2.splat(ROUNDER);
  const quotient = f64x2.sub(f64x2.add(f64x2.mul(a, inverse), rounder), rounder);
  return f64x2.sub(a, f64x2.mul(quotient, prime));
}

/** Replaces each number by its residue of least size, or very nearly least. */
export function centreResidues(from: usize, end: usize, prime: f64): void {
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  for (let at = from; at < end; at += 16)
    v128.store(at, inline.always(centred(v128.load(at), p, inverse)));
}

/**
 * Clears the reducers' leading columns from sixteen rows at once. A column takes 128 bytes of `dense`.
 * Each reducer is a list of 32-bit words: its length, the offset of its monic coefficients from
 * `elements`, and the offset of each of its columns.
 */
export function clearColumns(
  reducers: usize,
  end: usize,
  elements: usize,
  dense: usize,
  denseEnd: usize,
  prime: f64,
): void {
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  for (let sums = 1, at = reducers; at < end; sums++) {
    const stop = at + 8 + 4 * usize(load<u32>(at));
    const lead = dense + usize(load<u32>(at, 8));
    for (let to = lead, last = sums % EXACT_SUMS == 0 ? denseEnd : lead + 128; to < last; to += 16)
      v128.store(to, inline.always(centred(v128.load(to), p, inverse)));
    const a = v128.load(lead);
    const b = v128.load(lead, 16);
    const c = v128.load(lead, 32);
    const d = v128.load(lead, 48);
    const e = v128.load(lead, 64);
    const f = v128.load(lead, 80);
    const g = v128.load(lead, 96);
    const h = v128.load(lead, 112);
    const any = v128.or(
      v128.or(v128.or(a, b), v128.or(c, d)),
      v128.or(v128.or(e, f), v128.or(g, h)),
    );
    let coefficient = elements + usize(load<u32>(at, 4));
    for (at = v128.any_true(any) ? at + 8 : stop; at < stop; at += 4, coefficient += 8) {
      const x = v128.load_splat<f64>(coefficient);
      const to = dense + usize(load<u32>(at));
      v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(x, a)));
      v128.store(to, f64x2.sub(v128.load(to, 16), f64x2.mul(x, b)), 16);
      v128.store(to, f64x2.sub(v128.load(to, 32), f64x2.mul(x, c)), 32);
      v128.store(to, f64x2.sub(v128.load(to, 48), f64x2.mul(x, d)), 48);
      v128.store(to, f64x2.sub(v128.load(to, 64), f64x2.mul(x, e)), 64);
      v128.store(to, f64x2.sub(v128.load(to, 80), f64x2.mul(x, f)), 80);
      v128.store(to, f64x2.sub(v128.load(to, 96), f64x2.mul(x, g)), 96);
      v128.store(to, f64x2.sub(v128.load(to, 112), f64x2.mul(x, h)), 112);
    }
  }
}

/** row <- row - factor pivot, for a length in bytes that is a multiple of 64. */
function subtractRow(row: usize, factor: f64, pivot: usize, length: usize): void {
  const x = f64x2.splat(factor);
  for (const end = row + length; row < end; row += 64, pivot += 64) {
    v128.store(row, f64x2.sub(v128.load(row), f64x2.mul(x, v128.load(pivot))));
    v128.store(row, f64x2.sub(v128.load(row, 16), f64x2.mul(x, v128.load(pivot, 16))), 16);
    v128.store(row, f64x2.sub(v128.load(row, 32), f64x2.mul(x, v128.load(pivot, 32))), 32);
    v128.store(row, f64x2.sub(v128.load(row, 48), f64x2.mul(x, v128.load(pivot, 48))), 48);
  }
}

function residue(n: f64, prime: f64, inverse: f64): f64 {
  return n - (n * inverse + ROUNDER - ROUNDER) * prime;
}

/** The first row whose entry at `at` is not 0, and whose flag is not set; or `count`. */
export function findPivot(at: usize, stride: usize, count: i32, flags: usize, prime: f64): i32 {
  const inverse = 1 / prime;
  for (let i = 0; i < count; i++, at += stride)
    if (load<f64>(flags + 8 * i) == 0 && residue(load<f64>(at), prime, inverse) != 0) return i;
  return count;
}

/** Multiplies one row by `scale`, which makes its entry at `column` 1, and clears that column of the others. */
export function pivotOn(
  rows: usize,
  stride: usize,
  count: i32,
  origin: i32,
  column: usize,
  scale: f64,
  prime: f64,
): void {
  const inverse = 1 / prime;
  const from = column & ~63;
  const pivot = rows + usize(origin) * stride;
  for (let at = pivot + from; at < pivot + stride; at += 8)
    store<f64>(at, residue(residue(load<f64>(at), prime, inverse) * scale, prime, inverse));
  for (let i = 0, row = rows; i < count; i++, row += stride) {
    const factor = i == origin ? 0 : residue(load<f64>(row + column), prime, inverse);
    if (factor != 0) subtractRow(row + from, factor, pivot + from, stride - from);
  }
}
