import type { Exact } from "../number/exact.js";
import {
  commonTerm,
  constant,
  minus,
  type Multivariate,
  opposite,
  overTerm,
  partial,
  plus,
  times,
  UNIT,
} from "./multivariate.js";

/** A rational function. Only a common term is cancelled, so a common factor may remain. */
export interface Fraction {
  readonly numerator: Multivariate;
  readonly denominator: Multivariate;
}

export function whole(numerator: Multivariate): Fraction {
  return { numerator, denominator: UNIT };
}

export function fractionOf({ re, denominator }: Exact): Fraction {
  return ratio(constant(re), constant(denominator));
}

export function ratio(numerator: Multivariate, denominator: Multivariate): Fraction {
  if (numerator.length === 0 || denominator === UNIT) return whole(numerator);
  const common = commonTerm([...denominator, ...numerator]);
  return { numerator: overTerm(numerator, common), denominator: overTerm(denominator, common) };
}

export function negativeOf({ numerator, denominator }: Fraction): Fraction {
  return { numerator: opposite(numerator), denominator };
}

export function sumOf(a: Fraction, b: Fraction): Fraction {
  if (minus(a.denominator, b.denominator).length === 0)
    return ratio(plus(a.numerator, b.numerator), a.denominator);
  return ratio(
    plus(times(a.numerator, b.denominator), times(b.numerator, a.denominator)),
    times(a.denominator, b.denominator),
  );
}

export function productOf(a: Fraction, b: Fraction): Fraction {
  return ratio(times(a.numerator, b.numerator), times(a.denominator, b.denominator));
}

export function partialOf({ numerator, denominator }: Fraction, unknown: number): Fraction {
  return ratio(
    minus(
      times(partial(numerator, unknown), denominator),
      times(numerator, partial(denominator, unknown)),
    ),
    times(denominator, denominator),
  );
}
