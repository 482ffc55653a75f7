import type { Scheme, Stage } from "./scheme.js";
import { correctors, H } from "./weierstrass.js";

const predictor: Stage = ({ f, x, m }, i) => {
  const atX = f(x[i]);
  if (atX.isRoot) return x[i];
  const step = atX.newton.mul(m[i]);
  const t = x[i].sub(step);
  const atT = f(t);
  if (atT.isRoot) return t;
  // The principal root in place of this branch would lower the order to 6.
  const u = atT.value.div(atX.value).root(m[i], atT.newton.div(atX.newton));
  return t.sub(H(u).mul(step));
};

/** Shams and Carpentieri (2025), for known multiplicities. */
export const wkm: Scheme = { id: "wkm", order: 10, stages: [predictor, ...correctors] };
