import type { Method, Problem, Scalar } from "./method.js";
import { divided, HERMITE_TEXT, hermiteStep, N, NEWTON_TEXT, square } from "./pieces.js";

const source = "Saeed and Abdul-Hassan (2021)";

/** The step from Bernstein's quadrature on n + 1 nodes, where d stands for f'(t). */
function Q<T extends Scalar<T>>(p: Problem<T>, t: T, d: T = p.df(t)): T {
  const { beta, n } = p.parameters;
  const spacing = beta.mul(p.f(t)).div(d).div(n);
  const count = Math.round(2 ** p.arithmetic.magnitude(n));
  let sum = p.df(t);
  for (let k = 1; k <= count; k++) sum = sum.add(p.df(t.sub(spacing.mul(k))));
  return t.sub(n.add(1).mul(p.f(t)).div(sum));
}

/** The same step, with Taylor's series for the nodes. d1 and d2 stand for f'(t) and f''(t). */
function T<S extends Scalar<S>>(p: Problem<S>, t: S, d1: S = p.df(t), d2: S = p.d2f(t)): S {
  const { beta } = p.parameters;
  return t.sub(
    p
      .f(t)
      .mul(d1)
      .div(square(d1).sub(beta.div(2).mul(p.f(t)).mul(d2))),
  );
}

const rules = [
  {
    name: "quad",
    rule: Q,
    symbol: "Q",
    parameters: { beta: 1, n: 1 },
    text: "Q(t,d) = t - (n+1) f(t) / sum_{k=0..n} f'(t - beta (k/n) f(t)/d)",
    derivatives: "f'(t)",
  },
  {
    name: "taylor",
    rule: T,
    symbol: "T",
    parameters: { beta: 1 } as Record<string, number>,
    text: "T(t,d1,d2) = t - f(t) d1/(d1^2 - (beta/2) f(t) d2)",
    derivatives: "f'(t),f''(t)",
  },
];
const [quadrature, taylor] = rules;

/** Algorithms 2.1 to 2.6: each rule alone, after Newton's step, and between two of them. */
const buildingBlocks = rules.flatMap(
  ({ name, rule, symbol, parameters, text, derivatives }): Method[] => {
    const block = (id: string, order: number, lines: string[], step: Method["step"]): Method => ({
      id: `saeed-${id}`,
      order,
      source,
      parameters,
      formula: [text, ...lines].join("\n"),
      note: `Order ${(2 * order) / 3} unless beta = 1.`,
      step,
    });
    const [applied, first] = [`${symbol}(t,${derivatives})`, "t = x - f(x)/f'(x)"];
    return [
      block(name, 3, ["t = x", `x+ = ${applied}`], (x, p) => rule(p, x)),
      block(`newton-${name}`, 6, [first, `x+ = ${applied}`], (x, p) => rule(p, N(p, x))),
      block(`newton-${name}-newton`, 12, [first, `z = ${applied}`, "x+ = z - f(z)/f'(z)"], (x, p) =>
        N(p, rule(p, N(p, x))),
      ),
    ];
  },
);

/** Algorithms 3.7 and 3.8: Hermite's H1 and H2 stand in for the derivatives at y. */
function withoutNewDerivatives(
  order: number,
  { rule, parameters, text }: (typeof rules)[number],
  z: string,
): Method {
  return {
    id: `saeed-${order}`,
    order,
    claimedOrder: order,
    source,
    parameters,
    formula: [
      text,
      NEWTON_TEXT,
      "H1 = 2 f[x,y] - f'(x),  H2 = 2 (f[x,y] - H1)/(x-y)",
      `z = ${z}`,
      HERMITE_TEXT,
      "x+ = z - f(z)/H3",
    ].join("\n"),
    step: (x, p) => {
      const y = N(p, x);
      const H1 = divided(p, x, y).mul(2).sub(p.df(x));
      const H2 = divided(p, x, y).sub(H1).mul(2).div(x.sub(y));
      return hermiteStep(p, x, y, rule(p, y, H1, H2));
    },
  };
}

export const saeed: readonly Method[] = [
  { ...withoutNewDerivatives(10, quadrature, "Q(y,H1)"), note: "Order 8 unless beta = 1." },
  withoutNewDerivatives(8, taylor, "T(y,H1,H2)"),
  ...buildingBlocks,
];
