import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { statesInBoxes } from "../../src/models/boxes/states.js";
import { instanceOf } from "../../src/models/equations.js";
import { equilibria, readSbml, scan, steadyStates } from "../../src/models/index.js";
import { parsedOf, problemFor } from "../../src/models/problem.js";
import { brief, modelOf } from "./brief.js";
import { expectDigits, Precise } from "./digits.js";

const whole = (min: number, max: number) => fc.integer({ min, max });
const SWITCH = readSbml(readFileSync("examples/switch.xml"));

test("lists just the planted states of a generated network, in any order of its species", () => {
  // X has Schlögl's kinetics with three planted roots. It binds to receptors and makes a chain of
  // products, and neither moves its states or changes their stability.
  const draw = fc.record({
    roots: fc.uniqueArray(whole(0, 12), { minLength: 3, maxLength: 3 }),
    receptors: fc.array(fc.tuple(whole(1, 9), whole(1, 9)), { minLength: 1, maxLength: 5 }),
    decays: fc.array(whole(1, 5), { maxLength: 8 }),
  });
  const property = fc.property(draw, ({ roots, receptors, decays }) => {
    const [a, b, c] = roots.toSorted((p, q) => p - q);
    const reactions = [
      { equation: "2 X -> 3 X", rate: `${a + b + c} X^2 - X^3` },
      { equation: "-> X", rate: `${a * b * c} - ${a * b + a * c + b * c} X` },
      ...receptors.map(([K], k) => ({
        equation: `X + R${k} <-> C${k}`,
        rate: `X R${k} - ${K} C${k}`,
      })),
      ...decays.flatMap((d, k) => [
        { equation: `0 -> P${k}`, rate: k === 0 ? "X" : `P${k - 1}` },
        { equation: `P${k} ->`, rate: `${d} P${k}` },
      ]),
    ];
    const species = [
      ["X", { initial: 1 }],
      ...receptors.flatMap(([, total], k) => [
        [`R${k}`, { initial: total }],
        [`C${k}`, { initial: 0 }],
      ]),
      ...decays.map((_, k) => [`P${k}`, { initial: 0 }]),
    ];
    const [found, reversed] = [species, species.toReversed()].map((entries) =>
      equilibria({
        name: "planted",
        variables: Object.fromEntries(entries),
        reactions,
        principal: "X",
      }),
    );
    expect(found.equilibria.map(({ state, stability }) => `${state.X} ${stability}`)).toEqual([
      `${a} stable`,
      `${b} saddle`,
      `${c} stable`,
    ]);
    for (const { state } of found.equilibria) {
      const x = new Precise(state.X);
      receptors.forEach(([K, total], k) =>
        expectDigits(state[`C${k}`], x.mul(total).div(x.add(K)), 15),
      );
      decays.forEach((_, k) =>
        expectDigits(state[`P${k}`], x.div(decays.slice(0, k + 1).reduce((p, d) => p * d)), 15),
      );
    }
    expect(found.conserved.map(({ law, total }) => `${law} ${total}`)).toEqual(
      receptors.map(([, total], k) => `C${k} + R${k} ${total}`),
    );
    expect({ ...reversed, variables: found.variables }).toEqual(found);
  });
  fc.assert(property, { seed: 19, numRuns: 8 });
});

test("finds the planted state of a random network, and algebra and boxes agree on the rest", () => {
  const names = ["A", "B", "C", "D"];
  const name = fc.constantFrom(...names);
  const draw = fc.record({
    planted: fc.array(whole(1, 5), { minLength: 4, maxLength: 4 }),
    steps: fc.array(fc.tuple(name, name, name, whole(1, 4)), { minLength: 3, maxLength: 6 }),
  });
  const property = fc.property(draw, ({ planted, steps }) => {
    const at = Object.fromEntries(names.map((x, k) => [x, planted[k]]));
    const gain = Object.fromEntries(names.map((x) => [x, 0]));
    const reactions = steps.map(([x, y, z, k]) => {
      for (const [species, count] of [
        [x, -1],
        [y, -1],
        [z, 2],
      ] as const)
        gain[species] += count * k * at[x] * at[y];
      return { equation: `${x} + ${y} -> 2 ${z}`, rate: `${k} ${x} ${y}` };
    });
    for (const x of names) {
      const inflow = 1 + Math.max(0, -gain[x]);
      reactions.push({
        equation: `-> ${x}`,
        rate: `${inflow} - ${inflow + gain[x]}/${at[x]} ${x}`,
      });
    }
    const model = {
      name: "random",
      variables: Object.fromEntries(names.map((x) => [x, { initial: 0 }])),
      reactions,
    };
    const found = brief(equilibria(model));
    expect(found).toContainEqual(expect.stringMatching(`^${planted} `));
    const problem = problemFor(model, {});
    const { states, reason } = driveSync(statesInBoxes(instanceOf(parsedOf(problem), []), problem));
    expect([brief({ equilibria: states }), reason]).toEqual([found, undefined]);
  });
  fc.assert(property, { seed: 19, numRuns: 8 });
});

test.each([
  [
    "that no stoichiometry shows",
    { a: "6 - a b", b: "12 - 2 a b" },
    { a: 2, b: 0 },
    ["2 a - b = 4"],
    ["3,2 1 stable"],
  ],
  [
    "across denominators",
    { a: "a/(1 + a) - b", b: "1/(1 + a) - 1 + b" },
    { a: 1.5, b: 0 },
    ["a + b = 1.5"],
    ["1,0.5 1 unstable"],
  ],
  [
    "with a negative sign",
    { a: "4 - a b", b: "4 - a b" },
    { a: 3, b: 0 },
    ["a - b = 3"],
    ["4,1 1 stable"],
  ],
  [
    "once a constant is put in",
    { e: "0", s: "-e s", p: "s - p" },
    { e: 0, s: 2, p: 0 },
    ["e = 0", "s = 2"],
    ["0,2,2 1 stable"],
  ],
  [
    "through exp",
    { a: "exp(b) - exp(a)", b: "exp(a) - exp(b)" },
    { a: 3, b: 1 },
    ["a + b = 4"],
    ["2,2 1 stable"],
  ],
])("finds a law %s", (_, rates, initial, laws, states) => {
  const more = Object.fromEntries(
    Object.entries(initial).map(([x, value]) => [x, { initial: value }]),
  );
  const found = equilibria(modelOf(rates, more));
  expect([found.conserved.map(({ law, total }) => `${law} = ${total}`), brief(found)]).toEqual([
    laws,
    states,
  ]);
});

test.each([
  [{ x: "2 - x^2", y: "2z - y/(1 + y) - y", z: "4 y z + y^2" }, "1.41421356237,0,0 2 degenerate"],
  [{ x: "-x^2 - y^3", y: "-y^2", z: "x - z" }, "0,0,0 4 degenerate"],
])("counts the states that coincide where signs alone force zeros, in %j", (rates, state) => {
  expect(brief(equilibria(modelOf(rates)))).toEqual([state]);
});

test("names the law that needs initial values", () => {
  expect(() => equilibria(modelOf({ a: "b - a", b: "a - b" }))).toThrow(/a \+ b never changes/);
});

test.each([
  [
    "a line below the range",
    { x: "(1 - x)(x + y + 1)", y: "(2 - y)(x + y + 1)" },
    {},
    ["1,2 1 stable"],
  ],
  [
    "a circle beside it",
    { x: "(1 - x)((x + 3)^2 + y^2 - 4)", y: "(2 - y)((x + 3)^2 + y^2 - 4)" },
    {},
    ["1,2 1 stable"],
  ],
  [
    "a line outside --within",
    { x: "(1 - x)(9 - y)", y: "(2 - y)(9 - y)" },
    { within: { y: [0, 5] } },
    ["1,2 1 stable"],
  ],
  [
    "a complex curve with one real point",
    { x: "(3 - x)((x - 1)^2 + (y - 1)^2)", y: "(2 - y)((x - 1)^2 + (y - 1)^2)" },
    {},
    ["1,1 null degenerate", "3,2 1 stable"],
  ],
  [
    "a plane below the range",
    { x: "(1 - x)(1 + z)", y: "(2 - y)(1 + z)", z: "(3 - z)(1 + z)" },
    {},
    ["1,2,3 1 stable"],
  ],
])("is not stopped by %s", (_, rates, options, states) => {
  const found = equilibria(modelOf(rates), options);
  expect([found.status, brief(found)]).toEqual(["certified", states]);
});

test.each(["1 - x - y", "1 - x^2 - y^2", "x - 1 + 9 y^3"])(
  "finds the continuum %s = 0 between edges that are out of range",
  (curve) => {
    const range = { range: "positive" };
    const model = modelOf({ x: curve, y: curve }, { x: range, y: range });
    expect(() => equilibria(model)).toThrow(/whole continuum/);
  },
);

test("reports a continuum inside the range, with the isolated states", () => {
  const circle = "((x - 5)^2 + (y - 5)^2 - 1/100)";
  const found = equilibria(modelOf({ x: `(1 - x)${circle}`, y: `(2 - y)${circle}` }));
  expect([found.status, brief(found)]).toEqual(["partial", ["1,2 1 stable"]]);
  const [{ through }] = found.continua;
  expect(Math.hypot(through.x - 5, through.y - 5)).toBeCloseTo(0.1, 12);
  const axis = equilibria(modelOf({ x: "y(1 - x)", y: "y(2 - y)", z: "y - z" }));
  expect([brief(axis), axis.continua]).toMatchObject([
    ["1,2,2 1 stable"],
    [{ through: { y: "0", z: "0" } }],
  ]);
});

test("proves the stability of a ring of twenty species either side of the secant condition", () => {
  // The eigenvalues are -1 + g^(1/20) exp(iπ(2k + 1)/20), so the ring is stable for g < sec(π/20)^20 = 1.28115….
  const ring = (g: string) => {
    const rates = Array.from({ length: 20 }, (_, k) => [
      `x${k}`,
      k === 0 ? `1 - ${g} x19 - x0` : `x${k - 1} - x${k}`,
    ]);
    return equilibria(modelOf(Object.fromEntries(rates))).equilibria[0].stability;
  };
  const edge = Precise.acos(-1).div(20).cos().pow(-20);
  expect([edge.sub("1e-25"), edge.add("1e-25")].map((g) => ring(g.toFixed(30)))).toEqual([
    "stable",
    "saddle",
  ]);
});

test("finds both folds of the two-site switch over its kinase's total", async () => {
  // With u = K/P, every species is a multiple of S0, and the kinase's total is a function of u.
  const totalAt = (u: number) => {
    const [s1, s2] = [u / 10, u * u];
    const [onKinase, onPhosphatase] = [1 / 1.1 + s1 / 11, s2 / 1.1 + s1 / 11];
    let [low, high] = [0, 20];
    for (let k = 0; k < 80; k++) {
      const s = (low + high) / 2;
      const total =
        s * (1 + s1 + s2) + (s * (u * onKinase + onPhosphatase)) / (1 + s * onPhosphatase);
      [low, high] = total < 20 ? [s, high] : [low, s];
    }
    return (u * (1 + low * onKinase)) / (1 + low * onPhosphatase);
  };
  const extreme = (low: number, high: number, sign: number) => {
    for (let k = 0; k < 80; k++) {
      const [p, q] = [low + (high - low) / 3, high - (high - low) / 3];
      [low, high] = sign * totalAt(p) < sign * totalAt(q) ? [p, high] : [low, q];
    }
    return totalAt(low);
  };
  const { folds, points } = await scan(SWITCH, { parameter: "K", from: 0.2, to: 3, steps: 2 });
  expect(folds).toHaveLength(2);
  expect(Number(folds[0].value)).toBeCloseTo(extreme(1, 100, -1), 11);
  expect(Number(folds[1].value)).toBeCloseTo(extreme(0.01, 1, 1), 11);
  expect(points.map(({ conserved }) => conserved[0].total)).toEqual(["0.2", "3"]);
});

test("is partial when it is stopped, and reports its progress", async () => {
  const controller = new AbortController();
  const found = await steadyStates(SWITCH, {
    signal: controller.signal,
    onProgress: () => controller.abort("enough"),
  });
  expect(found).toMatchObject({
    status: "partial",
    reason: "enough",
    equilibria: [],
    conserved: [{}, {}, {}],
  });
  expect(equilibria(SWITCH, { timeout: 1e-9 }).reason).toMatch(/time limit/);
});

test.each([
  [{ equation: "A B", rate: "1" }, /reaction 1.*one arrow/],
  [{ equation: "A -> Z", rate: "1" }, /"Z" is neither/],
  [{ equation: "A ->", rate: "1) + (2" }, /reaction 1/],
  [{ equation: "A ->" }, /rate of reaction 1 must be a string/],
])("refuses the reaction %j", (reaction, message) => {
  expect(() => equilibria({ name: "m", variables: { A: {} }, reactions: [reaction] })).toThrow(
    message,
  );
});
