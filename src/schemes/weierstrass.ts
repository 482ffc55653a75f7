import { product } from "./notation.js";
import type { Scalar, Sweep } from "./scheme.js";

/** W_i(x; z) = (f(x) / Π (x - z_j)^m_j)^(1/m_i), on the branch nearest f(x)/f'(x). */
export function W<T extends Scalar<T>>({ f, m }: Sweep<T>, i: number, x: T, z: readonly T[]): T {
  const quotient = f(x).value.div(product(z, i, (j) => x.sub(z[j]).pow(m[j])));
  return m[i] === 1 ? quotient : quotient.root(m[i], f(x).newton);
}
