import type { NewtonMethod } from "../method.js";

/** Srivastava and others (2021): two Newton steps, then one with a quadrature of J between them. */
export const gaussLegendreNewton: NewtonMethod = {
  id: "gauss-legendre-newton",
  driver: "newton",
  order: 6,
  claimedOrder: 6,
  source: "Srivastava, Iqbal, Arif, Khan, Gasimov and Chinram (2021)",
  formula:
    "z = N(x), t = N(z), h = (t + z)/2, d = sqrt(3/5) (t - z)\n" +
    "x' = t - 9 (4 J(h) + 2.5 J(h + d) + 2.5 J(h - d)) \\ F(t)",
  note: "The nodes are as printed, twice as far apart as Gauss's. Three Newton steps cost less.",
  begin({ F, J, N, algebra }) {
    const node = algebra.call("sqrt", algebra.number(0.6));
    return (x) => {
      const z = N(x);
      const t = N(z);
      const [h, d] = [t.add(z).times(0.5), t.sub(z).times(node)];
      const outer = J(h.add(d)).add(J(h.sub(d)));
      const quadrature = J(h).times(4).add(outer.times(2.5));
      return t.sub(quadrature.solve(F(t)).times(9));
    };
  },
};
