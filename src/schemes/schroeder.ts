// What `wwm` and `flm` have in common.
import { sum } from "./notation.js";
import type { Scalar, Stage, Sweep } from "./scheme.js";

/** Schröder (1870): z = x - m N(x). */
export const schroeder: Stage = ({ f, x, m }, i) => x[i].sub(f(x[i]).newton.mul(m[i]));

/** Gives S_k = Σ m_j/(x_i - z_j)^k for any k, from one division for each j. */
export function powerSums<T extends Scalar<T>>(
  { x, m, earlier: [z] }: Sweep<T>,
  i: number,
): (k: number) => T {
  const inverses: T[] = [];
  return (k) => sum(x, i, (j) => (inverses[j] ??= x[i].sub(z[j]).inverse()).pow(k).mul(m[j]));
}

export const POWER_SUMS = `z = x - m N(x)
S_k = sum m_j/(x_i - z_j)^k`;
