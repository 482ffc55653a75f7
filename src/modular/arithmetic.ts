import { kernels, scratchSpace } from "../kernels/instance.js";
import {
  addMod,
  type Field,
  type Image,
  inverseMod,
  powerMod,
  productMod,
  trimmed,
} from "../polynomial/images.js";

/** Two rows of two. */
export type Matrix = readonly [Image, Image, Image, Image];

/** The pairs whose products make one sum. */
type Sum = readonly (readonly [Image, Image])[];

export const [ZERO, ONE]: Image[] = [new Int32Array(0), Int32Array.of(1)];

/** Up to these lengths of the shorter operand, working term by term is quicker than by FFT. */
const [SCHOOL_PRODUCT, SCHOOL_DIVISION] = [32, 192];

/** A product of matrices has eight operands, and one more slot is for a result. */
const SLOTS = 9;
const PADDING = 8;

export function powerOfTwoFrom(length: number): number {
  return length <= 1 ? 1 : 1 << (32 - Math.clz32(length - 1));
}

/** Products and quotients in one field. It holds the kernels' memory, so only the newest is usable. */
export class ImageArithmetic {
  readonly prime: number;
  /** Four tables of `room` / 2 twiddle factors or shares, and then the slots. */
  private readonly memory: Int32Array;
  private readonly room: number;
  private twiddles: number = 1;

  /** For operands of at most this length. */
  constructor(
    private readonly field: Field,
    length: number,
  ) {
    this.prime = field.prime;
    this.room = Math.max(64, powerOfTwoFrom(length));
    const words = 2 * this.room + SLOTS * (this.room + PADDING);
    const { heap, scratch } = scratchSpace(words / 2);
    this.memory = new Int32Array(heap.buffer, 8 * scratch, words);
  }

  multiply(a: Image, b: Image): Image {
    if (a.length > b.length) return this.multiply(b, a);
    if (a.length === 0) return ZERO;
    const length = a.length + b.length - 1;
    if (a.length <= SCHOOL_PRODUCT && length <= this.room) {
      const [sum, first, second] = this.inSlots([ZERO, a, b], length + PADDING);
      kernels.addSchoolProduct(this.prime, sum, first, a.length, second, b.length);
      return this.read(sum, length);
    }
    if (this.hasTransform(length)) return this.sumsByTransform([[[a, b]]], length)[0];
    const half = b.length >> 1;
    const [low, high] = [b.subarray(0, half), b.subarray(half)].map((c) => this.multiply(a, c));
    return addMod(low, 1, high, this.prime, half);
  }

  /** Sums of products, each known to have at most `length` terms once the others have cancelled. */
  sums(sums: readonly Sum[], length: number): Image[] {
    const isShort = ([a, b]: Sum[number]): boolean => Math.min(a.length, b.length) <= 8;
    if (this.hasTransform(length) && !sums.flat().every(isShort))
      return this.sumsByTransform(sums, length);
    return sums.map((pairs) =>
      pairs.reduce((sum, [a, b]) => addMod(sum, 1, this.multiply(a, b), this.prime), ZERO),
    );
  }

  divide(a: Image, b: Image): { quotient: Image; remainder: Image } {
    const terms = a.length - b.length + 1;
    if (terms <= 0) return { quotient: ZERO, remainder: a };
    if (Math.min(terms, b.length) <= SCHOOL_DIVISION) {
      const [first, second] = this.inSlots([a, b], a.length + PADDING);
      kernels.schoolDivide(this.prime, first, a.length, second, b.length, 0, 0);
      const quotient = this.read(first + 4 * (b.length - 1), terms);
      return { quotient, remainder: this.read(first, b.length - 1) };
    }
    // Reversed, the quotient is one of power series (Sieveking 1972, Kung 1974).
    const [top, bottom] = [a, b].map((c) => c.toReversed().subarray(0, terms));
    const quotient = new Int32Array(terms);
    quotient.set(this.multiply(top, this.reciprocal(bottom, terms)).subarray(0, terms));
    quotient.reverse();
    return { quotient, remainder: addMod(a, -1, this.multiply(quotient, b), this.prime) };
  }

  /** The greatest common divisor up to a constant, in quadratic time. */
  schoolGcd(a: Image, b: Image): Image {
    const length = Math.max(a.length, b.length);
    const [first, second] = this.inSlots([a, b], length + PADDING);
    const swapped = kernels.euclid(this.prime, first, a.length, second, b.length, 0, 0, false);
    return this.read(swapped ? second : first, length);
  }

  /** The matrix that takes a, and b no longer, to the first remainder of at most `stop` terms. */
  schoolMatrix(a: Image, b: Image, stop: number): Matrix {
    const stride = a.length + PADDING;
    const [first, p, q, second, r, s] = this.inSlots([a, ONE, ZERO, b, ZERO, ONE], stride);
    const swapped = kernels.euclid(
      this.prime,
      first,
      a.length,
      second,
      b.length,
      stop,
      4 * stride,
      true,
    );
    const entry = (at: number): Image => this.read(at, a.length - stop + 1);
    return swapped
      ? [entry(r), entry(s), entry(p), entry(q)]
      : [entry(p), entry(q), entry(r), entry(s)];
  }

  /** The first terms of the power series 1/a, by Newton's method. */
  private reciprocal(a: Image, terms: number): Image {
    if (terms === 1) return Int32Array.of(inverseMod(a[0], this.prime));
    const half = Math.ceil(terms / 2);
    const known = this.reciprocal(a, half);
    const excess = this.multiply(a.subarray(0, terms), known).subarray(half, terms);
    const step = this.multiply(excess, known).subarray(0, terms - half);
    return addMod(known, -1, step, this.prime, half);
  }

  private hasTransform(length: number): boolean {
    return length <= Math.min(this.room, this.field.order);
  }

  /** Works modulo x^size - 1, and transforms each operand once. */
  private sumsByTransform(sums: readonly Sum[], length: number): Image[] {
    const { prime, memory } = this;
    const size = Math.max(16, powerOfTwoFrom(length));
    const [forward, back, gap] = this.twiddlesFor(size);
    const operands = [...new Set(sums.flat(2))];
    const folded = (a: Image): Image =>
      a.length <= size ? a : addMod(a.subarray(0, size), 1, folded(a.subarray(size)), prime);
    const [result, ...places] = this.inSlots([ZERO, ...operands.map(folded)], size);
    for (const at of places) kernels.toValues(prime, at, size, forward, gap);
    const placeOf = (a: Image): number => places[operands.indexOf(a)];
    const scale = productMod(4_294_967_296 % prime, prime - (prime - 1) / size, prime);
    return sums.map((pairs) => {
      memory.fill(0, this.indexOf(result), this.indexOf(result) + size);
      for (const [a, b] of pairs)
        kernels.addValueProducts(prime, result, placeOf(a), placeOf(b), size);
      kernels.fromValues(prime, result, size, back, gap, scale);
      return this.read(result, length);
    });
  }

  /** The addresses of the twiddle factors and of their inverses, and how far on their shares are. */
  private twiddlesFor(size: number): number[] {
    const { prime, root, order } = this.field;
    const [forward, gap] = [this.memory.byteOffset, 2 * this.room];
    const back = forward + 2 * gap;
    for (; 2 * this.twiddles < size; this.twiddles *= 2) {
      const next = powerMod(root, order / (4 * this.twiddles), prime);
      kernels.doubleTwiddles(prime, forward, gap, this.twiddles, next);
      kernels.doubleTwiddles(prime, back, gap, this.twiddles, inverseMod(next, prime));
    }
    return [forward, back, gap];
  }

  /** Copies the images to slots of this length, with zeros after them. Returns their addresses. */
  private inSlots(images: readonly Image[], length: number): number[] {
    const { memory } = this;
    return images.map((image, k) => {
      const start = 2 * this.room + k * length;
      memory.set(image, start);
      memory.fill(0, start + image.length, start + length);
      return memory.byteOffset + 4 * start;
    });
  }

  private indexOf(address: number): number {
    return (address - this.memory.byteOffset) / 4;
  }

  private read(address: number, length: number): Image {
    return trimmed(this.memory.slice(this.indexOf(address), this.indexOf(address) + length));
  }
}
