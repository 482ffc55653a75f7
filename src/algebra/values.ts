import type { Arithmetic } from "../number/balls/arithmetic.js";
import { exact } from "../number/exact.js";
import type { Fraction } from "./fraction.js";
import { type Multivariate, UNIT } from "./multivariate.js";

/** A rational function's value in any arithmetic: that of balls, or the one that records terms. */
export function valueIn<T>(
  arithmetic: Arithmetic<T>,
  { numerator, denominator }: Fraction,
  point: readonly T[],
): T {
  const { add, mul, div } = arithmetic;
  const powers = point.map((x): (T | undefined)[] => [undefined, x]);
  const powerOf = (unknown: number, k: number): T =>
    (powers[unknown][k] ??= mul(powerOf(unknown, k >> 1), powerOf(unknown, (k + 1) >> 1)));
  const valueOf = (f: Multivariate): T => {
    let sum: T | undefined;
    for (const { coefficient, powers: exponents } of f) {
      let term = coefficient === 1n ? undefined : arithmetic.exact(exact(coefficient));
      for (let k = 0; k < exponents.length; k++)
        if (exponents[k] > 0)
          term = term ? mul(term, powerOf(k, exponents[k])) : powerOf(k, exponents[k]);
      term ??= arithmetic.exact(exact(1n));
      sum = sum ? add(sum, term) : term;
    }
    return sum ?? arithmetic.exact(exact(0n));
  };
  return denominator === UNIT ? valueOf(numerator) : div(valueOf(numerator), valueOf(denominator));
}
