// The factors that are multiplied out are solved as usual, and their roots join the proof as points.
import { Stopped, type Work } from "../../execution/task.js";
import { coprimeFactors } from "../../modular/coprime.js";
import { withRealBases } from "../../modular/real-factors.js";
import { squareFreeFactors } from "../../modular/square-free.js";
import type { BigComplex } from "../../number/big-complex.js";
import {
  degreeOf,
  type Factor,
  integerMultiple,
  isReal,
  type Product,
  withPowers,
} from "../../polynomial/polynomial.js";
import type { Progress } from "../progress.js";
import { ballOfDisc } from "../questions/finer.js";
import { solveProduct } from "../solve-product.js";
import type { ProgramClaim } from "./prove.js";

/** The centres of the nonzero roots of an exact product, each as often as its multiplicity. */
export function* pointsOf(
  product: Product,
  digits: number,
  progress: Progress,
): Work<BigComplex[]> {
  const { status, reason, roots, methods, sweeps } = yield* solveProduct(product, { digits });
  for (const method of methods) progress.methods.add(method);
  progress.sweeps += sweeps;
  if (status === "partial") throw new Stopped(reason);
  return roots.flatMap((root) =>
    root.re === "0" && root.im === "0"
      ? []
      : new Array<BigComplex>(root.multiplicity).fill(ballOfDisc(root).centre),
  );
}

/** The exact factors with simple roots, none shared and none at 0. */
export function* exactClaims(product: Product, progress: Progress): Work<ProgramClaim[]> {
  const nonzero = product
    .map(({ base, multiplicity }): Factor => ({
      base: integerMultiple(withPowers(base, (power) => power - base.powers[0])),
      multiplicity,
    }))
    .filter(({ base }) => degreeOf(base) > 0);
  const claims: ProgramClaim[] = [];
  for (const whole of yield* coprimeFactors(withRealBases(nonzero))) {
    for (const { base, multiplicity } of yield* squareFreeFactors(whole.base)) {
      const factor = {
        program: [{ kind: "terms", terms: base } as const],
        degree: degreeOf(base),
        zeros: 0,
      };
      const points = yield* pointsOf([{ base, multiplicity: 1 }], 15, progress);
      claims.push({
        factor,
        base,
        multiplicity: multiplicity * whole.multiplicity,
        real: isReal(base),
        points,
      });
    }
  }
  return claims;
}
