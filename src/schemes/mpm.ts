import { aberthStep } from "./aberth.js";
import type { Scalar, Scheme, Sweep } from "./scheme.js";

/** One step of Kung and Traub (1974) on g, which is f, or N if any root is multiple. */
function predictor<T extends Scalar<T>>({ f, x, m }: Sweep<T>, i: number): T {
  const areSimple = m.every((multiplicity) => multiplicity === 1);
  const g = (point: T): T => (areSimple ? f(point).value : f(point).newton);
  const atX = f(x[i]);
  if (atX.isRoot) return x[i];
  const step = areSimple ? atX.newton : atX.newton.div(atX.newtonSlope);
  const s = x[i].sub(step);
  if (f(s).isRoot) return s;
  const [gx, gs] = [g(x[i]), g(s)];
  const v = s.sub(gx.mul(gs).mul(step).div(gx.sub(gs).pow(2)));
  if (f(v).isRoot) return v;
  const gv = g(v);
  const weight = gs.add(gx.pow(2).div(gs.sub(gv)));
  return v.sub(s.sub(v).mul(gv).div(gx.sub(gv).pow(2)).mul(weight));
}

export const mpm: Scheme = {
  id: "mpm",
  order: 10,
  claimedOrder: 10,
  source: "Petković, Petković and Džunić (2014)",
  formula: `g = f if every root is simple, else N
s = x - g(x)/g'(x)
v = s - g(x) g(s) (g(x)/g'(x))/(g(x) - g(s))^2
z = v - (s - v) g(v)/(g(x) - g(v))^2 (g(s) + g(x)^2/(g(s) - g(v)))
x_i+ = x_i - m_i/(1/N(x_i) - sum m_j/(x_i - z_j))`,
  note: "Shams and Carpentieri (2025) print a stray factor in z, which gives order 6.",
  stages: [predictor, (sweep, i) => aberthStep(sweep, i, sweep.earlier[0])],
};
