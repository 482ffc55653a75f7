import type { Method } from "./method.js";
import { convexity, N, series } from "./pieces.js";

export const corderoTorregrosa: Method = {
  id: "ctm-scalar",
  order: 6,
  claimedOrder: 6,
  source: "Cordero and Torregrosa (2017)",
  formula: "L = f f''/f'^2\ny = x - (10 - 4L)/(10 - 9L) f(x)/f'(x)\nx+ = y - f(y)/f'(y)",
  step: (x, p) => {
    const L = convexity(p, x);
    return N(
      p,
      x.sub(
        series(L, 10, -4)
          .div(series(L, 10, -9))
          .mul(p.f(x).div(p.df(x))),
      ),
    );
  },
};
