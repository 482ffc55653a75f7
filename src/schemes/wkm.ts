import type { Scheme, Stage } from "./scheme.js";
import { firstStep, H, secondStep, TWO_STEPS } from "./two-step.js";

const predictor: Stage = ({ f, x, m }, i) => {
  const atX = f(x[i]);
  if (atX.isRoot) return x[i];
  const step = atX.newton.mul(m[i]);
  const t = x[i].sub(step);
  const atT = f(t);
  if (atT.isRoot) return t;
  const ratio = atT.value.div(atX.value);
  const u = m[i] === 1 ? ratio : ratio.root(m[i], atT.newton.div(atX.newton));
  return t.sub(H(u).mul(step));
};

export const wkm: Scheme = {
  id: "wkm",
  order: 10,
  claimedOrder: 10,
  source: "Shams and Carpentieri (2025)",
  formula: `t = x - m N(x)
u = (f(t)/f(x))^(1/m), on the branch nearest N(t)/N(x)
z = t - m (u/(1 - u^2/2) + 2 u^2) N(x)
${TWO_STEPS}`,
  note: "For known multiplicities. The printed eq. 34 omits the m-th root in W, and stalls on a multiple root. The principal branch in u would give order 6.",
  stages: [predictor, firstStep, secondStep],
};
