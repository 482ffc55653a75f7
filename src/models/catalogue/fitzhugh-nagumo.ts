import type { Model } from "../model.js";

export const fitzhughNagumo: Model = {
  name: "fitzhugh-nagumo",
  title: "an excitable cell",
  source:
    "FitzHugh (1961); Nagumo et al. (1962). The values are the customary ones, fitted to no cell.",
  variables: {
    v: { meaning: "potential", range: "real", rate: "v - v^3/3 - w + I" },
    w: { meaning: "recovery", range: "real", rate: "eps (v + a - b w)" },
  },
  parameters: {
    a: { default: "0.7", meaning: "offset of recovery" },
    b: { default: "0.8", meaning: "decay of recovery" },
    eps: { default: "0.08", meaning: "ratio of time scales", range: "positive" },
    I: { default: "0", meaning: "applied current" },
  },
};
