import type { Scheme } from "./scheme.js";
import { W } from "./weierstrass.js";

export const wdk: Scheme = {
  id: "wdk",
  order: 2,
  claimedOrder: 2,
  source: "Weierstrass (1891), Durand (1960), Kerner (1966)",
  formula: "x_i+ = x_i - W_i(x_i; x)",
  note: "Shams and Carpentieri (2025) also call it third-order in places.",
  stages: [(sweep, i) => sweep.x[i].sub(W(sweep, i, sweep.x[i], sweep.x))],
};
