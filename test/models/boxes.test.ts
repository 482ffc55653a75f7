import { expect, test } from "vitest";
import { equilibria } from "../../src/models/index.js";
import { brief, modelOf } from "./brief.js";
import { expectDigits, Precise } from "./digits.js";

const hill = (x: string) => `${x}^2.3712345/(3^2.3712345 + ${x}^2.3712345)`;

test("gives all the digits of a state of a rate that is not rational", () => {
  const found = equilibria("custom", { rate: "2 - exp(x)", digits: 60 });
  expect(found).toMatchObject({ status: "certified", searched: { x: ["0", null] } });
  expectDigits(found.equilibria[0].state.x, Precise.ln(2), 60);
});

test("proves a state at 0 under a long Hill exponent, and that no other lies far out", () => {
  const found = equilibria(modelOf({ x: `6 ${hill("y")} - x`, y: `6 ${hill("x")} - y` }), {
    digits: 30,
  });
  const [zero, middle, top] = found.equilibria;
  expect([found.status, found.equilibria.length, zero, middle]).toEqual([
    "certified",
    3,
    { state: { x: "0", y: "0" }, multiplicity: 1, stability: "stable" },
    { state: { x: "3", y: "3" }, multiplicity: 1, stability: "saddle" },
  ]);
  const x = new Precise(top.state.x);
  expectDigits(top.state.y, new Precise(6).div(new Precise(3).div(x).pow("2.3712345").add(1)), 29);
});

test("finds the states on each face", () => {
  const found = equilibria(modelOf({ x: "x exp(1 - x - y) - x", y: "y(2x - 1)" }));
  expect([found.status, brief(found)]).toEqual([
    "certified",
    ["0,0 1 saddle", "0.5,0.5 1 stable", "1,0 1 saddle"],
  ]);
});

test.each([
  [{ x: "x (1 - sqrt(x - 1))" }, ["2 1 stable"]],
  [{ x: "x ln(x - 1)" }, ["2 1 unstable"]],
  [{ x: "-x ln(x)" }, ["1 1 stable"]],
  [{ x: "-x (1 + sqrt(x - 1)^2)" }, []],
  [{ x: "1/3 - x", y: "-y (1 + sqrt(x - 1))" }, []],
  [{ x: "1/3 - x", y: "-y exp(x)/(x - 1/3)^2" }, []],
  [{ x: "1/3 - x", y: "-y (1 + abs(x - 1/3))" }, ["0.333333333333,0 1 stable"]],
  [{ x: "1/3 - x", y: "-y (1 + acos(3 x))" }, ["0.333333333333,0 1 degenerate"]],
])("lists a state at 0 just if the other factors of %j have real values there", (rates, states) => {
  const found = equilibria(modelOf(rates), { within: { x: [0, 100] } });
  expect([found.status, brief(found)]).toEqual(["certified", states]);
});

test.each(["2 abs(x) - x", "3 max(x, 0) - 2 x"])(
  "does not judge the kink of %s by the mean of its slopes",
  (rate) => {
    const found = equilibria("custom", { rate, within: { x: [0, 1] } });
    expect([found.status, brief(found)]).toEqual(["partial", ["0 1 null"]]);
  },
);

test("is certified in the user's range, and otherwise says where it is complete", () => {
  const rate = "sqrt(1 + x) - x";
  const open = equilibria("custom", { rate });
  expect([open.status, brief(open), open.searched.x[0]]).toEqual([
    "partial",
    ["1.61803398875 1 stable"],
    "0",
  ]);
  expect(Number(open.searched.x[1])).toBeGreaterThan(1e100);
  expect(equilibria("custom", { rate, within: { x: [0, 10] } }).status).toBe("certified");
  const waves = equilibria("custom", { rate: "sin(x)", within: { x: [-4, 4] } });
  expect(brief(waves)).toEqual([
    "-3.14159265359 1 stable",
    "0 1 unstable",
    "3.14159265359 1 stable",
  ]);
});

test("looks below 0 if either end of the range lies there", () => {
  const statesIn = (x) => brief(equilibria("custom", { rate: "x^2 - 4", within: { x } }));
  expect(statesIn([null, -1])).toEqual(["-2 1 stable"]);
  expect(statesIn([-Infinity, 5])).toEqual(["-2 1 stable", "2 1 unstable"]);
  expect(statesIn([null, 5])).toEqual(["2 1 unstable"]);
});

test("does not certify a list that lacks a double state", () => {
  const found = equilibria("custom", { rate: "(exp(x) - 2)^2 (3 - x)", within: { x: [0, 5] } });
  expect([found.status, brief(found)]).toEqual(["partial", ["3 1 stable"]]);
  expect(Number(found.searched.x[0])).toBeGreaterThan(Math.LN2);
});

test("evaluates an output that is not rational at an exact state", () => {
  const model = {
    ...modelOf({ x: "2 - x^2" }),
    outputs: { y: { value: "exp(x)" }, z: { value: "log(1 - x)" } },
  };
  const [{ state }] = equilibria(model, { digits: 40 }).equilibria;
  expectDigits(state.y, Precise.sqrt(2).exp(), 40);
  expect(state.z).toBe("NaN");
});
