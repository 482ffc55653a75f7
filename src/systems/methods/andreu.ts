// Andreu, Cambil, Cordero and Torregrosa (2013): three steps, with weights that are functions of
// μ = J(y) \ J(x). That matrix is never formed, only applied.
import type { Matrix } from "../algebra/matrix.js";
import type { Vector } from "../algebra/vector.js";
import type { NewtonMethod } from "../method.js";

/** Gives G(μ) v. */
type Weight = <T>(
  v: Vector<T>,
  μ: (v: Vector<T>) => Vector<T>,
  Jx: Matrix<T>,
  Jy: Matrix<T>,
) => Vector<T>;

function najc(id: string, weight: string, G: Weight): NewtonMethod {
  return {
    id,
    driver: "newton",
    order: 5,
    claimedOrder: 6,
    source: "Andreu, Cambil, Cordero and Torregrosa (2013)",
    formula:
      "y = N(x), M = J(y) \\ J(x)\n" +
      "z = y - (M - I)/2 (J(y) \\ F(x))\n" +
      `x' = z - ${weight} (J(y) \\ F(z))`,
    note: "The order is 6 only for a single equation.",
    begin:
      ({ F, J, N }) =>
      (x) => {
        const y = N(x);
        const μ = (v: typeof x): typeof x => J(y).solve(J(x).apply(v));
        const w = J(y).solve(F(x));
        const z = y.sub(μ(w).sub(w).times(0.5));
        return z.sub(G(J(y).solve(F(z)), μ, J(x), J(y)));
      },
  };
}

export const najc1 = najc("najc1", "(I + M)^-1 (2I - M + M^2)", (v, μ, Jx, Jy) => {
  const μv = μ(v);
  return Jx.add(Jy).solve(Jy.apply(v.times(2).sub(μv).add(μ(μv))));
});

export const najc2 = najc("najc2", "(I + (M - I)^2/2)", (v, μ) => {
  const w = μ(v).sub(v);
  return v.add(μ(w).sub(w).times(0.5));
});
