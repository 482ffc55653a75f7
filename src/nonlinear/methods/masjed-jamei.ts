import type { Method, Problem, Scalar } from "./method.js";
import { N, NEWTON_TEXT } from "./pieces.js";

const source = "Masjed-Jamei and Moalemi (2018)";
const PREDICTOR = [NEWTON_TEXT, "u = x - 2 f(x)/(f'(x) + f'(y))"];

/** Newton's step with the mean of the slopes at two nodes. */
function meanSlopeStep<T extends Scalar<T>>({ f, df }: Problem<T>, x: T, s: T, t: T): T {
  return x.sub(
    f(x)
      .mul(2)
      .div(df(s).add(df(t))),
  );
}

export const gaussLegendre: Method = {
  id: "gauss-legendre-4",
  order: 4,
  claimedOrder: 4,
  source,
  formula: [
    ...PREDICTOR,
    "a = (3 + sqrt(3))/6,  b = 1 - a",
    "x+ = x - 2 f(x)/(f'(a x + b u) + f'(b x + a u))",
  ].join("\n"),
  step: (x, p) => {
    const u = meanSlopeStep(p, x, x, N(p, x));
    const a = p.arithmetic.call("sqrt", p.whole(3)).add(3).div(6);
    const offset = a.mul(x.sub(u));
    return meanSlopeStep(p, x, u.add(offset), x.sub(offset));
  },
};

export const trapezoidTwice: Method = {
  id: "trapezoid-twice-3",
  order: 3,
  claimedOrder: 3,
  source,
  formula: [...PREDICTOR, "x+ = x - 2 f(x)/(f'(x) + f'(u))"].join("\n"),
  step: (x, p) => meanSlopeStep(p, x, x, meanSlopeStep(p, x, x, N(p, x))),
};
