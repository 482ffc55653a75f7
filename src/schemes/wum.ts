import type { Scheme, Stage } from "./scheme.js";
import { firstStep, H, secondStep, TWO_STEPS } from "./two-step.js";

const predictor: Stage = ({ f, x }, i) => {
  const atX = f(x[i]);
  if (atX.isRoot) return x[i];
  const step = atX.newton.div(atX.newtonSlope);
  const t = x[i].sub(step);
  const atT = f(t);
  return atT.isRoot ? t : t.sub(H(atT.newton.div(atX.newton)).mul(step));
};

export const wum: Scheme = {
  id: "wum",
  order: 10,
  claimedOrder: 10,
  source: "Shams and Carpentieri (2025)",
  formula: `m = max(1, round(Re 1/N'(x)))
t = x - N(x)/N'(x)
u = N(t)/N(x)
z = t - (u/(1 - u^2/2) + 2 u^2) N(x)/N'(x)
${TWO_STEPS}`,
  note: "Estimates the multiplicities in each sweep. The printed estimate, eq. 7, is corrected to 1/N'.",
  estimate: ({ f, x }, i) => f(x[i]).newtonSlope.inverse(),
  stages: [predictor, firstStep, secondStep],
};
