import type { NewtonMethod } from "../method.js";

/** Padilla and others (2024): order 6 from one factorisation, with a weight in μ = J(x) \ J(y). */
export const o6: NewtonMethod = {
  id: "o6",
  driver: "newton",
  order: 6,
  claimedOrder: 6,
  source: "Padilla, Chicharro, Cordero, Hernández-Díaz and Torregrosa (2024)",
  formula:
    "y = N(x), M = J(x) \\ J(y), G = 2I - M + (g2/2) (M - I)^2\n" +
    "z = y - G (J(x) \\ F(y))\n" +
    "x' = z - G (J(x) \\ F(z))",
  note: "The paper's M has F(y) for J(y). The order 7 that g2 = 5/2 or 3 gives on one equation does not hold for systems in general. Its concrete beam is not among the examples, since the paper lacks some of its inputs.",
  begin({ F, J, N, parameters }) {
    const g2 = parameters.number("g2", 0);
    return (x) => {
      const y = N(x);
      const μLessI = (v: typeof x): typeof x => J(x).solve(J(y).apply(v)).sub(v);
      const G = (v: typeof x): typeof x => {
        const w = μLessI(v);
        return g2 === 0 ? v.sub(w) : v.sub(w).add(μLessI(w).times(g2 / 2));
      };
      const z = y.sub(G(J(x).solve(F(y))));
      return z.sub(G(J(x).solve(F(z))));
    };
  },
};
