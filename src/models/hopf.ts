// Where a pair of eigenvalues crosses the imaginary axis. The last but one of Hurwitz's determinants
// is the product of the sums of two eigenvalues (Orlando 1911), so it is one more equation.
import type { Work } from "../execution/task.js";
import { onBudget, tooLarge } from "../algebra/budget.js";
import { solveExactly } from "../algebra/eliminate.js";
import { factorsOf } from "../algebra/factors.js";
import {
  type Fraction,
  fractionOf,
  negativeOf,
  productOf,
  sumOver,
  whole,
} from "../algebra/fraction.js";
import { blocksOf, characteristicPolynomial, type Matrix, type Ring } from "../algebra/matrix.js";
import { multiplicityAt } from "../algebra/multiplicity.js";
import {
  exactQuotient,
  type Multivariate,
  powerOf,
  primitive,
  UNIT,
} from "../algebra/multivariate.js";
import { keptOf } from "./equations.js";
import { type Branches, type Located, locatedAt } from "./meetings.js";
import { onSubspace, slopeOf, spectrumAt } from "./stability.js";

/** The determinant's degree grows as the square of a block's size, and these are still quick. */
const [LARGEST_BLOCK, MOST_TERMS] = [6, 600];

export function* hopfPointsOn(branches: Branches): Work<Located[]> {
  const {
    instance: { model },
    equations,
    demands,
  } = branches;
  const { rates, unknowns, laws, polynomials, poles } = equations;
  if (!model.hasDynamics || rates.length - laws.length < 2) return [];
  const divisors = onBudget(() =>
    poles.flatMap((f) => factorsOf(f).map(({ base }) => base)).filter((f) => f.length > 1),
  );
  const ring = fractionsOver([...divisors, ...unknowns.map((_, k) => powerOf(k))]);
  const slopes = rates.map((rate) => rates.map((_, k) => slopeOf(rate, unknowns[k], k)));
  const blocks = blocksOf(onBudget(() => onSubspace(ring, fractionOf, slopes, laws))).filter(
    ({ length }) => length > 1,
  );
  if (blocks.some(({ length }) => length > LARGEST_BLOCK)) throw tooLarge();
  const conditions = blocks.map((block) => onBudget(() => hurwitzNumerator(ring, block)));

  const points = [];
  for (const condition of conditions) {
    const system = [...polynomials, condition];
    for (const found of yield* solveExactly(system, poles, keptOf(model), demands)) {
      if (found.fate !== "solution") continue;
      if (!spectrumAt(equations, found.values)?.hasImaginaryPair) continue;
      // At a zero of even order the pair touches the axis, and turns back.
      const order = found.multiplicity ?? multiplicityAt(system, found.values) ?? 1;
      if (order % 2 === 1) points.push(["hopf", found.values] as const);
    }
  }
  return locatedAt(branches, points);
}

/** Rational functions, kept free of these common factors. */
function fractionsOver(factors: readonly Multivariate[]): Ring<Fraction> {
  const cancelled = (f: Fraction): Fraction => {
    if (f.numerator.length > 4 * MOST_TERMS) throw tooLarge();
    for (const factor of factors) {
      const denominator = exactQuotient(f.denominator, factor);
      const numerator = denominator && exactQuotient(f.numerator, factor);
      if (numerator) return cancelled({ numerator, denominator });
    }
    return f;
  };
  return {
    one: whole(UNIT),
    negative: negativeOf,
    dot: (pairs) =>
      cancelled(
        sumOver(
          pairs.map(([a, b]) => productOf(a, b)),
          factors,
        ),
      ),
  };
}

function hurwitzNumerator(ring: Ring<Fraction>, block: Matrix<Fraction>): Multivariate {
  const chi = characteristicPolynomial(ring, block);
  const indices = [...block.keys()].slice(1);
  const hurwitz = indices.map((i) => indices.map((j) => chi[2 * j - i]));
  const numerator = characteristicPolynomial(ring, hurwitz).at(-1)?.numerator ?? [];
  if (numerator.length > MOST_TERMS) throw tooLarge();
  return primitive(numerator);
}
