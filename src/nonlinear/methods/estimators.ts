import type { MethodEntry } from "../../result/method.js";
import type { Problem, Scalar } from "./method.js";
import { convexity, series } from "./pieces.js";

/** Estimates the multiplicity of the root that x and y, the iterate after it, are near. */
export interface Estimator extends Pick<MethodEntry, "id" | "source" | "formula" | "note"> {
  readonly estimate: <T extends Scalar<T>>(x: T, y: T, problem: Problem<T>) => T;
}

/** As quoted by Soleymani and Babajee (2013), whose equations 32 and 33 are misprinted. */
export const estimators: readonly Estimator[] = [
  {
    id: "multiplicity-lagouanelle",
    source: "Lagouanelle (1966)",
    formula: "m = f'^2/(f'^2 - f f'')",
    estimate: (x, _, p) => p.whole(1).div(series(convexity(p, x), 1, -1)),
  },
  {
    id: "multiplicity-king",
    source: "King (1977)",
    formula: "h = f/f'\nm = 1/h[x,y]",
    estimate: (x, y, { f, df }) =>
      x.sub(y).div(
        f(x)
          .div(df(x))
          .sub(f(y).div(df(y))),
      ),
  },
  {
    id: "multiplicity-traub",
    source: "Traub (1964)",
    formula: "m = log|f|/log|f/f'|",
    note: "It converges very slowly, and depends on the scale of f.",
    estimate: (x, _, { f, df, arithmetic: { call } }) =>
      call("log", call("abs", f(x))).div(call("log", call("abs", f(x).div(df(x))))),
  },
];
