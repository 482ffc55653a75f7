// From residues to rational numbers: Chinese remaindering, and rational reconstruction (Wang 1981).
import { abs, bitLength, euclidSteps } from "../number/integer.js";
import { type Field, type Image, inverseMod, productMod } from "../polynomial/images.js";
import { fromNumerators, type Polynomial } from "../polynomial/polynomial.js";

/** A monic polynomial's image in a field and, unless it is real, in the conjugate field. */
export type Views = readonly [Image, Image?];

/** Some primes, their product, and the way to the number that has given residues. */
export interface Remaindering {
  readonly fields: readonly Field[];
  readonly modulus: bigint;
  /** Σ residues(j) · modulus / prime j. */
  readonly sum: (residue: (j: number) => number) => bigint;
}

/** By halves, so that the operands of each product are of like size. */
export function remaindering(fields: readonly Field[], first: number = 0): Remaindering {
  if (fields.length === 1)
    return { fields, modulus: BigInt(fields[0].prime), sum: (residue) => BigInt(residue(first)) };
  const half = fields.length >> 1;
  const low = remaindering(fields.slice(0, half), first);
  const high = remaindering(fields.slice(half), first + half);
  return {
    fields,
    modulus: low.modulus * high.modulus,
    sum: (residue) => low.sum(residue) * high.modulus + high.sum(residue) * low.modulus,
  };
}

/** A polynomial over Q(i) with these views, up to a constant; undefined if none has short enough numbers. */
export function reconstruct(
  { fields, modulus, sum }: Remaindering,
  views: readonly Views[],
): Polynomial | undefined {
  // The two images are re + im i and re - im i.
  const weights = fields.map(({ prime, i }) => {
    const own = BigInt(prime);
    const weight = inverseMod(Number((2n * (modulus / own)) % own), prime);
    return [weight, productMod(weight, prime - i, prime)];
  });
  const partOf = (k: number, part: number): bigint =>
    sum((j) => {
      const [a, b = a] = views[j];
      const { prime } = fields[j];
      return productMod(part === 0 ? a[k] - prime + b[k] : a[k] - b[k], weights[j][part], prime);
    });
  const half = modulus >> 1n;
  const centred = (n: bigint): bigint => ((n + half) % modulus) - half;
  // The spare bits make it unlikely that residues pass for fractions by chance.
  const bound = 1n << BigInt((bitLength(modulus) - 16) >> 1);

  const [{ length }, conjugate] = views[0];
  const parts: bigint[][] = [[], conjugate ? [] : new Array<bigint>(length).fill(0n)];
  let denominator = 1n;
  for (let part = 0; part < (conjugate ? 2 : 1); part++) {
    for (let k = 0; k < length; k++) {
      let numerator = centred(partOf(k, part) * denominator);
      if (abs(numerator) > bound) {
        const more = denominatorOf(abs(numerator), modulus, bound);
        numerator = centred(partOf(k, part) * (denominator *= more));
        if (denominator > bound) return undefined;
        for (let earlier = 0; earlier <= part; earlier++)
          parts[earlier] = parts[earlier].map((n) => n * more);
      }
      parts[part].push(numerator);
    }
  }
  return fromNumerators([...parts[0].keys()], parts[0], parts[1]);
}

/** The d that Euclid's algorithm first finds with |d value| <= bound, modulo `modulus`. */
export function denominatorOf(value: bigint, modulus: bigint, bound: bigint): bigint {
  let [a, b, s, t] = [modulus, value, 0n, 1n];
  const nearEnd = bound << 64n;
  for (let size = Infinity; b > bound;) {
    size = bitLength(a, size);
    const [p, q, u, v] = b > nearEnd ? euclidSteps(a, b, size) : [0n, 1n, 1n, -(a / b)];
    [a, b, s, t] = [p * a + q * b, u * a + v * b, p * s + q * t, u * s + v * t];
  }
  return abs(t);
}
