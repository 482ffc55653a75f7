import { unlessUndefined } from "../../formula/arithmetic.js";
import type { Method } from "./method.js";
import { convexity, N, series } from "./pieces.js";
import { wumPredictor } from "./shams-carpentieri.js";

const MOST_CUTS = 128;

/** Alone, the predictor is drawn to poles as it is to roots, and wanders from a poor start. */
export const auto: Method = {
  id: "auto",
  order: 4,
  source: "Shams and Carpentieri (2025), with a line search",
  formula: [
    "wum-predictor, if that beats Newton's step and 1 - f f''/f'^2 is nearly the same after both",
    "else x+ = x - s f(x)/f'(x), with s = 1, 1/2, 1/4, ... until |f| falls",
  ].join("\n"),
  note: "The default. For a root of any multiplicity.",
  step: (x, p) => {
    const { residual, arithmetic } = p;
    const y = N(p, x);
    const bold = unlessUndefined(() => {
      const [before, after] = [x, y].map((t) => series(convexity(p, t), 1, -1));
      const isSteady = arithmetic.magnitude(after.sub(before)) < arithmetic.magnitude(before) - 1;
      return isSteady ? wumPredictor.step(x, p) : undefined;
    });
    if (bold && residual(bold) < Math.min(residual(x), residual(y))) return bold;
    if (residual(y) < residual(x)) return y;
    // Halvings at first, and then ever deeper cuts, for a step from where f is all but flat.
    for (let k = 0, step = y.sub(x); k < MOST_CUTS; k++) {
      step = step.div(2 ** (1 + (k >> 2)));
      const t = x.add(step);
      if (residual(t) < residual(x)) return t;
    }
    return x;
  },
};
