import type { Model } from "../model.js";

export const pkHill: Model = {
  name: "pk-hill",
  title: "a drug with a linear term and a Hill term",
  source:
    "Shams and Carpentieri (2025), eq. (77), with its values. It adds the two terms; a negative K makes the first an elimination.",
  variables: {
    C: { meaning: "concentration", unit: "mg/L", rate: "K C + Vmax C^n/(Km^n + C^n)" },
  },
  parameters: {
    K: { default: "0.2", unit: "1/h", meaning: "linear rate constant" },
    Vmax: { default: "3", unit: "mg/L/h", meaning: "greatest Hill rate", range: "nonnegative" },
    Km: { default: "1.5", unit: "mg/L", meaning: "half-saturation", range: "positive" },
    n: { default: "3", meaning: "Hill exponent", range: "positive" },
  },
};
