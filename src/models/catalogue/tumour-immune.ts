import type { Model } from "../model.js";

export const tumourImmune: Model = {
  name: "tumour-immune",
  title: "a tumour and the immune cells that attack it",
  source:
    "Kuznetsov, Makalkin, Taylor and Perelson (1994), with its dimensionless values. Time is in units of 1/0.1101 days.",
  variables: {
    x: {
      meaning: "effector cells",
      unit: "10^6 cells",
      rate: "sigma + rho x y/(eta + y) - mu x y - delta x",
    },
    y: { meaning: "tumour cells", unit: "10^6 cells", rate: "alpha y (1 - beta y) - x y" },
  },
  principal: "y",
  parameters: {
    sigma: { default: "0.1181", meaning: "supply of effectors", range: "nonnegative" },
    rho: { default: "1.131", meaning: "greatest recruitment", range: "nonnegative" },
    eta: { default: "20.19", meaning: "half-saturation", range: "positive" },
    mu: { default: "0.00311", meaning: "inactivation by the tumour", range: "nonnegative" },
    delta: { default: "0.3743", meaning: "death of effectors", range: "nonnegative" },
    alpha: { default: "1.636", meaning: "tumour growth", range: "nonnegative" },
    beta: { default: "0.002", meaning: "inverse carrying capacity", range: "nonnegative" },
  },
};
