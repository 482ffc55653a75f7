import { combine, dot } from "../algebra/in-place.js";
import { projectionMethod } from "../drivers/projection.js";
import { NOT_NEGATIVE, POSITIVE } from "../parameters.js";

/** Ahmed and others: a Dai-Kou direction, with F⁺·d⁺ ≤ −(3γ/4) ‖F⁺‖², and an over-relaxed step. */
export const daiKouClustered = projectionMethod(
  {
    id: "dai-kou-clustered",
    order: 1,
    source: "Ahmed, Waziri, Murtala, Halilu, Abdullahi and Musa (2024 or later)",
    formula:
      "hyperplane projection, searching until -F(z).d >= sigma alpha |d|^2\n" +
      "s = z - x, y = F(z) - F(x) + r s\n" +
      "b = (F(x').y - (s.y / |s|^2 + |y|^2 / (s.y)) F(x').s) / (d.y)\n" +
      "d' = gamma (-F(x') + b d)",
    note: "For monotone systems; the default when there is a constraint.",
  },
  {
    sigma: 1e-4,
    rho: 0.6,
    phi: 1.8,
    direction(parameters) {
      const γ = parameters.number("gamma", 0.27, POSITIVE);
      const r = parameters.number("r", 1e-4, NOT_NEGATIVE);
      // s = α d, and α cancels from b.
      return ({ Fx, Fz, Fnext, d, y, α }) => {
        combine(y, 1, Fz, -1, Fx);
        combine(y, 1, y, r * α, d);
        const dy = dot(d, y);
        const b = (dot(Fnext, y) - (dy / dot(d, d) + dot(y, y) / dy) * dot(Fnext, d)) / dy;
        combine(d, -γ, Fnext, γ * b, d);
      };
    },
  },
);
