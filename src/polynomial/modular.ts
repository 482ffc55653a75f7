import { degreeOf, integersOf, isTermwise, perPolynomial, type Polynomial } from "./polynomial.js";

/** Long exact work yields now and then, so that a solve can be stopped. */
export type Pausing<T> = Generator<undefined, T, unknown>;

/** The integers modulo a prime, and a square root of -1 among them that stands for i. */
export interface Field {
  readonly prime: number;
  readonly i: number;
}

/** A polynomial over a field: residues in ascending order, the last of them nonzero. */
export type Image = Float64Array;

const fields: Field[] = [];

/** The fields of the primes 4k + 1 below 2^26, downwards. Products of residues fit a double. */
export function field(index: number): Field {
  while (fields.length <= index) {
    let prime = (fields.at(-1)?.prime ?? 2 ** 26 + 1) - 4;
    while (!isOddPrime(prime)) prime -= 4;
    let i = 1;
    for (let base = 2; (i * i) % prime !== prime - 1; base++)
      i = powerMod(base, (prime - 1) / 4, prime);
    fields.push({ prime, i });
  }
  return fields[index];
}

function isOddPrime(n: number): boolean {
  for (let divisor = 3; divisor * divisor <= n; divisor += 2) if (n % divisor === 0) return false;
  return true;
}

export function powerMod(base: number, exponent: number, prime: number): number {
  if (exponent === 0) return 1;
  const half = powerMod((base * base) % prime, exponent >> 1, prime);
  return exponent & 1 ? (half * base) % prime : half;
}

export function inverseMod(a: number, prime: number): number {
  return powerMod(a, prime - 2, prime);
}

/** n modulo the prime, for an integer |n| < 2^52 + 2^26. */
export function residue(n: number, prime: number): number {
  const rest = n - Math.floor(n / prime) * prime;
  return rest < 0 ? rest + prime : rest;
}

/** The monic image of f; undefined if its leading coefficient vanishes in the field. */
export function imageOf(f: Polynomial, { prime, i }: Field): Image | undefined {
  const modulus = BigInt(prime);
  const image = new Float64Array(degreeOf(f) + 1);
  const { re, im } = integersOf(f);
  for (const [t, power] of f.powers.entries()) {
    image[power] = residue(Number(re[t] % modulus) + i * Number(im[t] % modulus), prime);
    if (!isTermwise(f)) continue;
    const own = Number(f.denominators[t] % modulus);
    if (own === 0) return undefined;
    const scale = powerMod(10, residue(f.tens[t], prime - 1), prime) * inverseMod(own, prime);
    image[power] = residue(image[power] * residue(scale, prime), prime);
  }
  return image[image.length - 1] === 0 ? undefined : monic(image, prime);
}

export const firstImage: (f: Polynomial) => Image | undefined = perPolynomial((f) =>
  imageOf(f, field(0)),
);

export function valueMod(a: Image, x: number, prime: number): number {
  return a.reduceRight((sum, coefficient) => residue(sum * x + coefficient, prime));
}

function monic(a: Image, prime: number): Image {
  const inverse = inverseMod(residue(a[a.length - 1], prime), prime);
  return a.map((value) => residue(value * inverse, prime));
}

function trimmed(a: Float64Array): Image {
  let length = a.length;
  while (length > 0 && a[length - 1] === 0) length--;
  return a.subarray(0, length);
}

export function derivativeMod(a: Image, prime: number): Image {
  return trimmed(a.subarray(1).map((value, k) => residue(value * (k + 1), prime)));
}

export function subtractMod(a: Image, b: Image, prime: number): Image {
  const difference = new Float64Array(Math.max(a.length, b.length));
  return trimmed(difference.map((_, k) => residue((a.at(k) ?? 0) - (b.at(k) ?? 0), prime)));
}

/**
 * Divides `a` in place, leaving the remainder below the quotient. Each pass takes two terms of the
 * quotient, as a step of Euclid's algorithm mostly has. The remainder's residues may be negative.
 */
function* divideInPlace(a: Image, b: Image, prime: number): Pausing<void> {
  const degree = b.length - 1;
  const inverse = inverseMod(residue(b[degree], prime), prime);
  const centred = (n: number): number => (2 * n > prime ? n - prime : n);
  for (let k = a.length - 1, work = 0; k >= degree; k -= 2) {
    const upper = (a[k] = residue(a[k] * inverse, prime));
    if (k === degree) return subtractMultiple(a, 0, b, 0, centred(upper), prime);
    const next = degree === 0 ? a[k - 1] : residue(a[k - 1] - upper * b[degree - 1], prime);
    const lower = (a[k - 1] = residue(next * inverse, prime));
    if (upper === 0 && lower === 0) continue;
    subtractMultiple(a, k - 1 - degree, b, centred(upper), centred(lower), prime);
    work += degree;
    if (work > 20_000) {
      work = 0;
      yield;
    }
  }
}

/** Adding and subtracting this rounds to an integer. */
const ROUNDER = 6755399441055744;

/** Subtracts (upper x + lower) x^offset b, below the leading term of b. Both are under 2^25, so all is exact. */
function subtractMultiple(
  a: Image,
  offset: number,
  b: Image,
  upper: number,
  lower: number,
  prime: number,
): void {
  const overPrime = 1 / prime;
  for (let j = 0, below = 0, end = b.length - 1; j < end; j++) {
    const n = a[offset + j] - upper * below - lower * b[j];
    below = b[j];
    a[offset + j] = n - (n * overPrime + ROUNDER - ROUNDER) * prime;
  }
}

export function* quotientMod(a: Image, b: Image, prime: number): Pausing<Image> {
  const divided = a.slice();
  yield* divideInPlace(divided, b, prime);
  return divided.subarray(b.length - 1);
}

/** The monic greatest common divisor. */
export function* gcdMod(first: Image, second: Image, prime: number): Pausing<Image> {
  let [a, b]: Image[] = [first.slice(), second.slice()];
  while (b.length > 0) {
    yield* divideInPlace(a, b, prime);
    [a, b] = [b, trimmed(a.subarray(0, b.length - 1))];
  }
  return monic(a, prime);
}
