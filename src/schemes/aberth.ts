import { sum } from "./notation.js";
import type { Scalar, Scheme, Sweep } from "./scheme.js";

/** x_i - m_i / (1/N(x_i) - Σ m_j/(x_i - z_j)). */
export function aberthStep<T extends Scalar<T>>(
  { f, x, m }: Sweep<T>,
  i: number,
  z: readonly T[],
): T {
  const atX = f(x[i]);
  if (atX.isRoot) return x[i];
  const S = sum(x, i, (j) => x[i].sub(z[j]).inverse().mul(m[j]));
  return x[i].sub(atX.first.div(atX.value).sub(S).inverse().mul(m[i]));
}

export const aberth: Scheme = {
  id: "aberth",
  order: 3,
  source: "Ehrlich (1967), Aberth (1973)",
  formula: "x_i+ = x_i - m_i/(1/N(x_i) - sum m_j/(x_i - x_j))",
  stages: [(sweep, i) => aberthStep(sweep, i, sweep.x)],
};
