import type { Method } from "./method.js";
import { HERMITE_TEXT, hermiteStep, N, NEWTON_TEXT, series, square } from "./pieces.js";

export const jamali: Method = {
  id: "jamali-20",
  order: 20,
  claimedOrder: 20,
  source: "Jamali, Kalhoro, Jamali, Jamali, Shaikh and Chandio (undated)",
  formula: [
    `${NEWTON_TEXT},  a = f(y)/f(x),  b = f'(x)/f'(y)`,
    "L = 1/(1 - a^2 - 10 a^4) - 2a + 2 a b (a-1)^2 + 2 a^3/b",
    "z = y - L (1 + (f(y)/f'(x))^2) f(y)/f'(y)",
    HERMITE_TEXT,
    "o = z - f(z)/H3",
    "x+ = o - f(o)/f'(o)",
  ].join("\n"),
  note: "The paper prints f[y,y] for f[y,x] in H3, which gives order 16. The steps depend on the scale of x.",
  step: (x, p) => {
    const { f, df } = p;
    const y = N(p, x);
    const [a, b] = [f(y).div(f(x)), df(x).div(df(y))];
    const rest = b
      .mul(square(a.sub(1)))
      .add(square(a).div(b))
      .sub(1);
    const L = p
      .whole(1)
      .div(series(square(a), 1, -1, -10))
      .add(a.mul(2).mul(rest));
    const z = y.sub(L.mul(square(f(y).div(df(x))).add(1)).mul(f(y).div(df(y))));
    return N(p, hermiteStep(p, x, y, z));
  },
};
