import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { modulus } from "../../number/double.js";
import { solveProduct } from "../solve-product.js";
import { type Dense, envelopeOf } from "./data.js";
import { derivativeOf, exactMultiple, valueAt } from "./dense.js";
import { LeastSquares, shiftsOf } from "./least-squares.js";
import { type Point, pointsOf, type Root } from "./roots.js";

export interface Guess extends Root {
  /** How far the residue was from the multiplicity that it was rounded to. */
  readonly doubt: number;
}

/**
 * A guess at k distinct roots for h, with multiplicities (Zeng 2005, §4). If h has k, then
 * h'/h = w/v for a monic v of degree k: its roots are those of h, and the residues count them.
 * So solve h' v = h w in least squares.
 */
export function* guessStructure(h: Dense, k: number, bits: number): Work<Guess[]> {
  const degree = h.length - 1;
  const slope = derivativeOf(h);
  // The roots of v lie among those of h, so h v has the Newton polygon of h, stretched.
  const envelope = envelopeOf(h);
  const stretch = (degree + k) / degree;
  const scales = Array.from({ length: degree + k }, (_, row) => {
    const at = (row + 0.5) / stretch;
    const below = Math.floor(at);
    return stretch * (envelope[below] + (at - below) * (envelope[below + 1] - envelope[below]));
  });
  const system = yield* LeastSquares.of([...shiftsOf(h, k), ...shiftsOf(slope, k)], scales, bits);
  const solution = system.solve([...new Array<BigComplex>(k).fill(BigComplex.ZERO), ...slope]);
  const w = solution.slice(0, k);
  const v = [...solution.slice(k).map((a) => a.neg()), BigComplex.ONE.at(bits)];

  const nodes = yield* rootsOf(v, bits);
  return nodes.map(({ z }) => {
    const divisor = valueAt(derivativeOf(v), z);
    const [re, im] = divisor.isZero ? [0, 1] : valueAt(w, z).div(divisor).toDoubles();
    const multiplicity = Math.round(re);
    return { z, multiplicity, doubt: modulus(re - multiplicity, im) };
  });
}

/** The roots of a polynomial that was computed at this precision. */
export function* rootsOf(a: Dense, bits: number): Work<Point[]> {
  const product = [{ base: exactMultiple(a), multiplicity: 1 }];
  return pointsOf(yield* solveProduct(product, { digits: Math.ceil(bits / 8) }));
}
