import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { equilibria, scan } from "../../src/models/index.js";
import { Precise } from "./digits.js";
import { add, mul, nonnegativeRoots, pow } from "./sturm.js";

const whole = (min: number, max: number) => fc.integer({ min, max });
const X = [0n, 1n];
const big = (p: Record<string, number>) =>
  Object.fromEntries(Object.entries(p).map(([name, value]) => [name, BigInt(value)]));
const hill = (x, K, n) => x.pow(n).div(x.pow(n).add(new Precise(K).pow(n)));
const sum = (terms) => terms.reduce((total, term) => total.add(term), new Precise(0));

/** Each model again, by other means: the terms of its equations, and the number of its states. */
const oracles = [
  {
    model: "pk-hill",
    draw: { K: whole(-4, 1), Vmax: whole(1, 40), Km: whole(1, 6), n: whole(1, 7) },
    terms: (p, { C }) => [[C.mul(p.K), hill(C, p.Km, p.n).mul(p.Vmax)]],
    count: (p, { K, Vmax, Km, n }) =>
      nonnegativeRoots(add(mul([0n, K], add([Km ** n], pow(X, p.n))), mul([Vmax], pow(X, p.n)))),
  },
  {
    model: "custom",
    rate: "s/10 + V*x^(m/2)/(K^(m/2) + x^(m/2)) - k*x",
    draw: { s: whole(0, 5), V: whole(1, 30), K: whole(1, 7), k: whole(1, 3), m: whole(1, 9) },
    terms: (p, { x }) => [[new Precise(p.s).div(10), hill(x, p.K, p.m / 2).mul(p.V), x.mul(-p.k)]],
    count: (p, { s, V, K, k }) =>
      nonnegativeRoots(
        add(mul([s, 0n, -10n * k * K], add([1n], pow(X, p.m))), mul([10n * V], pow(X, p.m))),
      ),
  },
  {
    model: "toggle-switch",
    draw: { alpha1: whole(1, 12), alpha2: whole(1, 12), beta: whole(1, 4), gamma: whole(1, 4) },
    terms: (p, { u, v }) => [
      [v.pow(p.beta).add(1).pow(-1).mul(p.alpha1), u.neg()],
      [u.pow(p.gamma).add(1).pow(-1).mul(p.alpha2), v.neg()],
    ],
    count: (p, { alpha1, alpha2, gamma }) =>
      nonnegativeRoots(
        add(mul([-alpha2, 1n], pow(add([1n], pow(X, p.beta)), p.gamma)), [0n, alpha1 ** gamma]),
      ),
  },
  {
    model: "tumour-immune",
    fixed: { beta: "0.01", mu: "0.1" },
    draw: {
      sigma: whole(1, 9),
      rho: whole(1, 20),
      eta: whole(1, 9),
      delta: whole(1, 4),
      alpha: whole(1, 9),
    },
    terms: (p, { x, y }) => [
      [
        new Precise(p.sigma),
        x.mul(y).mul(p.rho).div(y.add(p.eta)),
        x.mul(y).div(-10),
        x.mul(-p.delta),
      ],
      [y.mul(p.alpha), y.mul(y).mul(p.alpha).div(-100), x.mul(y).neg()],
    ],
    // Besides y = 0, a state has x > 0, and so y = 100 - 100 x / alpha = 100 w / (1 + w) for a w >= 0.
    count: (_, { sigma, rho, eta, delta, alpha }) => {
      const [one, shifted] = [
        [1n, 1n],
        [eta, eta + 100n],
      ];
      const D = add(mul([delta, delta + 10n], shifted), mul([0n, -100n * rho], one));
      return nonnegativeRoots(mul(X, add(mul([alpha], D), mul([-sigma], shifted, one, one))));
    },
  },
  {
    model: "fitzhugh-nagumo",
    fixed: { eps: "0.08" },
    draw: { a: whole(-3, 3), b: whole(0, 9), I: whole(-2, 2) },
    terms: (p, { v, w }) => [
      [v, v.pow(3).div(-3), w.neg(), new Precise(p.I)],
      [v, new Precise(p.a), w.mul(-p.b)].map((term) => term.mul("0.08")),
    ],
    count: (_, { a, b, I }) =>
      sum([1n, -1n].map((s) => nonnegativeRoots([3n * s * (a - b * I), 3n - 3n * b, 0n, b])))
        .sub(a === b * I ? 1 : 0)
        .toNumber(),
  },
];

/** From a Jacobian by differences; nothing if an eigenvalue is too near the axis to tell. */
function stabilityByEigenvalues(rates, state) {
  const step = new Precise("1e-20");
  const columns = Object.keys(state).map((name) =>
    rates({ ...state, [name]: state[name].add(step) }).map((rate) => rate.div(step).toNumber()),
  );
  const parts = new EigenvalueDecomposition(new Matrix(columns)).realEigenvalues;
  if (parts.some((part) => Math.abs(part) < 1e-5)) return undefined;
  return parts.every((x) => x < 0) ? "stable" : parts.every((x) => x > 0) ? "unstable" : "saddle";
}

test.each(oracles)(
  "$model: each state solves the equations, and Sturm counts as many",
  (oracle) => {
    const counts = new Set();
    const property = fc.property(fc.record(oracle.draw), (drawn: Record<string, number>) => {
      const parameters = { ...oracle.fixed, ...drawn };
      const found = equilibria(oracle.model, {
        rate: oracle.rate,
        parameters,
        digits: 40,
      }).equilibria;
      expect(found.length).toBe(oracle.count(drawn, big(drawn)));
      counts.add(found.length);
      for (const { state: texts, stability } of found) {
        const state = Object.fromEntries(
          Object.entries(texts).map(([k, x]) => [k, new Precise(x)]),
        );
        for (const terms of oracle.terms(drawn, state))
          expect(
            sum(terms)
              .abs()
              .lte(sum(terms.map((term) => term.abs())).mul("1e-38")),
          ).toBe(true);
        const expected = stabilityByEigenvalues((at) => oracle.terms(drawn, at).map(sum), state);
        if (expected) expect(stability).toBe(expected);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
    expect(counts.size).toBeGreaterThan(1);
  },
);

test("the fold of pk-hill is where the closed form puts it", async () => {
  const property = fc.asyncProperty(
    whole(1, 9),
    whole(1, 9),
    whole(3, 14),
    async (k, Km, twice) => {
      const n = new Precise(twice).div(2);
      const fold = n.mul(k * Km).div(n.sub(1).pow(n.sub(1).div(n)));
      const axis = { parameter: "Vmax", from: 1, to: 500, steps: 2 };
      const { folds } = await scan("pk-hill", axis, { parameters: { K: -k, Km, n }, digits: 40 });
      expect(folds.map(({ value }) => fold.sub(value).div(fold).abs().lte("1e-40"))).toEqual([
        true,
      ]);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 15 });
});
