import { Algebraic } from "../algebra/algebraic.js";
import { type Fraction, partialOf, productOf } from "../algebra/fraction.js";
import { echelon } from "../algebra/linear.js";
import { dotOf, type Matrix, numbersLike, type Ring, sparse } from "../algebra/matrix.js";
import { coefficientsIn, degreeIn, partial } from "../algebra/multivariate.js";
import { type Exact, exact } from "../number/exact.js";
import type { Law } from "./conservation.js";
import { type Spectrum, spectrumOf } from "./eigenvalues.js";
import type { Equations } from "./equations.js";
import { type Unknown, valueOf } from "./translate.js";

/** The derivative of a rate by a variable, as far as its value at a state goes. */
export function slopeOf(rate: Fraction, variable: Unknown, index: number): Fraction | undefined {
  if (degreeIn(rate.numerator, index) === 0) return undefined;
  if (variable.root === 1) return { ...rate, numerator: partial(rate.numerator, index) };
  const { numerator, denominator } = partialOf(valueOf(variable, index), index);
  return productOf(partialOf(rate, index), { numerator: denominator, denominator: numerator });
}

/**
 * The Jacobian on the subspace that the laws leave. Each law gives one variable in terms of the free
 * ones, so a free variable's column takes its share of that variable's.
 */
export function onSubspace<Entry>(
  ring: Ring<Entry>,
  constant: (value: Exact) => Entry,
  jacobian: Matrix<Entry>,
  laws: readonly Law[],
): Matrix<Entry> {
  if (laws.length === 0) return jacobian;
  const indices = [...jacobian.keys()];
  // The variables that few rates depend on fill the fewest places.
  const uses = indices.map((j) => jacobian.filter((row) => row[j] !== undefined).length);
  const bound = echelon(
    laws,
    indices.toSorted((i, j) => uses[i] - uses[j]),
  );
  const free = indices.filter((j) => bound.every(({ column }) => column !== j));
  const directions = free.map((j) => {
    const direction = indices.map((k): Entry | undefined => (k === j ? ring.one : undefined));
    for (const { column, row } of bound)
      if (row[j] !== 0n) direction[column] = constant(exact(-row[j], 0n, row[column]));
    return direction;
  });
  return free.map((i) => directions.map((direction) => dotOf(ring, jacobian[i], direction)));
}

/** `values` are those of t at a state. Nothing, if a fractional power has an infinite slope there. */
export function spectrumAt(
  { rates, unknowns, laws }: Equations,
  values: readonly Algebraic[],
): Spectrum | undefined {
  const ring = numbersLike(values[0]);
  const isSingular = rates.some((_, k) => unknowns[k].root > 1 && values[k].sign() === 0);
  if (isSingular && rates.length === 1) {
    // At x = 0 the slope may be infinite. The lowest term has the sign of the rate just to the right.
    const [{ numerator, denominator }] = rates;
    const terms = coefficientsIn(numerator, 0).slice(0, unknowns[0].root + 1);
    const lowest = terms.find((term) => Algebraic.at(term, values).sign() !== 0) ?? [];
    return spectrumOf(ring, [[Algebraic.at({ numerator: lowest, denominator }, values)]]);
  }
  const slopes = rates.map((rate) => rates.map((_, k) => slopeOf(rate, unknowns[k], k)));
  const isInfinite = (slope?: Fraction): boolean =>
    slope !== undefined && Algebraic.at(slope.denominator, values).sign() === 0;
  if (isSingular && slopes.flat().some(isInfinite)) return undefined;
  const jacobian = sparse(
    slopes.map((row) => row.map((slope) => slope && Algebraic.at(slope, values))),
  );
  return spectrumOf(
    ring,
    onSubspace(ring, (value) => ring.one.times(value), jacobian, laws),
  );
}
