// The weights of a secular form. They are Weierstrass corrections, and only their numerators need many bits.
import { evaluate } from "../evaluation/evaluate.js";
import { blockKind } from "../execution/blocks.js";
import { BigComplex, type BigComplexData } from "../number/big-complex.js";
import type { Magnitude } from "../number/magnitude.js";
import { setWide, type WideArray, wideArray, wideMagnitude, wideToBig } from "../number/wide.js";
import { coefficientsOf } from "../polynomial/coefficients.js";
import type { Polynomial } from "../polynomial/polynomial.js";
import { productsAmong } from "./products.js";
import { WEIGHT_BITS } from "./secular.js";

interface Input {
  readonly origin: BigComplexData;
  /** The nodes, and then the roots that are divided out, as offsets from the origin. */
  readonly points: WideArray;
  /** Two entries for each value of f: a node, and then its conjugate partner, or itself again. */
  readonly nodes: Uint32Array;
}

/** For each entry of `nodes`. */
interface Weighed {
  readonly weights: WideArray;
  /** The sizes of the denominators, which are those of f′ near the roots. */
  readonly slopes: Float64Array;
}

export function leadingOf(f: Polynomial): BigComplex {
  return coefficientsOf(f)[f.powers.length - 1];
}

/** The error that f may have at a node, given the size of its weight's denominator. */
export function allowedError(slope: Magnitude, points: WideArray, node: number): Magnitude {
  return slope + wideMagnitude(points, node) - WEIGHT_BITS;
}

export const weighing = blockKind(
  "weights",
  (f: Polynomial, { points, nodes, ...input }: Input) => {
    const origin = BigComplex.revive(input.origin);
    const productsAt = productsAmong(points);
    const [leadRe, leadIm, leadExponent] = leadingOf(f).toScaledDoubles();
    const leading = leadingOf(f).magnitude();
    return (from, to): Weighed => {
      const own = nodes.subarray(2 * from, 2 * to);
      const products = productsAt(own);
      const slopes = Float64Array.from(own, (_, k) => leading + wideMagnitude(products, k));
      const requests = Array.from({ length: to - from }, (_, k) => ({
        x: origin.add(wideToBig(points, own[2 * k])),
        error: allowedError(Math.min(slopes[2 * k], slopes[2 * k + 1]), points, own[2 * k]),
      }));
      const values = evaluate(f, requests).map(({ centre }) => centre.toScaledDoubles());
      const weights = wideArray(own.length);
      own.forEach((node, k) => {
        const [re, valueIm, exponent] = values[k >> 1];
        const im = node === own[k & ~1] ? valueIm : -valueIm;
        const [pRe, pIm] = [products[3 * k], products[3 * k + 1]];
        const [dRe, dIm] = [pRe * leadRe - pIm * leadIm, pRe * leadIm + pIm * leadRe];
        const norm = dRe * dRe + dIm * dIm;
        const scale = exponent - products[3 * k + 2] - leadExponent;
        setWide(weights, k, (re * dRe + im * dIm) / norm, (im * dRe - re * dIm) / norm, scale);
      });
      return { weights, slopes };
    };
  },
);
