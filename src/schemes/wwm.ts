import type { Scheme, Stage } from "./scheme.js";
import { POWER_SUMS, powerSums, schroeder } from "./schroeder.js";

const corrector: Stage = (sweep, i) => {
  const [x, m, S] = [sweep.x[i], sweep.m[i], powerSums(sweep, i)];
  const { isRoot, first, second, newton: N } = sweep.f(x);
  if (isRoot) return x;
  const h = N.mul(2 * m)
    .inverse()
    .mul(m + 1)
    .sub(second.div(first.mul(2)));
  return x.sub(h.sub(N.mul(0.5).mul(S(1).pow(2).div(m).add(S(2)))).inverse());
};

export const wwm: Scheme = {
  id: "wwm",
  order: 5,
  claimedOrder: 10,
  source: "Wang and Wu (1987)",
  formula: `${POWER_SUMS}
h = (m + 1)/(2 m N) - f''/(2 f')
x_i+ = x_i - 1/(h - (N/2)(S_1^2/m + S_2))`,
  note: "Shams and Carpentieri (2025) print 1/h for h and no multiplicities, and call it tenth-order.",
  stages: [schroeder, corrector],
};
