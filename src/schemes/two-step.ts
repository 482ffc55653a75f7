// What the two schemes of Shams and Carpentieri (2025) have in common.
import { oneMinus } from "./notation.js";
import type { Scalar, Stage } from "./scheme.js";
import { W } from "./weierstrass.js";

/** H(u) = u/(1 - u²/2) + 2u², the weight in both predictors. */
export function H<T extends Scalar<T>>(u: T): T {
  const square = u.pow(2);
  return u.div(oneMinus(square.mul(0.5))).add(square.mul(2));
}

/** After the predictor z: y_i = x_i - W_i(x_i; z). */
export const firstStep: Stage = (sweep, i) => {
  const [z] = sweep.earlier;
  return sweep.x[i].sub(W(sweep, i, sweep.x[i], z));
};

/** x_i+ = y_i - W_i(y_i; y). */
export const secondStep: Stage = (sweep, i) => {
  const [, y] = sweep.earlier;
  return y[i].sub(W(sweep, i, y[i], y));
};

export const TWO_STEPS = `y_i = x_i - W_i(x_i; z)
x_i+ = y_i - W_i(y_i; y)`;
