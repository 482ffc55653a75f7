import { Complex } from "complex.js";
import type { RootDocument } from "../result/document.js";
import { decadesOf, type Point } from "./plane.js";

export type Estimator = (point: Point) => number;

const MOST_ROOTS = 500;

/**
 * The multiplicity estimate of `wum` at any point, after the event: from all the roots r,
 * 1/N' = (Σ m/(x - r))² / Σ m/(x - r)². Undefined where doubles cannot do that well and quickly.
 */
export function estimatorFor(
  roots: readonly RootDocument[],
  degree: number,
): Estimator | undefined {
  const fitsDoubles = ({ re, im }: Point): boolean =>
    (re === "0" && im === "0") || Math.abs(Math.max(decadesOf(re), decadesOf(im))) < 60;
  const complexOf = ({ re, im }: Point): Complex => new Complex(Number(re), Number(im));
  const areAll = roots.reduce((sum, { multiplicity }) => sum + multiplicity, 0) === degree;
  if (!areAll || roots.length > MOST_ROOTS || !roots.every(fitsDoubles)) return undefined;
  const places = roots.map(complexOf);
  if (new Set(places.map(({ re, im }) => `${re} ${im}`)).size < roots.length) return undefined;
  return (point) => {
    const x = complexOf(point);
    let [first, second] = [Complex.ZERO, Complex.ZERO];
    for (const [k, { multiplicity }] of roots.entries()) {
      const difference = x.sub(places[k]);
      if (difference.isZero()) return multiplicity;
      const share = difference.inverse().mul(multiplicity);
      [first, second] = [first.add(share), second.add(share.div(difference))];
    }
    return first.mul(first).div(second).re;
  };
}
