import type { Method } from "./method.js";
import { convexity, series, square } from "./pieces.js";

const paper = { order: 4, claimedOrder: 4, source: "Soleymani and Babajee (2013)" };

const simple: Method = {
  ...paper,
  id: "soleymani-babajee-4",
  parameters: { theta: 0 },
  formula: [
    "y = x - (2/3) f(x)/f'(x),  t = f'(y)/f'(x) - 1",
    "x+ = x - 4 f(x)/(f'(x) + 3 f'(y)) (1 + (9/16) t^2 + theta t^3)",
  ].join("\n"),
  note: "The paper prints theta t for theta t^3, which gives order 2.",
  step: (x, { f, df, parameters: { theta } }) => {
    const y = x.sub(f(x).div(df(x)).mul(2).div(3));
    const t = df(y).div(df(x)).sub(1);
    return x.sub(
      f(x)
        .mul(4)
        .div(df(x).add(df(y).mul(3)))
        .mul(series(t, 1, 0, 9 / 16, theta)),
    );
  },
};

const multiple: Method = {
  ...paper,
  id: "soleymani-babajee-4-multiple",
  parameters: { gamma: 0 },
  usesMultiplicity: true,
  formula: [
    "p = m/(m+2),  y = x - 2p f(x)/f'(x),  t = f'(y)/f'(x) - p^(m-1)",
    "W = 1 - m^3 (m-2)/(16 p^(2m)) t^2 + gamma t^3",
    "x+ = x + 4 m p^m f(x) W/(p^m (m^2 + 2m - 4) f'(x) - m^2 f'(y))",
  ].join("\n"),
  note: "For a root of known multiplicity m.",
  step: (x, { f, df, m, whole, arithmetic, parameters: { gamma } }) => {
    const p = whole(m).div(m + 2);
    const pm = m === 1 ? p : arithmetic.raise(p, m);
    const y = x.sub(p.mul(2).mul(f(x)).div(df(x)));
    const t = df(y).div(df(x)).sub(pm.div(p));
    const W = series(
      t,
      1,
      0,
      whole(m ** 3)
        .mul(2 - m)
        .div(square(pm).mul(16)),
      gamma,
    );
    const slope = pm
      .mul(m * m + 2 * m - 4)
      .mul(df(x))
      .sub(df(y).mul(m * m));
    return x.add(
      pm
        .mul(4 * m)
        .mul(f(x))
        .mul(W)
        .div(slope),
    );
  },
};

/** The simple method, applied to f/f'. */
const unknown: Method = {
  ...paper,
  id: "soleymani-babajee-4-unknown",
  formula: [
    "u = f(x) f''(x)/f'(x)^2,  y = x - (2/3) f(x)/(f'(x) (1-u)),  v = f(y) f''(y)/f'(y)^2",
    "x+ = x - 4 f(x) (1 + (9/16) ((1-v)/(1-u) - 1)^2)/(f'(x) (4 - u - 3v))",
  ].join("\n"),
  note: "For a root of any multiplicity. The paper prints -u for 1-u, which does not converge.",
  step: (x, p) => {
    const N = p.f(x).div(p.df(x));
    const u = convexity(p, x);
    const v = convexity(p, x.add(N.mul(2).div(u.sub(1).mul(3))));
    const t = v.sub(1).div(u.sub(1)).sub(1);
    return x.add(
      N.mul(4)
        .mul(series(t, 1, 0, 9 / 16))
        .div(u.add(v.mul(3)).sub(4)),
    );
  },
};

export const soleymaniBabajee: readonly Method[] = [simple, multiple, unknown];
