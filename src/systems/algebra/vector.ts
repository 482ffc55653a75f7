import { type Magnitude, plus } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import type { Algebra } from "./algebra.js";

/** A vector that never changes, in doubles or big floats. */
export class Vector<T> {
  constructor(
    readonly algebra: Algebra<T>,
    readonly entries: readonly T[],
  ) {}

  map(change: (entry: T, index: number) => T): Vector<T> {
    return new Vector(this.algebra, this.entries.map(change));
  }

  /** The same vector but for one entry. */
  with(index: number, value: T): Vector<T> {
    return new Vector(this.algebra, this.entries.with(index, value));
  }

  add({ entries }: Vector<T>): Vector<T> {
    return this.map((entry, i) => this.algebra.add(entry, entries[i]));
  }

  sub({ entries }: Vector<T>): Vector<T> {
    return this.map((entry, i) => this.algebra.sub(entry, entries[i]));
  }

  times(factor: T | number): Vector<T> {
    const scalar = typeof factor === "number" ? this.algebra.number(factor) : factor;
    return this.map((entry) => this.algebra.mul(entry, scalar));
  }

  dot(other: readonly T[]): T {
    const { add, mul } = this.algebra;
    return this.entries.map((entry, i) => mul(entry, other[i])).reduce((a, b) => add(a, b));
  }

  /** The magnitude of each entry. */
  get sizes(): Magnitude[] {
    return this.entries.map((entry) => this.algebra.magnitude(entry));
  }

  /** The magnitude of the Euclidean norm. */
  get size(): Magnitude {
    const { sizes } = this;
    const top = largest(sizes);
    if (!Number.isFinite(top)) return top;
    return top + sizes.reduce((sum, size) => plus(sum, 2 * (size - top)), -Infinity) / 2;
  }

  get largestEntry(): T {
    const { magnitude } = this.algebra;
    return this.entries.reduce((a, b) => (magnitude(a) < magnitude(b) ? b : a));
  }

  get isFinite(): boolean {
    return this.sizes.every((size) => size < Infinity);
  }
}
