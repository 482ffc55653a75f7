import { oneMinus } from "./notation.js";
import type { Scheme, Stage } from "./scheme.js";
import { POWER_SUMS, powerSums, schroeder } from "./schroeder.js";

const corrector: Stage = (sweep, i) => {
  const [x, m, S] = [sweep.x[i], sweep.m[i], powerSums(sweep, i)];
  const { isRoot, first, second, newton } = sweep.f(x);
  if (isRoot) return x;
  const u = newton.mul(m);
  const A = second
    .div(first)
    .sub(u.inverse().mul(m - 1))
    .mul(0.5);
  const uA = u.mul(A);
  const divisor = oneMinus(uA.mul(2)).add(
    u
      .pow(2)
      .mul(0.5)
      .mul(A.pow(2).sub(S(2).div(m))),
  );
  return x.sub(u.mul(oneMinus(uA)).div(divisor));
};

export const flm: Scheme = {
  id: "flm",
  order: 5,
  claimedOrder: 10,
  source: "Farmer and Loizou, as improved by Petković, Rančić and Milošević (2012)",
  formula: `${POWER_SUMS}
u = m N, A = f''/(2 f') - (m - 1)/(2 u)
x_i+ = x_i - u (1 - u A)/(1 - 2 u A + (u^2/2)(A^2 - S_2/m))`,
  note: "Shams and Carpentieri (2025) print another quotient and no multiplicities, and call it tenth-order.",
  stages: [schroeder, corrector],
};
