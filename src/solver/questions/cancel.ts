import type { Work } from "../../execution/task.js";
import { greatestCommonDivisor } from "../../modular/coprime.js";
import {
  degreeOf,
  type Factor,
  integerMultiple,
  type Product,
} from "../../polynomial/polynomial.js";

export interface Cancelled {
  readonly above: Product;
  readonly below: Product;
  readonly common: Product;
}

/** A ratio of two products in lowest terms, exactly. */
export function* cancel(numerator: Product, denominator: Product): Work<Cancelled> {
  const [above, below, common]: Factor[][] = [[...numerator], [...denominator], []];
  for (let i = 0; i < above.length; i++) {
    for (let j = 0; j < below.length && degreeOf(above[i].base) > 0; j++) {
      if (degreeOf(below[j].base) === 0) continue;
      yield;
      const [base, top, bottom] = yield* greatestCommonDivisor(
        integerMultiple(above[i].base),
        integerMultiple(below[j].base),
      );
      if (degreeOf(base) === 0) continue;
      const [m, n] = [above[i].multiplicity, below[j].multiplicity];
      common.push({ base, multiplicity: Math.min(m, n) });
      above[i] = { base: top, multiplicity: m };
      below[j] = { base: bottom, multiplicity: n };
      if (m !== n) (m > n ? above : below).push({ base, multiplicity: Math.abs(m - n) });
    }
  }
  const hasRoots = ({ base }: Factor): boolean => degreeOf(base) > 0;
  return { above: above.filter(hasRoots), below: below.filter(hasRoots), common };
}
