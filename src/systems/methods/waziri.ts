// Waziri, Ahmed, Sabi'u and Halilu (2020): Dai-Liao directions from a modified secant equation.
// Two repairs keep them downhill: T has the spectral factor that the paper derives and then drops,
// and s, y and ς are taken between x and z, not between x and x⁺.
import { combine, dot } from "../algebra/in-place.js";
import { projectionMethod } from "../drivers/projection.js";
import type { MatrixFreeMethod } from "../method.js";
import { NOT_NEGATIVE } from "../parameters.js";

function edlm(id: string, c: number): MatrixFreeMethod {
  const entry = {
    id,
    order: 1,
    source: "Waziri, Ahmed, Sabi'u and Halilu (2020)",
    formula:
      "hyperplane projection, searching until -F(z).d >= sigma alpha |d|^2\n" +
      "s = z - x, v = |F(x)|^2 - |F(z)|^2 + s.(F(x) + F(z))\n" +
      `w = F(z) - F(x) + xi max(${c === 1 ? "" : `${c} `}v, 0) s / |s|^2\n` +
      "T = p |w|^2 / (s.w) - q (s.w) / |s|^2\n" +
      "d' = -F(x') + ((w - T s).F(x') / (d.w)) d",
    note: "For monotone systems. As printed, without the spectral factor in T, it breaks down.",
  };
  return projectionMethod(entry, {
    sigma: 0.01,
    rho: 0.8,
    phi: 1,
    direction(parameters) {
      const ξ = parameters.number("xi", 0.1, NOT_NEGATIVE);
      const [p, q] = [parameters.number("p", 0.8), parameters.number("q", -0.25)];
      // s = α d throughout.
      return ({ Fx, Fz, Fnext, d, y: w, α }) => {
        const ss = α * α * dot(d, d);
        const ς = dot(Fx, Fx) - dot(Fz, Fz) + α * (dot(d, Fx) + dot(d, Fz));
        combine(w, 1, Fz, -1, Fx);
        combine(w, 1, w, (α * ξ * Math.max(c * ς, 0)) / ss, d);
        const dw = dot(d, w);
        const T = (p * dot(w, w)) / (α * dw) - (q * α * dw) / ss;
        combine(d, -1, Fnext, (dot(w, Fnext) - T * α * dot(d, Fnext)) / dw, d);
      };
    },
  });
}

export const edlm1 = edlm("edlm1", 1);
export const edlm2 = edlm("edlm2", 3);
