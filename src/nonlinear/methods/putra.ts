import type { Method } from "./method.js";
import { divided, N, NEWTON_TEXT, ostrowski, OSTROWSKI_TEXT, square } from "./pieces.js";

export const putra: Method = {
  id: "putra-14",
  order: 14,
  claimedOrder: 14,
  source: "Putra, Putri, Zulkarnain, Marjulisa and Novita (2026)",
  formula: [
    NEWTON_TEXT,
    `z = ${OSTROWSKI_TEXT},  D = 2x - y - z`,
    "d1 = (2 f[z,y] (x-z) + (z-y) f'(x))/D,  d2 = 4 (f'(x) - f[z,y])/D",
    "w = z - f(z)/d1 - f(z)^2 d2/(2 d1^3)",
    "x+ = w - f(w)/f'(w)",
  ].join("\n"),
  note: "The paper prints f(z)^3 for f(z)^2. Its tables need the 4 in d2, where interpolation gives 2.",
  step: (x, p) => {
    const y = N(p, x);
    const z = ostrowski(p, x, y);
    const D = x.mul(2).sub(y).sub(z);
    const slope = divided(p, z, y);
    const d1 = slope
      .mul(2)
      .mul(x.sub(z))
      .add(z.sub(y).mul(p.df(x)))
      .div(D);
    const d2 = p.df(x).sub(slope).mul(4).div(D);
    const step = p.f(z).div(d1);
    return N(p, z.sub(step).sub(square(step).mul(d2).div(d1.mul(2))));
  },
};
