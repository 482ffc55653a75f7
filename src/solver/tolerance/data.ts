import { BigComplex } from "../../number/big-complex.js";
import { exp2, log2 } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { upperHull } from "../../polynomial/newton-polygon.js";
import { degreeOf, numeratorsOf, type Polynomial } from "../../polynomial/polynomial.js";

/** Coefficients from the constant term up. */
export type Dense = readonly BigComplex[];

/** A polynomial whose coefficient k may be off by `tolerance` times `scales[k]`. */
export interface Data {
  readonly coefficients: Dense;
  readonly scales: readonly Magnitude[];
  readonly tolerance: Magnitude;
}

/** The Newton polygon at each power, for a polynomial with a constant term. */
export function envelopeOf(coefficients: Dense): Magnitude[] {
  const nonzero = coefficients.flatMap((a, k) => (a.isZero ? [] : [k]));
  const { powers, heights } = upperHull(
    nonzero,
    nonzero.map((k) => coefficients[k].magnitude()),
  );
  let edge = 0;
  return coefficients.map((_, k) => {
    if (k === powers[edge]) return heights[edge++];
    const share = (k - powers[edge - 1]) / (powers[edge] - powers[edge - 1]);
    return heights[edge - 1] + share * (heights[edge] - heights[edge - 1]);
  });
}

/**
 * Each coefficient is its own scale, except one that is below the tolerance of the Newton polygon:
 * that is a zero, or what cancellation left of one, and the polygon is its scale.
 */
export function dataOf(f: Polynomial, tolerance: Magnitude): Data {
  const coefficients = new Array<BigComplex>(degreeOf(f) + 1).fill(BigComplex.ZERO);
  const { re, im } = numeratorsOf(f);
  f.powers.forEach((power, t) => (coefficients[power] = BigComplex.of(re[t], im[t])));
  const scales = envelopeOf(coefficients).map((height, k) => {
    const own = coefficients[k].magnitude();
    return own > height + tolerance ? own : height;
  });
  return { coefficients, scales, tolerance };
}

export function sumOfSizes(sizes: readonly Magnitude[]): Magnitude {
  const top = largest(sizes);
  if (top === -Infinity) return top;
  return (
    top + log2(sizes.reduce((sum, size) => (size > top - 60 ? sum + exp2(size - top) : sum), 0))
  );
}

/** How much a relative change of 1 in every coefficient can change the value, at this modulus. */
export function scaleAt({ scales }: Data, modulus: Magnitude): Magnitude {
  return sumOfSizes(scales.map((scale, k) => (k === 0 ? scale : scale + k * modulus)));
}
