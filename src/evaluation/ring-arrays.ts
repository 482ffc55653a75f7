import { scratchSpace } from "../kernels/instance.js";
import { modulus, powerOfTwo } from "../number/double.js";
import type { DoubleDouble } from "../number/double-double.js";

/** The arrays of numbers that the kernels work on; see assembly/transform.ts. */
export class RingArrays {
  readonly heap: Float64Array;
  readonly places: Uint32Array;
  /** Doubles in a number. */
  readonly size: number;
  readonly at: Record<
    | "terms"
    | "twiddles"
    | "values"
    | "factor"
    | "powers"
    | "sums"
    | "offsets"
    | "weights"
    | "totals",
    number
  >;

  constructor(
    readonly precise: boolean,
    block: number,
    halfBlocks: number,
    count: number,
  ) {
    this.size = precise ? 8 : 4;
    const length = this.size * ((halfBlocks + 3) * block + 1 + 6 * count);
    const { heap, scratch } = scratchSpace(length);
    this.heap = heap.fill(0, scratch, scratch + length);
    let used = scratch;
    const take = (numbers: number): number => (used += this.size * numbers) - this.size * numbers;
    const [terms, twiddles, values, factor] = [halfBlocks * block, block, 2 * block, 1].map(take);
    const [powers, sums, offsets, weights, totals] = [count, count, count, count, count].map(take);
    this.at = { terms, twiddles, values, factor, powers, sums, offsets, weights, totals };
    this.places = new Uint32Array(heap.buffer, 8 * used, count);
  }

  /** Stores a number in one lane of element i. It returns about its modulus. */
  store(array: number, i: number, lane: number, value: DoubleDouble): number {
    const at = array + this.size * i + lane;
    const scale = value.exponent < -700 ? 0 : powerOfTwo(value.exponent);
    this.heap[at] = value.re * scale;
    this.heap[at + 2] = value.im * scale;
    if (this.precise) {
      this.heap[at + 4] = value.reLow * scale;
      this.heap[at + 6] = value.imLow * scale;
    }
    return modulus(value.re, value.im) * scale;
  }

  storeInBoth(array: number, i: number, value: DoubleDouble): number {
    this.store(array, i, 1, value);
    return this.store(array, i, 0, value);
  }

  load(array: number, i: number, lane: number, into: DoubleDouble): DoubleDouble {
    const { heap, precise } = this;
    const at = array + this.size * i + lane;
    return into.set(
      heap[at],
      heap[at + 2],
      precise ? heap[at + 4] : 0,
      precise ? heap[at + 6] : 0,
      0,
    );
  }
}
