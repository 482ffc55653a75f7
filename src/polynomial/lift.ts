import { abs, bitLength, euclidSteps } from "../number/integer.js";
import { type Field, field, type Image, inverseMod, type Pausing, residue } from "./modular.js";
import { fromNumerators, type Polynomial } from "./polynomial.js";

/** Monic images of the wanted polynomials in one field. */
export interface Images {
  readonly images: readonly Image[];
  /** Greatest in all but finitely many fields, where the images are of something else. */
  readonly rank: number;
}

interface Lifting {
  readonly real: boolean;
  /** Undefined for a field that is of no use. */
  readonly imagesIn: (field: Field) => Pausing<Images | undefined>;
  /** The exact check that makes the answer a proof. */
  readonly isRight: (candidates: readonly Polynomial[]) => boolean;
}

/**
 * Recovers polynomials over Q(i) from their images, by Chinese remaindering and rational
 * reconstruction (Wang 1981), with as many primes as the answer needs.
 */
export function* lift({ real, imagesIn, isRight }: Lifting): Pausing<readonly Polynomial[]> {
  let [rank, shape, modulus] = [-Infinity, "", 1n];
  let parts: bigint[][] = [];
  for (let index = 0, used = 0, nextTry = 1; ; index++) {
    yield;
    const { prime, i } = field(index);
    const first = yield* imagesIn({ prime, i });
    const second = real ? first : yield* imagesIn({ prime, i: prime - i });
    if (!first || !second || shapeOf(first) !== shapeOf(second) || first.rank < rank) continue;
    if (shapeOf(first) !== shape) {
      [rank, shape, modulus, used, nextTry] = [first.rank, shapeOf(first), 1n, 0, 1];
      parts = first.images.map((image) => new Array<bigint>(2 * image.length).fill(0n));
    }
    const big = BigInt(prime);
    const inverse = inverseMod(Number(modulus % big), prime);
    const [half, overTwoI] = [inverseMod(2, prime), inverseMod((2 * i) % prime, prime)];
    parts.forEach((part, j) => {
      const [a, b] = [first.images[j], second.images[j]];
      part.forEach((known, k) => {
        // Even places hold real parts: the two images are re + im i and re - im i.
        const [u, v] = [a[k >> 1], b[k >> 1]];
        const wanted = k % 2 === 0 ? residue(u + v, prime) * half : (u - v) * overTwoI;
        const gap = residue(wanted, prime) - Number(known % big);
        if (gap !== 0) part[k] = known + modulus * BigInt(residue(gap * inverse, prime));
      });
    });
    modulus *= big;
    if (++used < nextTry) continue;
    nextTry = Math.ceil(used * 1.5);
    const candidates = reconstructAll(parts, modulus);
    if (candidates && isRight(candidates)) return candidates;
  }
}

function shapeOf({ images }: Images): string {
  return images.map((image) => image.length).join();
}

function reconstructAll(parts: readonly bigint[][], modulus: bigint): Polynomial[] | undefined {
  const polynomials: Polynomial[] = [];
  for (const part of parts) {
    const centred = (n: bigint): bigint => (2n * n > modulus ? n - modulus : n);
    // The spare bits make it unlikely that residues pass for fractions by chance.
    const bound = 1n << BigInt((bitLength(modulus) - 16) >> 1);
    let denominator = 1n;
    for (const value of part) {
      const scaled = (value * denominator) % modulus;
      if (abs(centred(scaled)) > bound) denominator *= denominatorOf(scaled, modulus, bound);
      if (denominator > bound) return undefined;
    }
    const numerators = part.map((value) => centred((value * denominator) % modulus));
    const [re, im] = [0, 1].map((parity) => numerators.filter((_, k) => k % 2 === parity));
    polynomials.push(
      fromNumerators(
        re.map((_, k) => k),
        re,
        im,
      ),
    );
  }
  return polynomials;
}

/** The d that Euclid's algorithm first finds with |d value| <= bound, modulo `modulus`. */
function denominatorOf(value: bigint, modulus: bigint, bound: bigint): bigint {
  let [a, b, s, t] = [modulus, value, 0n, 1n];
  const nearEnd = bound << 64n;
  for (let size = Infinity; b > bound;) {
    size = bitLength(a, size);
    const [p, q, u, v] = b > nearEnd ? euclidSteps(a, b, size) : [0n, 1n, 1n, -(a / b)];
    [a, b, s, t] = [p * a + q * b, u * a + v * b, p * s + q * t, u * s + v * t];
  }
  return abs(t);
}
