import { instantiate, type Kernels } from "../../kernels/instance.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { shift } from "../../number/integer.js";
import { fromLimbs, LIMB_BITS, toLimbs } from "../../number/limbs.js";
import type { Magnitude } from "../../number/magnitude.js";

/** Where a number is, in bytes. */
export type Address = number;

/** The kernels keep what lies below this. */
const FIRST: Address = 1024;

/** The modulus of every number must stay below this. */
export const LARGEST: Magnitude = 22;

/** ε: storing a number of this many limbs errs by less, and so does any operation on it. */
export function unitOf(limbs: number): Magnitude {
  return log2(limbs + 2) - LIMB_BITS * (limbs - 2);
}

export function limbsFor(unit: Magnitude): number {
  let limbs = 2 + Math.max(2, Math.floor(-unit / LIMB_BITS));
  while (unitOf(limbs) > unit) limbs++;
  return limbs;
}

export function bytesOf(limbs: number, count: number): number {
  return FIRST + 16 * limbs * count;
}

/** Kernels on a memory that nothing else uses, so that what is in it lasts. */
export type Memory = ReturnType<typeof instantiate>;

/** Complex numbers in fixed point, as in kernels/assembly/fixed.ts. They replace what the memory held. */
export class FixedPoint {
  readonly kernels: Kernels;
  /** Bytes in a number. */
  readonly size: number;
  private readonly heap: Float64Array;
  private used: Address = FIRST;

  constructor(
    { kernels, heap }: Memory,
    readonly limbs: number,
  ) {
    [this.kernels, this.heap, this.size] = [kernels, heap, 16 * limbs];
  }

  /** Room for numbers in a row, which start as zeros. */
  take(count: number = 1): Address {
    const start = this.used;
    this.used += count * this.size;
    this.heap.fill(0, start / 8, this.used / 8);
    return start;
  }

  constant(value: BigComplex): Address {
    return this.store(this.take(), value);
  }

  store(at: Address, { re, im, exponent }: BigComplex): Address {
    const up = exponent + LIMB_BITS * (this.limbs - 1);
    this.storePart(at / 8, shift(re, up));
    this.storePart(at / 8 + 1, im === 0n ? im : shift(im, up));
    return at;
  }

  clear(at: Address): void {
    this.heap.fill(0, at / 8, (at + this.size) / 8);
  }

  /** Exactly the first limbs of the number. */
  read(at: Address, limbs: number = this.limbs): BigComplex {
    const last = at / 8 + 2 * (limbs - 1);
    const [re, im] = [last, last + 1].map((start) => fromLimbs(this.heap, start, limbs, -2));
    return BigComplex.of(re, im, LIMB_BITS * (1 - limbs), Infinity, LIMB_BITS * limbs + 1);
  }

  /** The real or the imaginary part, within 2^-48 if it is under 16. */
  rough(at: Address, part: 0 | 1): number {
    const { heap } = this;
    return (
      heap[at / 8 + part] +
      (heap[at / 8 + part + 2] + heap[at / 8 + part + 4] / 16777216) / 16777216
    );
  }

  /** out <- a b + c. */
  multiplyAdd(
    out: Address,
    a: Address,
    b: Address,
    c: Address = 0,
    limbs: number = this.limbs,
  ): Address {
    this.kernels.fixedMultiplyAdd(limbs, out, a, b, c);
    return out;
  }

  /** out <- Σ coefficients[k] x^k. */
  horner(out: Address, coefficients: readonly Address[], x: Address): Address {
    this.clear(out);
    for (let k = coefficients.length - 1; k >= 0; k--)
      this.multiplyAdd(out, out, x, coefficients[k]);
    return out;
  }

  private storePart(start: number, n: bigint): void {
    const limbs = toLimbs(n);
    if (limbs.length > this.limbs) throw new RangeError("a number overflows its fixed point");
    for (let j = 0, at = start + 2 * (this.limbs - 1); j < this.limbs; j++, at -= 2)
      this.heap[at] = j < limbs.length ? limbs[j] : 0;
  }
}
