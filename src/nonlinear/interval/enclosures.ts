import { compile, type Compiled } from "../../formula/compile.js";
import { derivativesOf, type Formula } from "../../formula/formula.js";
import { excludesZero, type Interval, intervals } from "../../formula/intervals.js";

/** It bounds the multiplicity of a zero that is not written as a power. */
export const HIGHEST_ORDER = 16;

/** Enclosures of a function and its derivatives on pieces of the line. */
export class Enclosures {
  readonly #compiled: Compiled<Interval>[] = [];

  constructor(private readonly formula: Formula) {}

  #upTo(order: number, low: number, high: number): Interval[] {
    this.#compiled[order] ??= compile(derivativesOf(this.formula, order), intervals);
    return this.#compiled[order]([{ low, high, isSmooth: true }]);
  }

  /** Whether doubles cannot tell the function or its derivatives from zero, so that no cut will help. */
  isFlatAt(x: number): boolean {
    return [0, 2, HIGHEST_ORDER].every((order) => !this.#upTo(order, x, x).some(excludesZero));
  }

  /**
   * The least k for which the k-th derivative has no zero in the piece, so that the function has at
   * most k there (Rolle). Orders up to `most` are tried.
   */
  boundOnZeros(low: number, high: number, most: number): number | "unknown" | "not smooth" {
    if (excludesZero(this.#upTo(0, low, high)[0])) return 0;
    const { add, sub, mul } = intervals;
    const middle = low / 2 + high / 2;
    const offsets = sub(
      { low, high, isSmooth: true },
      { low: middle, high: middle, isSmooth: true },
    );
    for (let order = 2; order <= Math.min(most, HIGHEST_ORDER); order *= 2) {
      const ranges = this.#upTo(order, low, high);
      if (!ranges.every(({ isSmooth }) => isSmooth)) return "not smooth";
      // The mean value theorem narrows each range by the next, where a formula cancels.
      const centred = this.#upTo(order, middle, middle);
      for (let k = order - 1; k >= 0; k--) {
        const [a, b] = [ranges[k], add(centred[k], mul(ranges[k + 1], offsets))];
        if (b.low <= b.high)
          ranges[k] = { ...a, low: Math.max(a.low, b.low), high: Math.min(a.high, b.high) };
      }
      const bound = ranges.findIndex(({ low, high }) => low > 0 || high < 0);
      if (bound >= 0) return bound;
    }
    return "unknown";
  }
}
