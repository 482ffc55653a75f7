import { bitLength } from "../number/integer.js";

/**
 * The coefficients of the product of two integer polynomials, by Kronecker substitution: pack
 * each into one integer, and let the engine's subquadratic multiplication do the work.
 */
export function convolve(a: readonly bigint[], b: readonly bigint[]): bigint[] {
  const product = new Array<bigint>(a.length + b.length - 1).fill(0n);
  const [aBits, bBits] = [widest(a), widest(b)];
  if (aBits === 0 || bBits === 0) return product;
  const width = aBits + bBits + bitLength(BigInt(Math.min(a.length, b.length))) + 2;

  const pack = (values: readonly bigint[], from: number, to: number): bigint => {
    if (to - from === 1) return values[from];
    const middle = (from + to) >> 1;
    return (
      pack(values, from, middle) + (pack(values, middle, to) << BigInt(width * (middle - from)))
    );
  };
  const unpack = (packed: bigint, from: number, to: number): void => {
    if (to - from === 1) return void (product[from] = packed);
    const middle = (from + to) >> 1;
    const low = BigInt.asIntN(width * (middle - from), packed);
    unpack(low, from, middle);
    unpack((packed - low) >> BigInt(width * (middle - from)), middle, to);
  };

  unpack(pack(a, 0, a.length) * pack(b, 0, b.length), 0, product.length);
  return product;
}

/** The length in bits of the longest value. */
export function widest(values: readonly bigint[]): number {
  return values.reduce((most, value) => Math.max(most, bitLength(value)), 0);
}
