import { Stopped, type Work } from "../../execution/task.js";
import { checkLimit, metered } from "../../limits.js";
import type { BigComplex } from "../../number/big-complex.js";
import { numeralAbove } from "../../number/decimal-text.js";
import { log2 } from "../../number/double.js";
import { LOG2_10, type Magnitude, plus } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { expand, X } from "../../polynomial/arithmetic.js";
import {
  degreeOf,
  degreeOfProduct,
  integerMultiple,
  isReal,
  type Polynomial,
  type Product,
  withPowers,
} from "../../polynomial/polynomial.js";
import type { RootDocument, SolutionDocument } from "../../result/document.js";
import { type Outcome, type Request, solveProduct } from "../solve-product.js";
import { conditionOf } from "./condition.js";
import { type Data, dataOf } from "./data.js";
import { exactMultiple, withRoots } from "./dense.js";
import type { Fit, Precision } from "./fit.js";
import { type Group, groupsOf } from "./groups.js";
import { countOf, pointOf, pointsOf } from "./roots.js";
import { searchStructure } from "./search.js";

export interface NearbyOutcome extends Outcome {
  readonly nearby?: Pick<SolutionDocument, "tolerance" | "backwardError" | "condition">;
}

/**
 * The roots of the polynomial with the fewest distinct ones that is found within a relative error
 * of every coefficient. The input is checked at once, and the rest is left to the work.
 */
export function solveNearby(
  product: Product,
  tolerance: number,
  request: Request,
): Work<NearbyOutcome> {
  checkLimit("toleranceDegree", degreeOfProduct(product));
  return work(product, integerMultiple(metered(() => expand(product))), tolerance, request);
}

function* work(
  product: Product,
  f: Polynomial,
  tolerance: number,
  request: Request,
): Work<NearbyOutcome> {
  const zeros = f.powers[0];
  const data = dataOf(
    withPowers(f, (power) => power - zeros),
    log2(tolerance),
  );
  // The factor of a group is multiplied out from these roots, which must add no noise of their own.
  const digits = Math.ceil(-data.tolerance / LOG2_10) + 20;
  const written = yield* solveProduct(product, { digits, listener: request.listener });
  try {
    const points = pointsOf(written).filter(({ z }) => !z.isZero);
    const groups = yield* groupsOf(points, data);
    const fit = yield* searchStructure(groups, data, precisionFor(groups, data, request.digits));
    const atZero = { base: X, multiplicity: zeros };
    const nearby = fit ? [...productOf(fit, isReal(f)), ...(zeros > 0 ? [atZero] : [])] : product;
    const solved = yield* solveProduct(nearby, { ...request, real: false, listener: undefined });
    const { roots, condition } = yield* withEstimates(solved, data, fit);
    return {
      status: "converged",
      roots: roots.filter(({ real }) => real || !request.real),
      methods: [...written.methods, ...(fit ? ["gauss-newton"] : [])],
      sweeps: written.sweeps + solved.sweeps,
      nearby: {
        tolerance,
        backwardError: numeralAbove(fit?.backwardError ?? -Infinity),
        condition: numeralAbove(condition),
      },
    };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const roots = written.roots.map((root) => ({ ...root, radius: "Infinity" }));
    return { ...written, status: "partial", reason: error.message, roots };
  }
}

/** Multiplying by a factor of degree m has a condition of up to n^m or 2^n, which is then squared. */
function precisionFor(groups: readonly Group[], data: Data, digits: number): Precision {
  const n = data.coefficients.length;
  const merged = countOf(groups.flatMap(({ points }) => points));
  const goal = Math.min(data.tolerance, -digits * LOG2_10) - 24;
  return {
    goal,
    bits: Math.ceil(64 - goal - 2 * data.tolerance + 2 * Math.min(n, merged * log2(n))),
  };
}

/** A fit of real data is real but for rounding, and is made so exactly. */
function productOf({ multiple, cofactor }: Fit, isRealData: boolean): Product {
  const exact = (a: readonly BigComplex[]): Polynomial =>
    exactMultiple(isRealData ? a.map((x) => x.realPart()) : a);
  const factors = multiple.flatMap(({ z, multiplicity }) => {
    const isPair = isRealData && z.imaginaryPart().magnitude() > z.magnitude() - z.bits / 2;
    if (isPair && z.im < 0n) return [];
    const roots = (isPair ? [z, z.conjugate()] : [z]).map((root) => ({ z: root, multiplicity: 1 }));
    return [{ base: exact(withRoots(roots, z.bits)), multiplicity }];
  });
  return [...factors, { base: exact(cofactor), multiplicity: 1 }].filter(
    ({ base }) => degreeOf(base) > 0,
  );
}

/** Each radius grows by how far the root of any such polynomial within the tolerance may lie. */
function* withEstimates(
  solved: Outcome,
  data: Data,
  fit: Fit | undefined,
): Work<{ roots: RootDocument[]; condition: Magnitude }> {
  const points = pointsOf(solved);
  const nonzero = points.filter(({ z }) => !z.isZero);
  const change = plus(data.tolerance, fit?.backwardError ?? -Infinity);
  const roots = [...solved.roots];
  const conditions: Magnitude[] = [];
  for (const [i, point] of points.entries()) {
    if (point.z.isZero) continue;
    const condition = conditionOf(point, nonzero, data, fit);
    const printing = pointOf({ ...roots[i], re: roots[i].radius, im: "0" }).z.magnitude();
    roots[i] = {
      ...roots[i],
      radius: numeralAbove(plus(printing, condition + change + point.z.magnitude())),
    };
    conditions.push(condition);
    yield;
  }
  return { roots, condition: largest(conditions) };
}
