import type { Method } from "./method.js";
import { convexity, series, square } from "./pieces.js";

/** It works on f/f', whose roots are all simple. */
export const wumPredictor: Method = {
  id: "wum-predictor",
  order: 4,
  claimedOrder: 4,
  source: "Shams and Carpentieri (2025)",
  formula: [
    "N = f/f',  N' = 1 - f f''/f'^2",
    "t = x - N(x)/N'(x),  u = N(t)/N(x)",
    "x+ = t - (u/(1 - u^2/2) + 2 u^2) N(x)/N'(x)",
  ].join("\n"),
  note: "For a root of any multiplicity.",
  step: (x, p) => {
    const N = (t: typeof x): typeof x => p.f(t).div(p.df(t));
    const step = N(x).div(series(convexity(p, x), 1, -1));
    const t = x.sub(step);
    const u = N(t).div(N(x));
    const H = u.div(series(u, 1, 0, -1 / 2)).add(square(u).mul(2));
    return t.sub(H.mul(step));
  },
};
