import type { Method, Problem, Scalar } from "./method.js";
import { N, NEWTON_TEXT, series, square } from "./pieces.js";

type Weight = <T extends Scalar<T>>(u: T, v: T, parameters: Problem<T>["parameters"]) => T;

function member(letter: string, parameters: Method["parameters"], text: string, L: Weight): Method {
  return {
    id: `behl-motsa-6${letter}`,
    order: 6,
    claimedOrder: 6,
    source: "Behl and Motsa (2015)",
    parameters,
    formula: [
      `${NEWTON_TEXT},  u = f'(x)/f'(y),  p = u - 1,  v = f(y)/f(x)`,
      `L = ${text}`,
      "A = f(x) f'(y) - 2 f'(x) f(y)",
      "x+ = x - L f(x)/(2 f'(x)) (3 f(x) f'(x) + A)/(f(x) f'(x) + A)",
    ].join("\n"),
    step: (x, problem) => {
      const { f, df } = problem;
      const y = N(problem, x);
      const A = f(x)
        .mul(df(y))
        .sub(df(x).mul(f(y)).mul(2));
      const B = f(x).mul(df(x));
      const weight = L(df(x).div(df(y)), f(y).div(f(x)), problem.parameters);
      return x.sub(f(x).div(df(x).mul(2)).mul(B.mul(3).add(A)).div(B.add(A)).mul(weight));
    },
  };
}

export const behlMotsa: readonly Method[] = [
  member(
    "a",
    { L40: 0 },
    "1 - p/4 + 3p^2/16 + L40 p^4/24 + (4 + 4p + 3p^2) v/8 - (3 + 7p + 3p^2) v^2/4 - 2 L40 v^4/3",
    (u, v, { L40 }) => {
      const p = u.sub(1);
      const L0 = series(p, 1, -1 / 4, 3 / 16, 0, L40.div(24));
      return series(
        v,
        L0,
        series(p, 4, 4, 3).div(8),
        series(p, 3, 7, 3).div(-4),
        0,
        L40.mul(-2).div(3),
      );
    },
  ),
  member(
    "b",
    { L30: 0 },
    "1 - p/4 + 3p^2/16 + L30 p^3/6 + u v/2 - ((1 + 8 L30) p + 3) v^2/4 + (16 L30 - 9u) v^3/6",
    (u, v, { L30 }) => {
      const p = u.sub(1);
      const L0 = series(p, 1, -1 / 4, 3 / 16, L30.div(6));
      return series(
        v,
        L0,
        u.div(2),
        series(p, 3, L30.mul(8).add(1)).div(-4),
        L30.mul(16).sub(u.mul(9)).div(6),
      );
    },
  ),
  member(
    "c",
    undefined,
    "(22 u^3 v - 3 u^4 v + u (6 + 8v) - u^2 (19v + 12v^2 + 36v^3 - 11) - 1)/(16 u^2)",
    (u, v) =>
      series(u, -1, series(v, 6, 8), series(v, 11, -19, -12, -36), v.mul(22), v.mul(-3)).div(
        square(u).mul(16),
      ),
  ),
];
