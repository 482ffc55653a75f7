import type { Work } from "../execution/task.js";
import { conjugate, expand, multiplyAll } from "../polynomial/arithmetic.js";
import {
  conjugateField,
  type Field,
  field,
  imageOf,
  powerMod,
  productMod,
  valueMod,
} from "../polynomial/images.js";
import {
  degreeOf,
  type Factor,
  integerMultiple,
  isReal,
  type Product,
} from "../polynomial/polynomial.js";
import { greatestCommonDivisor } from "./coprime.js";

/** If the product is real, as (x - i)(x + i) is, the same product with real bases only. */
export function withRealBases(product: Product): Product {
  const complex = product.filter(({ base }) => !isReal(base));
  if (complex.length < 2 || !mayBeReal(complex)) return product;
  const multiplicities = [...new Set(complex.map(({ multiplicity }) => multiplicity))];
  const byMultiplicity = multiplicities.map((multiplicity) => {
    const bases = complex
      .filter((factor) => factor.multiplicity === multiplicity)
      .map(({ base }) => base);
    return { base: multiplyAll(bases), multiplicity };
  });
  const areReal = (factors: Product): boolean => factors.every(({ base }) => isReal(base));
  const merged = areReal(byMultiplicity)
    ? byMultiplicity
    : [{ base: expand(complex), multiplicity: 1 }];
  return areReal(merged) ? [...product.filter(({ base }) => isReal(base)), ...merged] : product;
}

/** A real product has one value at a point of a finite field, whichever root of -1 stands for i. */
function mayBeReal(product: Product): boolean {
  const { prime } = field(0);
  const valueWith = (within: Field): number =>
    product.reduce((total, { base, multiplicity }) => {
      const image = imageOf(base, within);
      const value = image ? valueMod(image, 31_415_926, prime) : 0;
      return productMod(total, powerMod(value, multiplicity, prime), prime);
    }, 1);
  const [first, second] = [valueWith(field(0)), valueWith(conjugateField(field(0)))];
  return first === second || first === 0 || second === 0;
}

/** A product of real bases with the same real roots, each as often: gcd(f, conj f) for each base f. */
export function* keepingRealRoots(product: Product): Work<Product> {
  const kept: Factor[] = [];
  for (const { base, multiplicity } of product) {
    const [common] = isReal(base) ? [base] : yield* greatestCommonDivisor(base, conjugate(base));
    if (degreeOf(common) > 0) kept.push({ base: integerMultiple(common), multiplicity });
  }
  return kept;
}
