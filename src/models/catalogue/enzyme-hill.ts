import type { Model } from "../model.js";

export const enzymeHill: Model = {
  name: "enzyme-hill",
  title: "a cooperative enzyme",
  source: "Shams and Carpentieri (2025), eq. (84), with its values, in arbitrary units.",
  variables: {
    x: { meaning: "concentration", rate: "Vmax x^n/(Km^n + x^n) - Km x" },
  },
  parameters: {
    Vmax: { default: "5", meaning: "greatest Hill rate", range: "nonnegative" },
    Km: { default: "2", meaning: "half-saturation and rate of loss", range: "positive" },
    n: { default: "3", meaning: "Hill exponent", range: "positive" },
  },
};
