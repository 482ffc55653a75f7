import { combine, norm } from "../algebra/in-place.js";
import type { MatrixFreeMethod } from "../method.js";
import { NONZERO } from "../parameters.js";

/** Updates the diagonal divided difference [a, b]. An entry that would be 0 or undefined keeps its value. */
function divide(
  quotient: Float64Array,
  a: Float64Array,
  Fa: Float64Array,
  b: Float64Array,
  Fb: Float64Array,
): void {
  for (let i = 0; i < a.length; i++)
    if (a[i] !== b[i] && Fa[i] !== Fb[i]) quotient[i] = (Fa[i] - Fb[i]) / (a[i] - b[i]);
}

/** out = x − weight F / slope, by components. */
function advance(
  out: Float64Array,
  x: Float64Array,
  weight: number,
  Fx: Float64Array,
  slope: Float64Array,
): void {
  for (let i = 0; i < x.length; i++) out[i] = x[i] - (weight * Fx[i]) / slope[i];
}

/** Uba and Waziri (2015): three Steffensen steps, each with a diagonal in place of the Jacobian. */
export const tsdu: MatrixFreeMethod = {
  id: "tsdu",
  driver: "matrix-free",
  order: 5,
  source: "Uba and Waziri (2015)",
  formula:
    "[a,b] = (F(a) - F(b)) / (a - b), and all division is by components\n" +
    "w = x + beta F(x), y = x - F(x) / [w,x]\n" +
    "z = y - (1 - |F(y)|/|F(w)|) F(y) / [x,y]\n" +
    "c = 2 |F(y)|^3 / (|F(w)|^2 |F(x)|), zeta = (1 - c) / (1 - |F(z)|/|F(w)|)\n" +
    "x' = z - zeta F(z) / ([y,z] - [x,y] + [x,z])",
  note: "In one unknown the order is 5 from one side of the root and 7 from the other. On a coupled system it may diverge. The printed zeta is wrong.",
  begin({ F, vector, parameters }) {
    const β = parameters.number("beta", 5e-4, NONZERO);
    const [w, Fw, y, Fy, z, Fz, slope] = Array.from({ length: 7 }, vector);
    const [wx, xy, yz, xz] = Array.from({ length: 4 }, () => vector().fill(1));
    return (iterate) => {
      const { x, Fx, residual } = iterate;
      combine(w, 1, x, β, Fx);
      F(w, Fw);
      divide(wx, w, Fw, x, Fx);
      advance(y, x, 1, Fx, wx);
      F(y, Fy);
      const normFw = norm(Fw);
      const normFy = norm(Fy);
      divide(xy, x, Fx, y, Fy);
      advance(z, y, 1 - normFy / normFw, Fy, xy);
      F(z, Fz);
      const c = (2 * normFy ** 3) / (normFw ** 2 * residual);
      divide(yz, y, Fy, z, Fz);
      divide(xz, x, Fx, z, Fz);
      combine(slope, 1, yz, -1, xy);
      combine(slope, 1, slope, 1, xz);
      advance(x, z, (1 - c) / (1 - norm(Fz) / normFw), Fz, slope);
      F(x, Fx);
      iterate.residual = norm(Fx);
    };
  },
};
