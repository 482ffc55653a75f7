import type { Polynomial } from "../polynomial/polynomial.js";
import type { Basis } from "../polynomial/series.js";

/** d B_(k+1) = (a t + b) B_k - c B_(k-1), with B_0 = 1. In every basis, |a| <= 2d. */
export type Recurrence = (k: number) => readonly [a: number, b: number, c: number, d: number];

const RECURRENCES: Record<Exclude<Basis, "bernstein">, Recurrence> = {
  monomial: () => [1, 0, 0, 1],
  chebyshev: (k) => [k === 0 ? 1 : 2, 0, 1, 1],
  chebyshevU: () => [2, 0, 1, 1],
  legendre: (k) => [2 * k + 1, 0, k, k + 1],
  hermite: (k) => [2, 0, 2 * k, 1],
  hermiteE: (k) => [1, 0, k, 1],
  laguerre: (k) => [-1, 2 * k + 1, k, k + 1],
};

export interface ThreeTerm {
  readonly coefficients: Polynomial;
  readonly recurrence: Recurrence;
  /** Whether |B_k| <= (k + 1) ρ^k inside the ellipse with foci ±1 whose half-axes add up to ρ. */
  readonly isOnInterval: boolean;
}

export function threeTermOf(series: {
  readonly basis: keyof typeof RECURRENCES;
  readonly coefficients: Polynomial;
}): ThreeTerm {
  const { basis, coefficients } = series;
  const isOnInterval = basis === "chebyshev" || basis === "chebyshevU" || basis === "legendre";
  return { coefficients, recurrence: RECURRENCES[basis], isOnInterval };
}
