import type { Magnitude } from "./magnitude.js";

/** An error before a step, and after it. */
export type Contraction = readonly [before: Magnitude, after: Magnitude];

/** The p in e+ = C e^p, from two steps. */
export function computedOrder(
  [a, aNext]: Contraction,
  [b, bNext]: Contraction,
): number | undefined {
  const order = (bNext - aNext) / (b - a);
  return order > 0 && order < Infinity ? Math.round(100 * order) / 100 : undefined;
}
