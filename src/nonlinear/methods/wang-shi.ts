import type { Method } from "./method.js";
import { divided, N, NEWTON_TEXT, square } from "./pieces.js";

export const wangShi: Method = {
  id: "wang-shi-7",
  order: 7,
  claimedOrder: 7,
  source: "Wang and Shi (2015)",
  formula: [
    NEWTON_TEXT,
    "z = x - (f(x)^2 + f(y)^2)/(f'(x) (f(x) - f(y)))",
    "x+ = z - f(z)/(f[z,y] + f[z,x,x] (z-y))",
  ].join("\n"),
  step: (x, p) => {
    const { f, df } = p;
    const y = N(p, x);
    const z = x.sub(
      square(f(x))
        .add(square(f(y)))
        .div(df(x).mul(f(x).sub(f(y)))),
    );
    return z.sub(f(z).div(divided(p, z, y).add(divided(p, z, x, x).mul(z.sub(y)))));
  },
};
