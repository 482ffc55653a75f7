// Newton's correction from the roots themselves, for tests that hand a certifier points of their own.
import { BigComplex } from "../../src/number/big-complex.js";

/** 1 / Σ 1/(x - root), to 400 bits. */
export function newtonStep(x: BigComplex, roots: readonly BigComplex[]): BigComplex {
  const differences = roots.map((root) => x.sub(root));
  if (differences.some(({ isZero }) => isZero)) return BigComplex.ZERO;
  return differences
    .reduce((sum, difference) => sum.add(difference.at(400).inverse()), BigComplex.ZERO)
    .inverse()
    .at(Infinity);
}
