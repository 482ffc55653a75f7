import { change, combine, dot } from "../algebra/in-place.js";
import type { MatrixFreeMethod } from "../method.js";
import { Halt } from "../stops.js";

/** The search compares with the worst of this many last values of f = ‖F‖². */
const MEMORY = 10;
const γ = 1e-4;
const LEAST_σ = 1e-10;
const MOST_TRIALS = 200;

/** The minimum of a parabola fitted to f along the step, kept to between α/10 and α/2. */
function shortened(α: number, f: number, fTrial: number): number {
  const minimum = (α * α * f) / (fTrial + (2 * α - 1) * f);
  return minimum > 0.1 * α ? Math.min(minimum, 0.5 * α) : 0.1 * α;
}

/**
 * La Cruz, Martínez and Raydan (2006): steps along ±F, of Barzilai and Borwein's length, which may
 * raise f for a while. The slack η is f₀/(1 + k)², not their ‖F₀‖/(1 + k)², so that it scales as f does.
 */
export const dfSane: MatrixFreeMethod = {
  id: "df-sane",
  driver: "matrix-free",
  order: 1,
  source: "La Cruz, Martínez and Raydan (2006)",
  formula:
    "x' = x - alpha sigma F(x), with alpha of either sign from a nonmonotone line search\n" +
    "s = x' - x, sigma' = s.s / s.(F(x') - F(x))",
  note: "The default for a large system with no Jacobian.",
  begin({ F, vector }) {
    let [z, Fz] = [vector(), vector()];
    const recent = new Float64Array(MEMORY);
    let [k, σ, f0] = [0, 1, NaN];

    return (iterate) => {
      const { x, Fx } = iterate;
      const f = iterate.residual ** 2;
      if (k === 0) f0 = f;
      recent[k++ % MEMORY] = f;
      let ceiling = 0;
      for (let i = 0; i < MEMORY; i++) ceiling = Math.max(ceiling, recent[i]);
      ceiling += f0 / (k * k);

      let forward = 1;
      let backward = 1;
      for (let trial = 0; trial < MOST_TRIALS; trial++) {
        const α = trial % 2 === 0 ? forward : backward;
        const t = (trial % 2 === 0 ? -α : α) * σ;
        combine(z, 1, x, t, Fx);
        F(z, Fz);
        const fz = dot(Fz, Fz);
        if (fz <= ceiling - γ * α * α * f) {
          const ratio = (t * f) / change(Fx, Fz);
          const size = Math.abs(ratio);
          σ = size > 1 / LEAST_σ ? Math.sign(ratio) / LEAST_σ : size >= LEAST_σ ? ratio : LEAST_σ;
          iterate.x = z;
          iterate.Fx = Fz;
          iterate.residual = Math.sqrt(fz);
          z = x;
          Fz = Fx;
          return;
        }
        if (trial % 2 === 0) forward = shortened(α, f, fz);
        else backward = shortened(α, f, fz);
      }
      throw new Halt("line-search");
    };
  },
};
