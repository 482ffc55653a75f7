// Euclid's algorithm in time n log² n (Moenck 1973; von zur Gathen and Gerhard 2013, chapter 11).
// The quotients that lower the degree by k depend only on the top 2k + 1 terms.
import { addMod, type Image, monic } from "../polynomial/images.js";
import { type ImageArithmetic, type Matrix, ONE, powerOfTwoFrom, ZERO } from "./arithmetic.js";

/** Up to this drop in degree, and this length for a whole gcd, step by step is quicker. */
const [SCHOOL_DROP, SCHOOL_LENGTH] = [255, 1500];

const IDENTITY: Matrix = [ONE, ZERO, ZERO, ONE];

/** The two remainders to which a matrix of Euclid's steps takes a and b. */
function applied(images: ImageArithmetic, [p, q, r, s]: Matrix, a: Image, b: Image): Image[] {
  const row = (u: Image, v: Image): [Image, Image][] => [
    [u, a],
    [v, b],
  ];
  return images.sums([row(p, q), row(r, s)], a.length - s.length + 1);
}

function product(images: ImageArithmetic, [p, q, r, s]: Matrix, [t, u, v, w]: Matrix): Matrix {
  const entry = (a: Image, b: Image, c: Image, d: Image): [Image, Image][] => [
    [a, c],
    [b, d],
  ];
  const entries = [entry(p, q, t, v), entry(p, q, u, w), entry(r, s, t, v), entry(r, s, u, w)];
  return images.sums(entries, s.length + w.length - 1) as unknown as Matrix;
}

/** The matrix of all the steps whose divisors are within `drop` of the degree of a, which exceeds b's. */
function halfGcd(images: ImageArithmetic, a: Image, b: Image, drop: number): Matrix {
  const stop = a.length - 1 - drop;
  if (b.length <= stop) return IDENTITY;
  const unused = stop - drop;
  if (unused > 0) return halfGcd(images, a.subarray(unused), b.subarray(unused), drop);
  if (drop <= SCHOOL_DROP) return images.schoolMatrix(a, b, stop);

  // A drop of 2^j - 1 gives entries that just fill a transform.
  const first = halfGcd(images, a, b, powerOfTwoFrom(drop + 1) / 2 - 1);
  const [c, d] = applied(images, first, a, b);
  if (d.length <= stop) return first;
  const { quotient, remainder } = images.divide(c, d);
  const next = (u: Image, v: Image): Image =>
    addMod(u, -1, images.multiply(quotient, v), images.prime);
  const [p, q, r, s] = first;
  const second = halfGcd(images, d, remainder, d.length - 1 - stop);
  return product(images, second, [r, s, next(p, r), next(q, s)]);
}

/** The monic greatest common divisor of two images, not both zero. */
export function gcdMod(images: ImageArithmetic, first: Image, second: Image): Image {
  let [a, b] = [first, second];
  while (b.length > SCHOOL_LENGTH) {
    [a, b] = [b, images.divide(a, b).remainder];
    if (b.length <= SCHOOL_LENGTH) break;
    const drop = powerOfTwoFrom(a.length / 4) - 1;
    [a, b] = applied(images, halfGcd(images, a, b, drop), a, b);
  }
  return monic(images.schoolGcd(a, b), images.prime);
}

/** The rough time of a gcd of images of this length. */
export function gcdNanoseconds(length: number): number {
  return 5000 + length * Math.min(100 + length / 2, 2500);
}
