import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { equilibria, modelNamed } from "../../src/models/index.js";
import { expectDigits, Precise } from "./digits.js";

function modelOf(rates: Record<string, string>, range = "nonnegative") {
  const entries = Object.entries(rates).map(([name, rate]) => [name, { rate, range }]);
  return { name: "mine", variables: Object.fromEntries(entries) };
}

const brief = (result) =>
  result.equilibria.map((e) => `${Object.values(e.state)} ${e.multiplicity} ${e.stability}`);
const custom = (rate: string, options = {}) => equilibria("custom", { rate, ...options });

test("decides signs and tells states apart far below any tolerance", () => {
  expect(brief(custom("(x + 1e-400)(1e-400 - x)"))).toEqual(["1e-400 1 stable"]);
  expect(brief(custom("(x - 1)(x - 1 - 1e-40)"))).toEqual([
    "1 1 stable",
    `1.${"0".repeat(39)}1 1 unstable`,
  ]);
});

test("proves that a recovered variable is 0 at an irrational root, and that one beside it is not", () => {
  const at = (offset: string) =>
    equilibria(modelOf({ x: "2 - x^2", y: `x^4 - 4 + ${offset} - y` }));
  expect(brief(at("0"))).toEqual(["1.414213562373095,0 1 stable"]);
  expect(brief(at("1e-80"))).toEqual(["1.414213562373095,1e-80 1 stable"]);
  expect(at("-1e-80")).toMatchObject({ equilibria: [], setAside: { negative: 2 } });
});

test("gives recovered variables and pH all the digits asked for", () => {
  const [{ state }] = equilibria("toggle-switch", { digits: 120 }).equilibria;
  expectDigits(state.u, Precise.sqrt(24).add(5), 120);
  const parameters = { SID: "1e-30", Kw: 1, PCO2: 0, buffers: [] };
  const h = Precise.sqrt(new Precise("1e-60").add(4)).sub("1e-30").div(2);
  const { pH } = equilibria("acid-base", { parameters, digits: 60 }).equilibria[0].state;
  expectDigits(pH, h.log(10).neg(), 60);
});

test("counts and lists the roots that it sets aside", () => {
  const { setAside, others, degree } = custom("(x^2 + 1)(x + 2)(3 - x)(x - 1)/(x - 1)", {
    all: true,
  });
  expect({ degree, ...setAside }).toEqual({ degree: 4, complex: 2, negative: 1, pole: 1 });
  expect(others.map(({ reason, re, im }) => `${reason} ${re} ${im}`).sort()).toEqual([
    "complex 0 -1",
    "complex 0 1",
    "negative -2 0",
    "pole 1 0",
  ]);
});

test("keeps the states at which the usual elimination divides by zero", () => {
  // With sigma = 0, x (y - 1)(4 - y) = 0 and y (1 - y/5 - x) = 0.
  const parameters = { sigma: 0, rho: 9, eta: 2, mu: 1, delta: 2, alpha: 1, beta: 0.2 };
  const { equilibria: found } = equilibria("tumour-immune", { parameters });
  expect(found.map(({ state }) => `${state.x},${state.y}`)).toEqual([
    "0,0",
    "0.8,1",
    "0.2,4",
    "0,5",
  ]);
});

test.each([
  [
    { x: "x(3 - x - 2y)", y: "y(3 - y - 2x)" },
    ["0,0 1 unstable", "0,3 1 stable", "1,1 1 saddle", "3,0 1 stable"],
  ],
  [{ x: "x(1 - y)", y: "y(x - 1)" }, ["0,0 1 saddle", "1,1 1 degenerate"]],
  [{ x: "x^2", y: "y^2" }, ["0,0 4 degenerate"]],
  [{ x: "x - 1", y: "1 - y" }, ["1,1 1 saddle"]],
  [
    { x: "x(1 - x - y)", y: "y(4x - 1 - z)", z: "z(4y - 1)" },
    ["0,0,0 1 saddle", "0.25,0.75,0 1 saddle", "0.75,0.25,2 1 stable", "1,0,0 1 saddle"],
  ],
  [{ x: "-y", y: "x", z: "-z" }, ["0,0,0 1 degenerate"]],
])("solves a user's model %j", (rates, expected) => {
  expect(brief(equilibria(modelOf(rates)))).toEqual(expected);
});

test("finds the Hopf point of Lorenz's equations to be exactly 470/19", () => {
  const at = (r: string) =>
    equilibria(modelOf({ x: "10(y - x)", y: `x(${r} - z) - y`, z: "x y - 8z/3" }, "real"))
      .equilibria[2].stability;
  expect(["470/19 - 1e-50", "470/19", "470/19 + 1e-50"].map(at)).toEqual([
    "stable",
    "degenerate",
    "saddle",
  ]);
});

test.each([2.5, 2.2])("solves two Hill terms whose constants are irrational at n = %s", (n) => {
  const rate = "x^n/(3^n + x^n) + x^n/(5^n + x^n) - x/6";
  const found = custom(rate, { parameters: { n }, digits: 30 }).equilibria;
  expect(found.map((e) => `${e.multiplicity} ${e.stability}`)).toEqual([
    "1 stable",
    "1 unstable",
    "1 stable",
  ]);
  for (const x of found.slice(1).map(({ state }) => new Precise(state.x))) {
    const [a, b] = [3, 5].map((K) => new Precise(K).div(x).pow(n).add(1).pow(-1));
    expectDigits(a.add(b).toString(), x.div(6), 29);
  }
});

test("takes a built-in model as the start of one's own", () => {
  const model = modelNamed("pk-hill");
  model.variables.C.rate = "Vmax - C";
  expect(brief(equilibria(model))).toEqual(["3 1 stable"]);
  expect(brief(equilibria("pk-hill"))).toEqual(["0 1 unstable"]);
});

test.each([
  ["pk-hill", { parameters: { vmax: 1 } }, /no parameter "vmax"; did you mean "Vmax"/],
  ["pk-hil", {}, /did you mean "pk-hill"/],
  ["pk-hill", { parameters: { Km: -1 } }, /Km .* must be above 0, not -1/],
  ["pk-hill", { parameters: { Km: [1] } }, /Km: expected a number/],
  ["pk-hill", { parameters: { K: 0, Vmax: 0 } }, /continuum/],
  ["competitive-binding", { parameters: { L: [1] } }, /L lists 1 values and K lists 2/],
  ["custom", {}, /needs a rate/],
  ["custom", { rate: "s - k x", parameters: { s: 1 } }, /no value for k/],
  ["custom", { rate: "constructor - x" }, /no value for constructor/],
  ["custom", { rate: "1/(x - x)" }, /divides by zero/],
  [modelOf({ S: "-S I", I: "S I - I" }), {}, /continuum/],
  [modelOf({ x: "y - x" }), {}, /"y" is neither a variable nor a parameter/],
  [{ name: "mine", variables: { x: { rat: "x" } } }, {}, /did you mean "rate"/],
])("says what is wrong with %j and %j", (model, options, message) => {
  expect(() => equilibria(model, options)).toThrow(InputError);
  expect(() => equilibria(model, options)).toThrow(message);
});
