// Integers as signed digits of 24 bits, whose products add up exactly in doubles.
import { abs, shift } from "./integer.js";

export const LIMB_BITS = 24;
const BASE = 1 << LIMB_BITS;

/** The limbs of n from the lowest up, each in [-2^23, 2^23]. */
export function toLimbs(n: bigint): number[] {
  const limbs: number[] = [];
  if (n === 0n) return limbs;
  const [hex, sign] = [abs(n).toString(16), n < 0n ? -1 : 1];
  let carry = 0;
  for (let end = hex.length; end > 0; end -= 6) {
    let limb = 0;
    for (let k = Math.max(0, end - 6); k < end; k++) {
      const code = hex.charCodeAt(k);
      limb = 16 * limb + (code < 97 ? code - 48 : code - 87);
    }
    limb += carry;
    carry = limb > BASE / 2 ? 1 : 0;
    limbs.push(sign * (limb - carry * BASE));
  }
  if (carry > 0) limbs.push(sign);
  return limbs;
}

/** Σ heap[start + step j] 2^(24 j) over j < length, by halves. */
export function fromLimbs(heap: Float64Array, start: number, length: number, step: number): bigint {
  if (length <= 2)
    return length === 0 ? 0n : BigInt(heap[start] + (length > 1 ? heap[start + step] * BASE : 0));
  const half = 2 * Math.ceil(length / 4);
  return (
    fromLimbs(heap, start, half, step) +
    shift(fromLimbs(heap, start + step * half, length - half, step), LIMB_BITS * half)
  );
}
