import { unlessUndefined } from "../../formula/arithmetic.js";
import type { Method, Problem, Scalar } from "./method.js";
import { convexity, N, series } from "./pieces.js";
import { wumPredictor } from "./shams-carpentieri.js";

const MOST_CUTS = 128;
const MOST_BISECTIONS = 40;
/** From a point with no slope, distances from 2^-8 to 2^8 times its size are tried. */
const REACH = 8;

/** The predictor's step, if the function looks the same from there and it has come nearer to a root. */
function boldStep<T extends Scalar<T>>(p: Problem<T>, x: T, y: T): T | undefined {
  const { magnitude } = p.arithmetic;
  const [before, after] = [x, y].map((t) => series(convexity(p, t), 1, -1));
  if (!(magnitude(after.sub(before)) < magnitude(before) - 1)) return undefined;
  const bold = wumPredictor.step(x, p);
  if (!(p.residual(bold) < Math.min(p.residual(x), p.residual(y)))) return undefined;
  // Far out on a tail that decays, |f| is small too, but Newton's step is not.
  return magnitude(N(p, bold).sub(bold)) < magnitude(y.sub(x)) - 1 / 2 ? bold : undefined;
}

/** Halvings at first, and then ever deeper cuts, for a step from where f is all but flat. */
function lineSearch<T extends Scalar<T>>({ residual }: Problem<T>, x: T, y: T): T | undefined {
  let [long, short] = [y.sub(x), undefined as T | undefined];
  for (let k = 0, left = MOST_BISECTIONS; k < MOST_CUTS && left > 0; k++) {
    // A cut that leaves f as it was has gone too far, and the fall lies between it and the last.
    const step = short ? long.add(short).div(2) : long.div(2 ** (1 + (k >> 2)));
    const t = x.add(step);
    if (residual(t) < residual(x)) return t;
    if (residual(t) > residual(x)) long = step;
    else short = step;
    if (short) left--;
  }
  return undefined;
}

/** The nearest point to either side at which |f| is smaller. */
function downhill<T extends Scalar<T>>({ residual, arithmetic }: Problem<T>, x: T): T | undefined {
  const unit = arithmetic.magnitude(x) > 0 ? x : x.mul(0).add(1);
  for (let k = -REACH; k <= REACH; k++) {
    const lower = [1, -1]
      .map((way) => x.add(unit.mul(way * 2 ** k)))
      .find((t) => residual(t) < residual(x) - 1 / 8);
    if (lower) return lower;
  }
  return undefined;
}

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
    const isLevel = p.arithmetic.magnitude(p.df(x)) === -Infinity;
    const aside = isLevel ? downhill(p, x) : undefined;
    if (aside) return aside;
    const y = N(p, x);
    const bold = unlessUndefined(() => boldStep(p, x, y));
    return bold ?? (p.residual(y) < p.residual(x) ? y : (lineSearch(p, x, y) ?? x));
  },
};
