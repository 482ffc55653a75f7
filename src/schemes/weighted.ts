import { oneMinus, product } from "./notation.js";
import type { Scheme, Stage } from "./scheme.js";
import { W } from "./weierstrass.js";

const weightedStep: Stage = (sweep, i) => {
  const { x, earlier } = sweep;
  const [, y] = earlier;
  const P = product(x, i, (j) => y[i].sub(y[j])).div(product(x, i, (j) => x[i].sub(x[j])));
  const q = oneMinus(P);
  const weight = P.mul(q.add(1).add(q.pow(2).mul(1.25)).sub(q.pow(3).div(6)));
  return y[i].sub(weight.mul(W(sweep, i, y[i], y)));
};

/** `wkm` or `wum` with its last correction weighted, as in eq. 35 and 36 of their paper. */
export function weighted(scheme: Scheme): Scheme {
  return {
    ...scheme,
    id: `${scheme.id}-weighted`,
    order: 7,
    formula: `y as in ${scheme.id}
P = prod (y_i - y_j)/(x_i - x_j)
x_i+ = y_i - P (2 - P + (5/4)(1 - P)^2 - (1 - P)^3/6) W_i(y_i; y)`,
    note: "The weight of eq. 35 and 36 lowers the order from 10 to 7.",
    stages: [...scheme.stages.slice(0, -1), weightedStep],
  };
}
