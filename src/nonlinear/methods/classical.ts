import type { Method } from "./method.js";
import { convexity, series } from "./pieces.js";

export const newton: Method = {
  id: "newton",
  order: 2,
  source: "Newton (1669), Schröder (1870)",
  formula: "x+ = x - m f(x)/f'(x)",
  note: "m is 1 unless a multiplicity is given.",
  usesMultiplicity: true,
  step: (x, { f, df, m }) => x.sub(f(x).div(df(x)).mul(m)),
};

export const halley: Method = {
  id: "halley",
  order: 3,
  source: "Halley (1694)",
  formula: "L = f f''/f'^2\nx+ = x - f/f' / (1 - L/2)",
  step: (x, p) =>
    x.sub(
      p
        .f(x)
        .div(p.df(x))
        .div(series(convexity(p, x), 1, -1 / 2)),
    ),
};
