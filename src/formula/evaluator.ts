import type { BigComplex } from "../number/big-complex.js";
import { type Floating, unlessUndefined } from "./arithmetic.js";
import { compile, type Compiled } from "./compile.js";
import type { Term } from "./graph.js";
import { hasBits, type Tracked, tracked } from "./tracked.js";

/** `realBigFloats` or `complexBigFloats`. */
export type Field = (bits: number) => Floating<BigComplex>;

export type Values = readonly Tracked<BigComplex>[];

export interface Effort {
  /** How many correct bits the first value should have. */
  readonly wanted: number;
  /** The precision to start at, and that past which a value with no correct bits counts as zero. */
  readonly least: number;
  readonly most: number;
}

/** Terms in one variable, in big floats of whatever precision a point needs. */
export class Evaluator {
  readonly #compiled: Map<number, Compiled<Tracked<BigComplex>>> = new Map();

  constructor(
    private readonly terms: readonly Term[],
    private readonly field: Field,
  ) {}

  /** The values at one precision, or nothing where one of them is undefined. */
  at(x: BigComplex, bits: number): Values | undefined {
    const compiled = this.#compiled.get(bits) ?? compile(this.terms, tracked(this.field(bits)));
    this.#compiled.set(bits, compiled);
    const size = x.magnitude();
    const error = x.size > bits ? size + 2 - bits : -Infinity;
    return unlessUndefined(() => compiled([{ value: x.at(bits), size, error }]));
  }

  /** Doubles the precision until it is enough. Rounding alone can make a value undefined, too. */
  accurately(
    x: BigComplex,
    { wanted, least, most }: Effort,
  ): { values: Values | undefined; bits: number } {
    for (let bits = 64 * Math.ceil(least / 64); ; bits *= 2) {
      const values = this.at(x, bits);
      if (bits >= most || (values && hasBits(values[0], wanted))) return { values, bits };
    }
  }
}

/** Whether a value cannot be told from zero. */
export function vanishes({ size, error }: Tracked<unknown>): boolean {
  return size <= error + 2 && error < Infinity;
}
