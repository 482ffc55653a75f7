import type { Arithmetic } from "../../number/balls/arithmetic.js";
import type { Method, Scalar } from "./method.js";
import { divided, N, NEWTON_TEXT, ostrowski, OSTROWSKI_TEXT, square } from "./pieces.js";

type Weight = <T extends Scalar<T>>(t: T, arithmetic: Arithmetic<T>) => T;

function member(index: number, weights: string, K: Weight, L: Weight, P: Weight): Method {
  return {
    id: `eftekhari-15-${index}`,
    order: 15,
    claimedOrder: 15,
    source: "Eftekhari (2015)",
    formula: [
      weights,
      NEWTON_TEXT,
      `s = ${OSTROWSKI_TEXT}`,
      "z = s - K(f(s)/f(x)) L(f(y)/f(x)) P(f(s)/f(y)) f(s) f[x,y]/(f[x,s] f[y,s])",
      "x+ = z - f(z)/(f[z,s] + f[z,s,y] (z-s) + f[z,s,y,x] (z-s)(z-y))",
    ].join("\n"),
    step: (x, p) => {
      const { f, arithmetic } = p;
      const y = N(p, x);
      const s = ostrowski(p, x, y);
      const weight = K(f(s).div(f(x)), arithmetic)
        .mul(L(f(y).div(f(x)), arithmetic))
        .mul(P(f(s).div(f(y)), arithmetic));
      const step = f(s)
        .mul(divided(p, x, y))
        .div(divided(p, x, s).mul(divided(p, y, s)));
      const z = s.sub(weight.mul(step));
      const bend = divided(p, z, s, y).add(divided(p, z, s, y, x).mul(z.sub(y)));
      return z.sub(f(z).div(divided(p, z, s).add(bend.mul(z.sub(s)))));
    },
  };
}

export const eftekhari: readonly Method[] = [
  member(
    1,
    "K(t) = sin t + cos t,  L(t) = 1 + t^4 exp t,  P(t) = exp(t^2)",
    (t, { call }) => call("sin", t).add(call("cos", t)),
    (t, { call, raise }) => raise(t, 4).mul(call("exp", t)).add(1),
    (t, { call }) => call("exp", square(t)),
  ),
  member(
    2,
    "K(t) = exp t - 1 + cos t,  L(t) = exp(t^4),  P(t) = 1 - t + sin t",
    (t, { call }) => call("exp", t).sub(1).add(call("cos", t)),
    (t, { call, raise }) => call("exp", raise(t, 4)),
    (t, { call }) => call("sin", t).sub(t).add(1),
  ),
  member(
    3,
    "K(t) = 1 + sin t,  L(t) = 1 + t^4 cos t,  P(t) = cos t",
    (t, { call }) => call("sin", t).add(1),
    (t, { call, raise }) => raise(t, 4).mul(call("cos", t)).add(1),
    (t, { call }) => call("cos", t),
  ),
];
