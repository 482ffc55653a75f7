import { sum } from "./notation.js";
import type { Scalar, Scheme, Sweep } from "./scheme.js";
import { W } from "./weierstrass.js";

function corrector<Z extends Scalar<Z>>({ x, earlier: [w] }: Sweep<Z>, i: number): Z {
  const shares: Z[] = [];
  const share = (j: number): Z => (shares[j] ??= w[j].div(x[i].sub(x[j])));
  const corrected = x[i].sub(w[i]);
  const S = sum(x, i, share).add(1);
  const T = sum(x, i, (j) => share(j).div(corrected.sub(x[j])));
  // The root nearer S gives the larger denominator.
  const root = S.pow(2).add(w[i].mul(T).mul(4)).root(2, S);
  return x[i].sub(w[i].mul(2).div(S.add(root)));
}

export const zhm: Scheme = {
  id: "zhm",
  order: 5,
  claimedOrder: 5,
  source: "Zhang, Peng and Hu (2006)",
  formula: `W_i = W_i(x_i; x)
S = 1 + sum W_j/(x_i - x_j)
T = sum W_j/((x_i - x_j)(x_i - W_i - x_j))
x_i+ = x_i - 2 W_i/(S ± sqrt(S^2 + 4 W_i T)), with the larger denominator`,
  note: "For simple roots only.",
  simpleRootsOnly: true,
  stages: [(sweep, i) => W(sweep, i, sweep.x[i], sweep.x), corrector],
};
