import type { NewtonMethod } from "../method.js";
import { Halt } from "../stops.js";

export const newton: NewtonMethod = {
  id: "newton",
  driver: "newton",
  order: 2,
  claimedOrder: 2,
  source: "Simpson (1740)",
  formula: "x' = N(x) = x - J(x) \\ F(x)",
  begin: ({ N }) => N,
};

const SHORTEST_STEP = 2 ** -40;

/** Newton's step, halved until the residual falls by a share of what the linear model promises. */
export const newtonLineSearch: NewtonMethod = {
  id: "newton-line-search",
  driver: "newton",
  takesAnyShape: true,
  order: 2,
  claimedOrder: 2,
  source: "Armijo (1966)",
  formula: "x' = x - t pinv(J(x)) F(x), for the first t of 1, 1/2, 1/4, ... that lowers |F| enough",
  begin:
    ({ F, tryF, J }) =>
    (x) => {
      const p = J(x).leastSquares(F(x));
      const promised = 4 ** (J(x).apply(p).size - F(x).size);
      for (let t = 1; t >= SHORTEST_STEP; t /= 2) {
        const next = x.sub(p.times(t));
        const gained = 1 - 4 ** ((tryF(next)?.size ?? Infinity) - F(x).size);
        if (gained > 1e-4 * t * promised) return next;
      }
      throw new Halt("stalled");
    },
};
