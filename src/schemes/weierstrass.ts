import { BigComplex } from "../number/big-complex.js";
import type { Stage, Sweep } from "./scheme.js";

/** W_i(x; z) = (f(x) / Π (x - z_j)^m_j)^(1/m_i), on the branch nearest f(x)/f'(x). */
export function weierstrass(
  { f, m }: Sweep,
  x: BigComplex,
  z: readonly BigComplex[],
  i: number,
): BigComplex {
  const { value, newton, isRoot } = f(x);
  if (isRoot) return BigComplex.ZERO;
  const product = z.reduce(
    (p, zj, j) => (j === i ? p : p.mul(x.sub(zj).pow(m[j]))),
    BigComplex.ONE,
  );
  return value.div(product).root(m[i], newton);
}

/** H(u) = u/(1 - u²/2) + 2u², the weight of both predictors of Shams and Carpentieri (2025). */
export function H(u: BigComplex): BigComplex {
  const square = u.mul(u);
  return u.div(BigComplex.ONE.sub(square.mul(0.5))).add(square.mul(2));
}

/** After a predictor z: y_i = x_i - W_i(x_i; z), then x_i+ = y_i - W_i(y_i; y). */
export const correctors: readonly [Stage, Stage] = [
  (sweep, i) => sweep.x[i].sub(weierstrass(sweep, sweep.x[i], sweep.earlier[0], i)),
  (sweep, i) =>
    sweep.earlier[1][i].sub(weierstrass(sweep, sweep.earlier[1][i], sweep.earlier[1], i)),
];
