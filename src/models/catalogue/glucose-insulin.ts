import type { Model } from "../model.js";

export const glucoseInsulin: Model = {
  name: "glucose-insulin",
  title: "glucose, insulin and beta-cell mass",
  source: "Topp et al. (2000), with its values as in BioModels BIOMD0000000341.",
  variables: {
    G: { meaning: "glucose", unit: "mg/dL", rate: "R0 - (EG0 + SI I) G" },
    I: { meaning: "insulin", unit: "µU/mL", rate: "B sigma G^2/(alpha + G^2) - k I" },
    B: { meaning: "beta-cell mass", unit: "mg", rate: "(-d0 + r1 G - r2 G^2) B" },
  },
  parameters: {
    R0: { default: "864", unit: "mg/dL/d", meaning: "glucose production", range: "positive" },
    EG0: { default: "1.44", unit: "1/d", meaning: "uptake without insulin", range: "nonnegative" },
    SI: { default: "0.72", unit: "mL/µU/d", meaning: "insulin sensitivity", range: "nonnegative" },
    sigma: {
      default: "43.2",
      unit: "µU/mL/mg/d",
      meaning: "greatest secretion",
      range: "nonnegative",
    },
    alpha: {
      default: "20000",
      unit: "(mg/dL)^2",
      meaning: "half-saturation, squared",
      range: "positive",
    },
    k: { default: "432", unit: "1/d", meaning: "insulin clearance", range: "positive" },
    d0: { default: "0.06", unit: "1/d", meaning: "beta-cell death", range: "nonnegative" },
    r1: {
      default: "0.00084",
      unit: "dL/mg/d",
      meaning: "growth with glucose",
      range: "nonnegative",
    },
    r2: {
      default: "0.0000024",
      unit: "(dL/mg)^2/d",
      meaning: "glucose toxicity",
      range: "nonnegative",
    },
  },
};
