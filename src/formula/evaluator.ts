import { type Ball, hasBits, isRealBall, pointBall, smallestIn } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import type { BigComplex } from "../number/big-complex.js";
import { compile, type Compiled } from "./compile.js";
import type { Term } from "./graph.js";

export interface Effort {
  /** How many correct bits the first value should have. */
  readonly wanted: number;
  /** The precision to start at, and that past which a value with no correct bits counts as zero. */
  readonly least: number;
  readonly most: number;
}

/** Terms in one variable, in balls of whatever precision a point needs. */
export class Evaluator {
  readonly #compiled: Map<number, Compiled<Ball>> = new Map();

  constructor(
    private readonly terms: readonly Term[],
    /** What leaves the real line is undefined. */
    private readonly isReal: boolean,
  ) {}

  /** The values at one precision, or nothing where one of them is undefined. */
  at(x: BigComplex, bits: number): Ball[] | undefined {
    const compiled = this.#compiled.get(bits) ?? compile(this.terms, bigBalls(bits));
    this.#compiled.set(bits, compiled);
    const values = compiled([pointBall(x)]);
    const isDefined = (value: Ball): boolean =>
      value.radius < Infinity && (!this.isReal || isRealBall(value));
    return values.every(isDefined) ? values : undefined;
  }

  /** Doubles the precision until it is enough. Rounding alone can make a value undefined, too. */
  accurately(x: BigComplex, { wanted, least, most }: Effort): { values?: Ball[]; bits: number } {
    for (let bits = 64 * Math.ceil(least / 64); ; bits *= 2) {
      const values = this.at(x, bits);
      if (bits >= most || (values && hasBits(values[0], wanted))) return { values, bits };
    }
  }
}

/** Whether a value cannot be told from zero. */
export function vanishes(value: Ball): boolean {
  return value.radius < Infinity && smallestIn(value) === -Infinity;
}
