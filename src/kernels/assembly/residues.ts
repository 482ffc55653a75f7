// Polynomials modulo a prime p below 2^31, four residues at once. Every residue is in [0, p).

/** From [0, 2p) to [0, p). */
function reduced(a: v128, p: v128): v128 {
  return i32x4.min_u(a, i32x4.sub(a, p));
}

function plus(a: v128, b: v128, p: v128): v128 {
  return inline.always(reduced(i32x4.add(a, b), p));
}

function minus(a: v128, b: v128, p: v128): v128 {
  const difference = i32x4.sub(a, b);
  return i32x4.min_u(difference, i32x4.add(difference, p));
}

function upperWords(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(
    i64x2.extmul_low_i32x4_u(a, b),
    i64x2.extmul_high_i32x4_u(a, b),
    1,
    3,
    5,
    7,
  );
}

/** w 2^32 / p, which makes products by w quick (Shoup; see Harvey 2014). */
function shareOf(w: u32, p: u32): u32 {
  return u32((u64(w) << 32) / u64(p));
}

function times(a: v128, w: v128, share: v128, p: v128): v128 {
  const quotient = inline.always(upperWords(a, share));
  return inline.always(reduced(i32x4.sub(i32x4.mul(a, w), i32x4.mul(quotient, p)), p));
}

function product(a: u32, b: u32, p: u32): u32 {
  return u32((u64(a) * u64(b)) % u64(p));
}

function inverseOf(n: u32, p: u32): u32 {
  let a = p;
  let b = n;
  let s = 0;
  let t = 1;
  while (b > 1) {
    const quotient = a / b;
    const rest = a - quotient * b;
    const next = s - i32(quotient) * t;
    a = b;
    b = rest;
    s = t;
    t = next;
  }
  return t < 0 ? u32(t) + p : u32(t);
}

function subtractMultiple(p: v128, a: usize, b: usize, count: i32, w: v128, share: v128): void {
  for (let at: usize = 0; at < 4 * usize(count); at += 16) {
    const multiple = inline.always(times(v128.load(b + at), w, share, p));
    v128.store(a + at, inline.always(minus(v128.load(a + at), multiple, p)));
  }
}

// In the next three, each operand is followed by at least three zeros.

/** Adds a b to `sum`, term by term. */
export function addSchoolProduct(
  prime: u32,
  sum: usize,
  a: usize,
  aLength: i32,
  b: usize,
  bLength: i32,
): void {
  for (let k: usize = 0; k < usize(aLength); k++) {
    if (load<u32>(a + 4 * k) == 0) continue;
    const w = prime - load<u32>(a + 4 * k);
    const share = i32x4.splat(shareOf(w, prime));
    subtractMultiple(i32x4.splat(prime), sum + 4 * k, b, bLength, i32x4.splat(w), share);
  }
}

/**
 * Divides a by b in place, leaving the remainder below the quotient. Each multiple of b that is taken
 * from a is also taken, `stride` and 2 `stride` bytes on, for two polynomials of length `riders`.
 */
export function schoolDivide(
  prime: u32,
  a: usize,
  aLength: i32,
  b: usize,
  bLength: i32,
  stride: usize,
  riders: i32,
): void {
  const p = i32x4.splat(prime);
  const inverse = inverseOf(load<u32>(b + 4 * usize(bLength - 1)), prime);
  for (let k = aLength - bLength; k >= 0; k--) {
    const to = a + 4 * usize(k);
    const top = to + 4 * usize(bLength - 1);
    if (load<u32>(top) == 0) continue;
    const term = product(load<u32>(top), inverse, prime);
    const w = i32x4.splat(term);
    const share = i32x4.splat(shareOf(term, prime));
    inline.always(subtractMultiple(p, to, b, bLength, w, share));
    inline.always(subtractMultiple(p, to + stride, b + stride, riders, w, share));
    inline.always(subtractMultiple(p, to + 2 * stride, b + 2 * stride, riders, w, share));
    store<u32>(top, term);
  }
}

/**
 * Euclid's algorithm on two rows, until a remainder has at most `stop` terms. A row is a remainder
 * and, if `tracks`, its two cofactors, `stride` bytes apart. Returns whether the rows changed roles.
 */
export function euclid(
  prime: u32,
  first: usize,
  firstLength: i32,
  second: usize,
  secondLength: i32,
  stop: i32,
  stride: usize,
  tracks: bool,
): bool {
  let a = first;
  let b = second;
  let aLength = firstLength;
  let bLength = secondLength;
  while (bLength > stop) {
    schoolDivide(prime, a, aLength, b, bLength, stride, tracks ? firstLength - aLength + 1 : 0);
    while (aLength >= bLength) store<u32>(a + 4 * usize(--aLength), 0);
    while (aLength > 0 && load<u32>(a + 4 * usize(aLength - 1)) == 0) aLength--;
    const rest = a;
    const restLength = aLength;
    a = b;
    aLength = bLength;
    b = rest;
    bLength = restLength;
  }
  return a != first;
}

/**
 * Given `known` twiddle factors in bit-reversed order, adds as many: those times `root`. Their shares
 * are `gap` bytes after them.
 */
export function doubleTwiddles(prime: u32, table: usize, gap: usize, known: i32, root: u32): void {
  const bytes = 4 * usize(known);
  if (known == 1) {
    store<u32>(table, 1);
    store<u32>(table + gap, shareOf(1, prime));
  }
  for (let at = table; at < table + bytes; at += 4) {
    const w = product(load<u32>(at), root, prime);
    store<u32>(at + bytes, w);
    store<u32>(at + bytes + gap, shareOf(w, prime));
  }
}

/** (a, b) becomes (a + w b, a - w b), or on the way back (a + b, w (a - b)). */
function butterfly(back: bool, a: usize, b: usize, w: v128, share: v128, p: v128): void {
  const x = v128.load(a);
  const y = back ? v128.load(b) : inline.always(times(v128.load(b), w, share, p));
  const difference = inline.always(minus(x, y, p));
  v128.store(a, inline.always(plus(x, y, p)));
  v128.store(b, back ? inline.always(times(difference, w, share, p)) : difference);
}

/** Splits each remainder modulo z^2n - w² into those modulo z^n - w and z^n + w, or joins them. */
function level(
  back: bool,
  p: v128,
  from: usize,
  to: usize,
  half: usize,
  table: usize,
  gap: usize,
): void {
  for (let start = from, twiddle = table; start < to; start += 2 * half, twiddle += 4) {
    const w = v128.load32_splat(twiddle);
    const share = v128.load32_splat(twiddle + gap);
    for (let at = start; at < start + half; at += 16)
      inline.always(butterfly(back, at, at + half, w, share, p));
  }
}

function transpose(at: usize): void {
  const a = v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 0, 4, 1, 5);
  const b = v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 2, 6, 3, 7);
  const c = v128.shuffle<u32>(v128.load(at, 32), v128.load(at, 48), 0, 4, 1, 5);
  const d = v128.shuffle<u32>(v128.load(at, 32), v128.load(at, 48), 2, 6, 3, 7);
  v128.store(at, v128.shuffle<u64>(a, c, 0, 2));
  v128.store(at, v128.shuffle<u64>(a, c, 1, 3), 16);
  v128.store(at, v128.shuffle<u64>(b, d, 0, 2), 32);
  v128.store(at, v128.shuffle<u64>(b, d, 1, 3), 48);
}

function evens(at: usize): v128 {
  return v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
}

function odds(at: usize): v128 {
  return v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 1, 3, 5, 7);
}

function lastLevel(back: bool, p: v128, at: usize, twiddles: usize, gap: usize): void {
  const shares = twiddles + gap;
  inline.always(
    butterfly(back, at, at + 16, inline.always(evens(twiddles)), inline.always(evens(shares)), p),
  );
  inline.always(
    butterfly(
      back,
      at + 32,
      at + 48,
      inline.always(odds(twiddles)),
      inline.always(odds(shares)),
      p,
    ),
  );
}

/** The last two levels, with a remainder of four terms in each lane. Values stay transposed. */
function shortLevels(back: bool, p: v128, from: usize, to: usize, table: usize, gap: usize): void {
  for (let at = from, offset: usize = 0; at < to; at += 64, offset += 16) {
    if (back) inline.always(lastLevel(back, p, at, table + 2 * offset, gap));
    else inline.always(transpose(at));
    const w = v128.load(table + offset);
    const share = v128.load(table + offset + gap);
    inline.always(butterfly(back, at, at + 32, w, share, p));
    inline.always(butterfly(back, at + 16, at + 48, w, share, p));
    if (back) inline.always(transpose(at));
    else inline.always(lastLevel(back, p, at, table + 2 * offset, gap));
  }
}

/** From at least 16 coefficients to the values at the roots of unity, in place. */
export function toValues(prime: u32, at: usize, length: i32, table: usize, gap: usize): void {
  const p = i32x4.splat(prime);
  const end = at + 4 * usize(length);
  for (let half = 2 * usize(length); half >= 16; half >>= 1)
    inline.always(level(false, p, at, end, half, table, gap));
  inline.always(shortLevels(false, p, at, end, table, gap));
}

/** The way back, with the inverse twiddle factors. It gives the coefficients times length · scale. */
export function fromValues(
  prime: u32,
  at: usize,
  length: i32,
  table: usize,
  gap: usize,
  scale: u32,
): void {
  const p = i32x4.splat(prime);
  const end = at + 4 * usize(length);
  inline.always(shortLevels(true, p, at, end, table, gap));
  for (let half: usize = 16; half <= 2 * usize(length); half <<= 1)
    inline.always(level(true, p, at, end, half, table, gap));
  const share = i32x4.splat(shareOf(scale, prime));
  for (let to = at; to < end; to += 16)
    v128.store(to, inline.always(times(v128.load(to), i32x4.splat(scale), share, p)));
}

/** Adds a b / 2^32 to `sum`, value by value (Montgomery 1985). */
export function addValueProducts(prime: u32, sum: usize, a: usize, b: usize, length: i32): void {
  let inverse = prime;
  for (let step = 0; step < 4; step++) inverse *= 2 - prime * inverse;
  const p = i32x4.splat(prime);
  for (let at: usize = 0; at < 4 * usize(length); at += 16) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    const multiple = i32x4.mul(i32x4.mul(x, y), i32x4.splat(inverse));
    const term = inline.always(
      minus(inline.always(upperWords(x, y)), inline.always(upperWords(multiple, p)), p),
    );
    v128.store(sum + at, inline.always(plus(v128.load(sum + at), term, p)));
  }
}
