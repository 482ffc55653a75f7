// Cordero, Hueso, Martínez and Torregrosa (2010): the midpoint method, of order 3, and one more step.
import type { Vector } from "../algebra/vector.js";
import type { NewtonContext, NewtonMethod } from "../method.js";

const SOURCE = "Cordero, Hueso, Martínez and Torregrosa (2010)";
const MIDPOINT = "y = x - (J(x) \\ F(x))/2, z = x - J(y) \\ F(x)";

function midpoint<T>({ F, J }: NewtonContext<T>, x: Vector<T>): { y: Vector<T>; z: Vector<T> } {
  const y = x.sub(J(x).solve(F(x)).times(0.5));
  return { y, z: x.sub(J(y).solve(F(x))) };
}

export const newtonMidpoint: NewtonMethod = {
  id: "newton-midpoint",
  driver: "newton",
  order: 6,
  claimedOrder: 6,
  source: SOURCE,
  formula: `${MIDPOINT}\nx' = N(z)`,
  begin: (context) => (x) => context.N(midpoint(context, x).z),
};

export const reducedNewtonMidpoint: NewtonMethod = {
  id: "reduced-newton-midpoint",
  driver: "newton",
  order: 5,
  claimedOrder: 5,
  source: SOURCE,
  formula: `${MIDPOINT}\nx' = z - (alpha J(x) + beta J(y)) \\ F(z)`,
  note: "The order needs alpha = -1 and beta = 2.",
  begin(context) {
    const { F, J, parameters } = context;
    const [α, β] = [parameters.number("alpha", -1), parameters.number("beta", 2)];
    return (x) => {
      const { y, z } = midpoint(context, x);
      return z.sub(J(x).times(α).add(J(y).times(β)).solve(F(z)));
    };
  },
};
