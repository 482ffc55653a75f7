import type { Model } from "../model.js";

export const tmdd: Model = {
  name: "tmdd",
  title: "target-mediated drug disposition under infusion",
  source:
    "Mager and Jusko (2001), without the tissue compartment, which does not move the steady state. The values are illustrative.",
  variables: {
    L: { meaning: "free drug", unit: "mg/L", rate: "kin - kel L - kon L R + koff B" },
    R: { meaning: "free target", unit: "mg/L", rate: "ksyn - kdeg R - kon L R + koff B" },
    B: { meaning: "complex", unit: "mg/L", rate: "kon L R - (koff + kint) B" },
  },
  parameters: {
    kin: { default: "0.1", unit: "mg/L/h", meaning: "infusion", range: "nonnegative" },
    kel: { default: "0.0015", unit: "1/h", meaning: "elimination", range: "nonnegative" },
    kon: { default: "0.091", unit: "L/mg/h", meaning: "binding", range: "nonnegative" },
    koff: { default: "0.001", unit: "1/h", meaning: "dissociation", range: "nonnegative" },
    ksyn: { default: "0.11", unit: "mg/L/h", meaning: "synthesis of target", range: "nonnegative" },
    kdeg: {
      default: "0.0089",
      unit: "1/h",
      meaning: "degradation of target",
      range: "nonnegative",
    },
    kint: { default: "0.003", unit: "1/h", meaning: "internalisation", range: "nonnegative" },
  },
};
