import { peakAt } from "../../evaluation/evaluate.js";
import { concatenate } from "../../execution/blocks.js";
import type { Work } from "../../execution/task.js";
import type { BigComplex } from "../../number/big-complex.js";
import { largest, sortedBy } from "../../number/order.js";
import {
  pickWide,
  setWide,
  type WideArray,
  wideArray,
  wideMagnitude,
  wideToBig,
} from "../../number/wide.js";
import { coefficientsOf } from "../../polynomial/coefficients.js";
import type { Polynomial } from "../../polynomial/polynomial.js";
import { valuesAtNodes } from "../../sweeps/node-values.js";
import { productsAt } from "../../sweeps/products.js";
import { type SecularForm, WEIGHT_BITS } from "../../sweeps/secular.js";
import { leadersOf, type Iterates, UNPAIRED } from "../iterates.js";

/**
 * The secular form of f with nodes at the iterates, once the roots `divided` are divided
 * out. Its weights are the Weierstrass corrections, and only their numerators need many bits. All
 * points are offsets from `origin`.
 */
export function* regenerate(
  f: Polynomial,
  origin: BigComplex,
  iterates: Iterates,
  divided: WideArray,
): Work<{ form: SecularForm; bits: number; slopes: Float64Array }> {
  const nodes = iterates.points.slice();
  const members = Uint32Array.from(iterates.errors.keys());
  const products = yield* productsAt(concatenate([nodes, divided]), members);
  const leading = coefficientsOf(f)[f.powers.length - 1];
  const partnerOf = (i: number): number =>
    iterates.partners[i] === UNPAIRED ? i : iterates.partners[i];

  const leaders = sortedBy(leadersOf(iterates), (i) => wideMagnitude(nodes, i));
  // Near the roots, the denominator of a Weierstrass correction is f′.
  const slopes = Float64Array.from(
    members,
    (i) => leading.magnitude() + wideMagnitude(products, i),
  );
  const errors = Float64Array.from(
    leaders,
    (i) => Math.min(slopes[i], slopes[partnerOf(i)]) + wideMagnitude(nodes, i) - WEIGHT_BITS,
  );
  const middle = leaders.length >> 1;
  const bits = Math.max(
    53,
    Math.ceil(peakAt(f, origin.add(wideToBig(nodes, leaders[middle]))) - errors[middle]),
  );
  const values = yield* valuesAtNodes(
    f,
    { origin, offsets: pickWide(nodes, leaders), errors },
    bits,
  );

  const [leadRe, leadIm, leadExponent] = leading.toScaledDoubles();
  const weights = wideArray(members.length);
  const divide = (i: number, re: number, im: number, exponent: number): void => {
    const [pRe, pIm] = [products[3 * i], products[3 * i + 1]];
    const [dRe, dIm] = [pRe * leadRe - pIm * leadIm, pRe * leadIm + pIm * leadRe];
    const norm = dRe * dRe + dIm * dIm;
    setWide(
      weights,
      i,
      (re * dRe + im * dIm) / norm,
      (im * dRe - re * dIm) / norm,
      exponent - products[3 * i + 2] - leadExponent,
    );
  };
  leaders.forEach((i, k) => {
    divide(partnerOf(i), values[3 * k], -values[3 * k + 1], values[3 * k + 2]);
    divide(i, values[3 * k], values[3 * k + 1], values[3 * k + 2]);
  });
  const excess = largest(
    Array.from(members, (i) => wideMagnitude(weights, i) - wideMagnitude(nodes, i)),
  );
  return { form: { nodes, weights, scale: Math.max(0, Math.ceil(excess)) }, bits, slopes };
}
