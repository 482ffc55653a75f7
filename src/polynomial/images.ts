// Polynomials modulo primes of 31 bits.
import { degreeOf, integersOf, isTermwise, perPolynomial, type Polynomial } from "./polynomial.js";

/** The integers modulo a prime. */
export interface Field {
  readonly prime: number;
  /** A square root of -1, which stands for i. */
  readonly i: number;
  /** A root of unity, and its order: a power of two, and the length of the longest FFT. */
  readonly root: number;
  readonly order: number;
}

/** A polynomial over a field: residues in ascending order, the last of them nonzero. */
export type Image = Int32Array;

/** For |a b| < 2^31 prime. The quotient in doubles is near enough for the low 32 bits to settle it. */
export function productMod(a: number, b: number, prime: number): number {
  const rest = (Math.imul(a, b) - Math.imul(Math.round((a * b) / prime), prime)) | 0;
  return rest < 0 ? rest + prime : rest;
}

export function sumMod(a: number, b: number, prime: number): number {
  const rest = a - prime + b;
  return rest < 0 ? rest + prime : rest;
}

export function powerMod(base: number, exponent: number, prime: number): number {
  if (exponent === 0) return 1;
  const half = powerMod(productMod(base, base, prime), exponent >> 1, prime);
  return exponent & 1 ? productMod(half, base, prime) : half;
}

export function inverseMod(a: number, prime: number): number {
  return powerMod(a, prime - 2, prime);
}

/** Miller and Rabin's test, which these bases make a proof below 2^32 (Jaeschke 1993). */
function isPrime(n: number): boolean {
  const order = (n - 1) & (1 - n);
  return [2, 7, 61].every((base) => {
    let x = powerMod(base, (n - 1) / order, n);
    if (x === 1) return true;
    for (let k = 2; k < order && x !== n - 1; k *= 2) x = productMod(x, x, n);
    return x === n - 1;
  });
}

/** This is enough for a product of two polynomials of the highest degree. */
const LONGEST = 4_194_304;

/** Those with the longest FFTs come first. */
function* allFields(): Generator<Field, void> {
  for (let order = LONGEST; order >= 16; order /= 2) {
    const stride = order === LONGEST ? order : 2 * order;
    for (let prime = 2_147_483_649 - order; prime > 536_870_912; prime -= stride) {
      if (!isPrime(prime)) continue;
      let base = 2;
      while (powerMod(base, (prime - 1) / 2, prime) === 1) base++;
      const root = powerMod(base, (prime - 1) / order, prime);
      yield { prime, i: powerMod(root, order / 4, prime), root, order };
    }
  }
}

const [fields, moreFields] = [[] as Field[], allFields()];

export function field(index: number): Field {
  while (fields.length <= index) fields.push(moreFields.next().value as Field);
  return fields[index];
}

/** The same field, with the other root of -1 for i. */
export function conjugateField(given: Field): Field {
  return { ...given, i: given.prime - given.i };
}

function residueOf(n: bigint, prime: number): number {
  const rounded = Number(n);
  const rest = Math.abs(rounded) < prime ? rounded : Number(n % BigInt(prime));
  return rest < 0 ? rest + prime : rest;
}

/** The residue of (re + im i) / denominator; undefined if that of the denominator is 0. */
export function fractionMod(
  re: bigint,
  im: bigint,
  denominator: bigint,
  { prime, i }: Field,
): number | undefined {
  const real = residueOf(re, prime);
  const top = im === 0n ? real : sumMod(real, productMod(residueOf(im, prime), i, prime), prime);
  if (denominator === 1n) return top;
  const bottom = residueOf(denominator, prime);
  return bottom === 0 ? undefined : productMod(top, inverseMod(bottom, prime), prime);
}

/** The monic image of f; undefined if its leading coefficient or a denominator vanishes in the field. */
export function imageOf(f: Polynomial, within: Field): Image | undefined {
  const { prime } = within;
  const { re, im } = integersOf(f);
  const termwise = isTermwise(f) ? f : undefined;
  const image = new Int32Array(degreeOf(f) + 1);
  for (let t = 0; t < re.length; t++) {
    const value = fractionMod(re[t], im[t], termwise ? termwise.denominators[t] : 1n, within);
    if (value === undefined) return undefined;
    const tens = termwise ? (termwise.tens[t] + prime - 1) % (prime - 1) : 0;
    image[f.powers[t]] = tens === 0 ? value : productMod(value, powerMod(10, tens, prime), prime);
  }
  return image[image.length - 1] === 0 ? undefined : monic(image, prime);
}

export const firstImage: (f: Polynomial) => Image | undefined = perPolynomial((f) =>
  imageOf(f, field(0)),
);

export function monic(a: Image, prime: number): Image {
  if (a[a.length - 1] === 1) return a;
  const inverse = inverseMod(a[a.length - 1], prime);
  const scaled = new Int32Array(a.length);
  for (let k = 0; k < a.length; k++) scaled[k] = productMod(a[k], inverse, prime);
  return scaled;
}

export function trimmed(a: Int32Array): Image {
  let length = a.length;
  while (length > 0 && a[length - 1] === 0) length--;
  return length === a.length ? a : a.subarray(0, length);
}

export function valueMod(a: Image, x: number, prime: number): number {
  let value = 0;
  for (let k = a.length - 1; k >= 0; k--) value = sumMod(productMod(value, x, prime), a[k], prime);
  return value;
}

export function derivativeMod(a: Image, prime: number): Image {
  const slope = a.slice(1);
  for (let k = 0; k < slope.length; k++) slope[k] = productMod(slope[k], k + 1, prime);
  return trimmed(slope);
}

/** a + sign x^offset b. */
export function addMod(a: Image, sign: 1 | -1, b: Image, prime: number, offset: number = 0): Image {
  const sum = new Int32Array(Math.max(a.length, offset + b.length));
  sum.set(a);
  for (let k = 0; k < b.length; k++)
    sum[offset + k] = sumMod(sum[offset + k], sign === 1 ? b[k] : prime - b[k], prime);
  return trimmed(sum);
}
