import { BigComplex } from "../number/big-complex.js";
import type { Scheme, Stage, Values } from "./scheme.js";
import { correctors, H } from "./weierstrass.js";

/** N' = 1 - f f''/f'². It tends to 1/m at an m-fold root, where N = f/f' has a simple one. */
function newtonSlope({ newton, first, second }: Values): BigComplex {
  return BigComplex.ONE.sub(newton.mul(second).div(first));
}

const estimate: Stage = ({ f, x, m }, i) => {
  const atX = f(x[i]);
  return atX.value.isZero ? BigComplex.of(BigInt(m[i])) : newtonSlope(atX).inverse();
};

const predictor: Stage = ({ f, x }, i) => {
  const atX = f(x[i]);
  if (atX.isRoot) return x[i];
  const step = atX.newton.div(newtonSlope(atX));
  const t = x[i].sub(step);
  const atT = f(t);
  return atT.isRoot ? t : t.sub(H(atT.newton.div(atX.newton)).mul(step));
};

/** Shams and Carpentieri (2025), for unknown multiplicities. */
export const wum: Scheme = { id: "wum", order: 10, estimate, stages: [predictor, ...correctors] };
