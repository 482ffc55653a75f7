// Plain data as bytes. JSON loses -0, NaN, bigints and typed arrays. V8's own serializer keeps them,
// but an older Node cannot read a newer one's output, and equal values need not give equal bytes,
// which a checkpoint's hashes rely on. Numbers are little-endian, as in WebAssembly.
import { bigintsOf } from "../src/number/integer.js";

/** The first byte of a value. These numbers are stored, so they never change. */
const CONSTANTS: readonly unknown[] = [undefined, null, false, true];
const TAG = {
  number: 4,
  string: 5,
  positive: 6,
  negative: 7,
  array: 8,
  object: 9,
  map: 10,
  set: 11,
  wholeNumbers: 12,
  shortBigints: 13,
  padding: 14,
  firstTypedArray: 16,
} as const;
const TYPED_ARRAYS = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  BigInt64Array,
  BigUint64Array,
] as const;

export function bufferOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** A list this long of short integers, as a polynomial has three of, is stored as their differences. */
const LONG_LIST = 256;
const SHORT = 2 ** 29;

function shortIntegersIn(values: readonly unknown[]): Int32Array | undefined {
  const type = typeof values[0];
  if (type !== "number" && type !== "bigint") return undefined;
  const integers = new Int32Array(values.length);
  for (let k = 0, value = 0; k < values.length; k++) {
    if (typeof values[k] !== type) return undefined;
    if (k === 0 || !Object.is(values[k], values[k - 1])) value = Number(values[k]);
    integers[k] = value;
    if (!(Math.abs(value) < SHORT && Object.is(integers[k], value))) return undefined;
  }
  return integers;
}

/** A typed array of this many bytes starts at a multiple of 8, so that it can be read where it lies. */
const ALIGNED_FROM = 256;

/** Short values are gathered in buffers of up to this size. Longer arrays wait where they are. */
const PIECE = 1 << 15;

class Writer {
  /** What comes before `buffer`. It is copied once, at the end. */
  private readonly pieces: Buffer[] = [];
  private written: number = 0;
  private buffer: Buffer = Buffer.allocUnsafeSlow(1024);
  private length: number = 0;

  get bytes(): Buffer {
    if (this.pieces.length === 0) return this.buffer.subarray(0, this.length);
    this.cut();
    const whole = Buffer.allocUnsafeSlow(this.written);
    this.pieces.reduce((at, piece) => at + piece.copy(whole, at), 0);
    return whole;
  }

  value(value: unknown): void {
    if (typeof value === "number") {
      const at = this.head(TAG.number, undefined, 8);
      // A NaN has many bit patterns.
      this.buffer.writeDoubleLE(Number.isNaN(value) ? NaN : value, at);
    } else if (typeof value === "bigint") {
      const digits = value === 0n ? "" : (value < 0n ? -value : value).toString(16);
      const even = digits.length % 2 === 0 ? digits : `0${digits}`;
      this.text(value < 0n ? TAG.negative : TAG.positive, even, "hex");
    } else if (typeof value === "string") this.text(TAG.string, value, "utf8");
    else if (CONSTANTS.includes(value)) this.head(CONSTANTS.indexOf(value), undefined, 0);
    else if (Array.isArray(value)) this.array(value);
    else if (value instanceof Map) this.list(TAG.map, [...value].flat());
    else if (value instanceof Set) this.list(TAG.set, [...value]);
    else if (ArrayBuffer.isView(value)) this.typedArray(value);
    else if (Object.prototype.toString.call(value) === "[object Object]")
      this.object(value as Record<string, unknown>);
    else throw new TypeError(`a ${(value as object).constructor.name} is not plain data`);
  }

  private object(fields: Record<string, unknown>): void {
    const keys = Object.keys(fields);
    this.head(TAG.object, 2 * keys.length, 0);
    for (const key of keys) {
      this.text(TAG.string, key, "utf8");
      this.value(fields[key]);
    }
  }

  private array(values: readonly unknown[]): void {
    const integers = values.length < LONG_LIST ? undefined : shortIntegersIn(values);
    if (!integers) return this.list(TAG.array, values);
    const tag = typeof values[0] === "bigint" ? TAG.shortBigints : TAG.wholeNumbers;
    this.length = this.head(tag, values.length, 5 * values.length);
    for (let k = 0; k < integers.length; k++) {
      const change = integers[k] - (k > 0 ? integers[k - 1] : 0);
      this.count(change < 0 ? -2 * change - 1 : 2 * change);
    }
  }

  /** Seven bits a byte. */
  private count(count: number): void {
    for (; count > 127; count >>>= 7) this.buffer[this.length++] = 128 | (count & 127);
    this.buffer[this.length++] = count;
  }

  private list(tag: number, values: readonly unknown[]): void {
    this.head(tag, values.length, 0);
    for (const value of values) this.value(value);
  }

  private text(tag: number, text: string, encoding: BufferEncoding): void {
    const size = Buffer.byteLength(text, encoding);
    const at = this.head(tag, size, size);
    this.buffer.write(text, at, size, encoding);
  }

  private typedArray(view: ArrayBufferView): void {
    const type = TYPED_ARRAYS.findIndex((candidate) => view instanceof candidate);
    if (type < 0) throw new TypeError(`a ${view.constructor.name} is not plain data`);
    if (view.byteLength >= ALIGNED_FROM) {
      const headLength = 1 + Math.ceil((32 - Math.clz32(view.byteLength)) / 7);
      while ((this.written + this.length + headLength) % 8 !== 0)
        this.head(TAG.padding, undefined, 0);
    }
    const room = view.byteLength < PIECE / 8 ? view.byteLength : 0;
    const at = this.head(TAG.firstTypedArray + type, view.byteLength, room);
    if (room === view.byteLength) return this.buffer.set(bufferOf(view), at);
    this.cut();
    this.pieces.push(bufferOf(view));
    this.written += view.byteLength;
  }

  /** Ends a piece. The rest of its buffer serves the next. */
  private cut(): void {
    this.pieces.push(this.buffer.subarray(0, this.length));
    this.written += this.length;
    this.buffer = this.buffer.subarray(this.length);
    this.length = 0;
  }

  /** Writes a tag and a count, and returns the place of the `room` after them. */
  private head(tag: number, count: number | undefined, room: number): number {
    if (this.length + 6 + room > this.buffer.length) {
      this.cut();
      this.buffer = Buffer.allocUnsafeSlow(6 + room + Math.min(PIECE, this.written));
    }
    this.buffer[this.length++] = tag;
    if (count !== undefined) this.count(count);
    return (this.length += room) - room;
  }
}

class Reader {
  at: number = 0;

  constructor(private readonly buffer: Buffer) {}

  value(): unknown {
    let tag = this.buffer[this.skip(1)];
    while (tag === TAG.padding) tag = this.buffer[this.skip(1)];
    if (tag < CONSTANTS.length) return CONSTANTS[tag];
    switch (tag) {
      case TAG.number:
        return this.buffer.readDoubleLE(this.skip(8));
      case TAG.string:
        return this.text("utf8");
      case TAG.positive:
        return BigInt(`0x0${this.text("hex")}`);
      case TAG.negative:
        return -BigInt(`0x0${this.text("hex")}`);
      case TAG.array:
        return this.list(() => this.value());
      case TAG.wholeNumbers:
        return this.integers();
      case TAG.shortBigints:
        return bigintsOf(this.integers());
      case TAG.object:
        return Object.fromEntries(this.pairs()) as unknown;
      case TAG.map:
        return new Map(this.pairs());
      case TAG.set:
        return new Set(this.list(() => this.value()));
    }
    const type = TYPED_ARRAYS[tag - TAG.firstTypedArray];
    if (type === undefined) throw new RangeError(`${tag} is not a tag`);
    const from = this.skip(this.count());
    const { buffer, byteOffset } = this.buffer;
    const length = (this.at - from) / type.BYTES_PER_ELEMENT;
    const isAligned = (byteOffset + from) % 8 === 0 && Number.isInteger(length);
    // Memory that threads share is copied, so that no task can change another's input.
    if (this.at - from >= ALIGNED_FROM && isAligned && buffer instanceof ArrayBuffer)
      return new type(buffer, byteOffset + from, length);
    return new type(new Uint8Array(this.buffer.subarray(from, this.at)).buffer);
  }

  /** Grows as it reads, so that a damaged count cannot claim memory. */
  private list<Element>(read: () => Element, valuesEach: number = 1): Element[] {
    const elements: Element[] = [];
    for (let left = this.count(); left > 0; left -= valuesEach) elements.push(read());
    return elements;
  }

  private integers(): number[] {
    const count = this.count();
    if (count > this.buffer.length - this.at) throw new RangeError("the bytes end too soon");
    const integers = new Array<number>(count);
    for (let k = 0, last = 0; k < count; k++) {
      const change = this.count() | 0;
      integers[k] = last += (change >>> 1) ^ -(change & 1);
    }
    return integers;
  }

  private pairs(): [unknown, unknown][] {
    return this.list(() => [this.value(), this.value()], 2);
  }

  private text(encoding: BufferEncoding): string {
    const from = this.skip(this.count());
    return this.buffer.toString(encoding, from, this.at);
  }

  private count(): number {
    for (let count = 0, scale = 1; scale < 2 ** 35; scale *= 128) {
      const byte = this.buffer[this.skip(1)];
      count += (byte & 127) * scale;
      if (byte < 128) return count;
    }
    throw new RangeError("a count is too large");
  }

  private skip(size: number): number {
    if (this.at + size > this.buffer.length) throw new RangeError("the bytes end too soon");
    return (this.at += size) - size;
  }
}

export function encode(value: unknown): Buffer {
  const writer = new Writer();
  writer.value(value);
  return writer.bytes;
}

/** Long typed arrays in the value may share the memory of the bytes. */
export function decode(bytes: Uint8Array): unknown {
  const reader = new Reader(bufferOf(bytes));
  const value = reader.value();
  if (reader.at < bytes.length) throw new RangeError("bytes follow the value");
  return value;
}
