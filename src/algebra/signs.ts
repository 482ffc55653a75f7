// What the signs of its coefficients say of a polynomial, where no unknown is negative.
import { areEqual, type Multivariate, powerOf, type Term } from "./multivariate.js";
import type { Demands, System } from "./system.js";

export class Signs {
  private readonly positive: readonly boolean[];

  constructor(
    private readonly system: System,
    private readonly ranges: Demands["ranges"],
  ) {
    this.positive = ranges.map((range, k) => range === "positive" || this.isAssumed(powerOf(k)));
  }

  /** 1 if no term is ever negative, -1 if none is ever positive, and otherwise 0. */
  of(f: Multivariate): -1 | 0 | 1 {
    const isPositive = f.length > 0 && f[0].coefficient > 0n;
    const agrees = ({ coefficient, powers }: Term): boolean =>
      coefficient > 0n === isPositive &&
      powers.every((power, k) => power % 2 === 0 || this.ranges[k] !== "real");
    return f.length > 0 && f.every(agrees) ? (isPositive ? 1 : -1) : 0;
  }

  /** The unknowns that may make a term vanish. */
  doubtful({ powers }: Term): number[] {
    return powers.flatMap((power, k) => (power > 0 && !this.positive[k] ? [k] : []));
  }

  /** Whether f is known not to vanish at any admissible solution. */
  isNonzero(f: Multivariate): boolean {
    const isStrict = ({ powers }: Term): boolean =>
      powers.every((power, k) => power === 0 || this.positive[k]);
    return ((f.length === 1 || this.of(f) !== 0) && f.some(isStrict)) || this.isAssumed(f);
  }

  private isAssumed(f: Multivariate): boolean {
    return this.system.assumed.some((g) => areEqual(f, g));
  }
}
