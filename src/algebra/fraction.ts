import { type Exact, exact, lowestTerms } from "../number/exact.js";
import {
  commonTerm,
  constant,
  exactQuotient,
  isConstant,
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

export function constantOf({ numerator, denominator }: Fraction): Exact | undefined {
  if (!isConstant(numerator) || !isConstant(denominator)) return undefined;
  return lowestTerms(exact(numerator.at(0)?.coefficient ?? 0n, 0n, denominator[0].coefficient));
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

/** A sum over the least denominator that these possible common factors allow. */
export function sumOver(terms: readonly Fraction[], factors: readonly Multivariate[]): Fraction {
  return terms.reduce((a, b) => {
    let [p, q] = [a.denominator, b.denominator];
    for (const factor of factors) {
      for (;;) {
        const smallerQ = exactQuotient(q, factor);
        const smallerP = smallerQ && exactQuotient(p, factor);
        if (!smallerP) break;
        [p, q] = [smallerP, smallerQ];
      }
    }
    return ratio(plus(times(a.numerator, q), times(b.numerator, p)), times(a.denominator, q));
  }, whole([]));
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
