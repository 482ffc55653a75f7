import { exponentOf } from "./double.js";

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/**
 * The number of bits of |n|, or one more if |n| is within 2^-53 of the next power of two.
 * A known upper bound `atMost` spares a pass over a long number.
 */
export function bitLength(n: bigint, atMost: number = Infinity): number {
  const rounded = Number(n);
  if (rounded === 0) return 0;
  if (Number.isFinite(rounded)) return exponentOf(rounded) + 1;
  const dropped = (atMost < Infinity ? atMost : 4 * n.toString(16).length) - 1000;
  const top = Math.abs(Number(n >> BigInt(dropped)));
  return top > 2 ** 60 ? dropped + exponentOf(top) + 1 : bitLength(n, dropped + 62);
}

/** n 2^bits, rounded down. */
export function shift(n: bigint, bits: number): bigint {
  if (bits === 0) return n;
  return bits > 0 ? n << BigInt(bits) : n >> BigInt(-bits);
}

/** The integer nearest to n / d, for d > 0. */
export function divideRounded(n: bigint, d: bigint): bigint {
  return (n < 0n ? n - (d >> 1n) : n + (d >> 1n)) / d;
}

/** In a list this long, integers of less than this modulus are shared. */
const SHARED = 1 << 15;

/** Equal short integers become one object, so that a long list gives the garbage collector little to mark. */
export function bigintsOf(integers: ArrayLike<number>): bigint[] {
  const known = new Array<bigint | undefined>(integers.length < SHARED ? 0 : 2 * SHARED);
  const bigints = new Array<bigint>(integers.length);
  for (let k = 0; k < integers.length; k++) {
    const place = integers[k] + SHARED;
    const isShared = place >= 0 && place < known.length;
    bigints[k] = isShared ? (known[place] ??= BigInt(integers[k])) : BigInt(integers[k]);
  }
  return bigints;
}

const smallPowersOfTen: bigint[] = [];

export function powerOfTen(k: number): bigint {
  return k < 512 ? (smallPowersOfTen[k] ??= 10n ** BigInt(k)) : 10n ** BigInt(k);
}

/**
 * As many steps of Euclid's algorithm on a >= b > 0 as their leading bits decide, and at least one
 * (Lehmer 1938). The next pair is (p a + q b, r a + s b).
 */
export function euclidSteps(a: bigint, b: bigint, size: number): [bigint, bigint, bigint, bigint] {
  let [x, y] = [Number(shift(a, 48 - size)), Number(shift(b, 48 - size))];
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r > 0 && y + s > 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
    [x, y] = [y, x - quotient * y];
  }
  return q === 0 ? [0n, 1n, 1n, -(a / b)] : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

const LEHMER_PAYS_ABOVE = 1n << 256n;

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  if (a < b) [a, b] = [b, a];
  for (let size = Infinity; b > LEHMER_PAYS_ABOVE;) {
    size = bitLength(a, size);
    const [p, q, r, s] = euclidSteps(a, b, size);
    [a, b] = [p * a + q * b, r * a + s * b];
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  if (a === b || a % b === 0n) return a;
  return b % a === 0n ? b : (a / gcd(a, b)) * b;
}
