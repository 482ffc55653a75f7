import type { Model } from "../model.js";

export const toggleSwitch: Model = {
  name: "toggle-switch",
  title: "two genes that repress each other",
  source:
    "Gardner, Cantor and Collins (2000). The values are illustrative; its own are alpha1 = 156.25, alpha2 = 15.6, beta = 2.5, gamma = 1.",
  variables: {
    u: { meaning: "first repressor", rate: "alpha1/(1 + v^beta) - u" },
    v: { meaning: "second repressor", rate: "alpha2/(1 + u^gamma) - v" },
  },
  principal: "v",
  parameters: {
    alpha1: { default: "10", meaning: "synthesis of u", range: "nonnegative" },
    alpha2: { default: "10", meaning: "synthesis of v", range: "nonnegative" },
    beta: { default: "2", meaning: "cooperativity of v", range: "positive" },
    gamma: { default: "2", meaning: "cooperativity of u", range: "positive" },
  },
};
