import type { Work } from "../../execution/task.js";
import { largest } from "../../number/order.js";
import type { Product } from "../../polynomial/polynomial.js";
import type { Scheme } from "../../schemes/scheme.js";
import { type SchemeState, schemeSweep } from "../../sweeps/scheme-sweep.js";
import { gapsBetween } from "../../certificate/neighbours.js";
import type { Estimate } from "./polish.js";
import type { Observer } from "../observer.js";

const MOST_SWEEPS = 60;
const GUARD_BITS = 32;

/**
 * Runs a scheme from one point for each distinct root until each should have `bits` relative bits,
 * every sweep at only the precision that it can use. Undefined if the scheme does not converge.
 */
export function* refine(
  product: Product,
  scheme: Scheme,
  start: readonly Estimate[],
  bits: number,
  observer: Observer<Estimate>,
): Work<readonly Estimate[] | undefined> {
  let estimates = start;
  let before: SchemeState = {
    x: start.map(({ x }) => x),
    m: start.map(({ multiplicity }) => multiplicity),
  };
  observer.holds(() => estimates);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const gaps = gapsBetween(before.x);
    if (gaps.includes(-Infinity)) return undefined;
    const sizes = before.x.map((x) => x.magnitude());
    const targets = sizes.map((size, i) => Math.min(size - bits, gaps[i] - 40));
    // The slowest point holds back the others, so the worst error beside its gap sets the rate.
    const rate = Math.min(0, largest(estimates.map(({ error }, i) => error - gaps[i])));
    const reachable = targets.map((target, i) =>
      Math.max(target, gaps[i] + scheme.order * rate - 24),
    );
    const precision = Math.ceil(largest(sizes.map((size, i) => size - reachable[i]))) + GUARD_BITS;

    const after = yield* schemeSweep(product, scheme, before, precision);
    if (after === undefined || after.x.some((x) => x.isZero)) return undefined;
    const steps = after.x.map((x, i) => x.sub(before.x[i]).magnitude());
    const worst = largest(steps.map((step, i) => step - gaps[i]));
    if (worst > 40) return undefined;
    estimates = after.x.map((x, i) => {
      const expected = worst < -4 ? steps[i] + (scheme.order - 1) * (worst + 4) : steps[i];
      return { x, multiplicity: after.m[i], error: Math.max(expected, sizes[i] - precision + 8) };
    });
    const moving = estimates.filter(({ error }, i) => error > targets[i]).length;
    observer.swept({
      method: scheme.id,
      bits: precision,
      maxCorrection: largest(steps),
      moving,
      total: steps.length,
      tracked: after.tracked,
    });
    if (moving === 0) return estimates;
    before = after;
  }
  return undefined;
}
