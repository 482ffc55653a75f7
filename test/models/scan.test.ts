import { DOMParser } from "linkedom";
import { expect, onTestFinished, test } from "vitest";
import { scan } from "../../dist/models.js";
import { scanPlot } from "../../dist/plot.js";
import { queueExecutor } from "../../dist/queue.js";
import { threads } from "../../dist/workers.js";
import { startCluster } from "../support/cluster.js";
import { expectDigits, Precise } from "./digits.js";

const over = (parameter, from, to, steps, scale?) => ({ parameter, from, to, steps, scale });
const values = (meetings) => meetings.map(({ value }) => value);

test("steps exactly, in either direction, and by ratios", async () => {
  const grid = async (axis) =>
    (await scan("pk-hill", axis)).points.map(({ parameters }) => parameters.Vmax);
  expect(await grid(over("Vmax", 0.4, 0.1, 4))).toEqual(["0.4", "0.3", "0.2", "0.1"]);
  expect(await grid(over("Vmax", 0.01, 10, 4, "log"))).toEqual(["0.01", "0.1", "1", "10"]);
});

test("reports a fold on the grid, or at its end, once", async () => {
  for (const axis of [
    over("Vmax", 0.4, 0.8, 5),
    over("Vmax", 0.6, 0.8, 3),
    over("Vmax", 0.6, 0.1, 3),
  ]) {
    const found = await scan("pk-hill", axis, { parameters: { K: -0.2, n: 2 } });
    expect(found).toMatchObject({ folds: [{ value: "0.6", state: { C: "1.5" } }], changes: [] });
  }
});

test.each([
  ["p x - x^3", [], ["0"]],
  ["p x - x^1.5", [], ["0"]],
  ["p - (x - 1)^2 (x - 3)^2", ["0", "0", "1"], []],
  ["p - (x + 1)^2", [], []],
  ["p x^2 + x - 1", ["-0.25"], []],
])("tells the folds of %s from its crossings", async (rate, folds, crossings) => {
  const found = await scan("custom", over("p", -2, 2, 2), { rate });
  expect([values(found.folds), values(found.crossings)]).toEqual([folds, crossings]);
});

test("locates a fold in a parameter that stands under a fractional power", async () => {
  const { folds } = await scan("pk-hill", over("Km", 1, 20, 2), {
    parameters: { K: -0.2, n: 2.5 },
  });
  expect(folds).toHaveLength(1);
  expectDigits(folds[0].value, new Precise(1.5).pow(0.6).mul(6), 15);
});

test("brackets the Hopf points of FitzHugh and Nagumo, even in the grid step of a fold", async () => {
  const { changes, folds } = await scan("fitzhugh-nagumo", over("I", 0, 2, 21));
  expect(folds).toEqual([]);
  expect(changes).toMatchObject([
    { kind: "hopf", between: ["0.3", "0.4"], before: ["stable"], after: ["unstable"] },
    { kind: "hopf", between: ["1.4", "1.5"], before: ["unstable"], after: ["stable"] },
  ]);
  const coarse = await scan("fitzhugh-nagumo", over("I", 0, 0.3, 2), { parameters: { b: 2 } });
  expect(coarse.changes).toMatchObject([{ kind: "hopf", between: [coarse.folds[0].value, "0.3"] }]);
});

test("locates the Hopf points of FitzHugh and Nagumo on any grid, and changes style just there", async () => {
  // The trace 1 - v^2 - eps b vanishes, on the branch I = (v + a)/b - v + v^3/3.
  const v = Precise.sqrt("0.936");
  const expected = [v.neg(), v].map((x) => x.add("0.7").div("0.8").sub(x).add(x.pow(3).div(3)));
  for (const axis of [over("I", 0, 2, 21), over("I", 2, 0, 2)]) {
    const found = await scan("fitzhugh-nagumo", axis, { digits: 30 });
    expect(found.hopf.map(({ before, after }) => `${before} ${after}`)).toEqual([
      "stable unstable",
      "unstable stable",
    ]);
    found.hopf.forEach(({ value }, k) => expectDigits(value, expected[k], 30));
    const svg = new DOMParser().parseFromString(scanPlot(found), "image/svg+xml");
    const marks = (name: string, tag: string) => [
      ...svg.querySelectorAll(`[aria-description="${name}"] ${tag}`),
    ];
    const [left, right] = marks("Hopf point", "circle").map((ring) =>
      Math.round(ring.getAttribute("cx")),
    );
    const spans = (name: string) =>
      marks(name, "path").map((path) => {
        const xs = [...path.getAttribute("d").matchAll(/[ML]([\d.]+)/g)].map(([, x]) =>
          Math.round(x),
        );
        return [xs[0], xs.at(-1)];
      });
    expect(spans("unstable")).toEqual([[left, right]]);
    expect(spans("stable")).toEqual([
      [expect.any(Number), left],
      [right, expect.any(Number)],
    ]);
  }
});

test("takes a neutral saddle for no Hopf point", async () => {
  const variables = { x: { rate: "p (x - 1) + y - 1" }, y: { rate: "x - 1" } };
  expect(
    (await scan({ name: "saddle", variables, parameters: { p: {} } }, over("p", -1, 1, 2))).hopf,
  ).toEqual([]);
});

test.each([
  [2, []],
  [3, ["1"]],
])("takes a real part -(p - 1)^%i for a Hopf point just if it changes sign", async (k, hopf) => {
  // Signs alone force z = u = 0, and that step keeps no multiplicity.
  const variables = {
    x: { rate: `-(p - 1)^${k} x - y`, range: "real" as const },
    y: { rate: "x", range: "real" as const },
    z: { rate: "z^2 + z u + u + z" },
    u: { rate: "z - 2 u + z u" },
  };
  const found = await scan({ name: "turn", variables, parameters: { p: {} } }, over("p", 0, 2, 2));
  expect(values(found.hopf)).toEqual(hopf);
});

test.each([
  ["a state that is always degenerate", "x^2 (abs(p) - 0.5 - (x - 2)^2)", 2],
  ["a far larger state", "x (abs(p) - 0.5 - (1e6 x - 2)^2) (x - 1)", 2e-6],
])("finds by bisection a fold beside %s", async (_, rate, x) => {
  const found = await scan("custom", over("p", 0.1, 1, 2), { rate });
  expect([found.folds.length, found.crossings]).toEqual([1, []]);
  expectDigits(found.folds[0].value, new Precise(0.5), 15);
  expectDigits(found.folds[0].state.x, new Precise(x), 14);
});

test("finds by bisection where four states meet and vanish", async () => {
  const variables = {
    x: { rate: "abs(p) - 0.5 - (x - 2)^2" },
    y: { rate: "abs(p) - 0.5 - (y - 3)^2" },
  };
  const { folds } = await scan(
    { name: "twins", variables, parameters: { p: {} } },
    over("p", 0.1, 1, 2),
  );
  expect(folds).toHaveLength(1);
  expectDigits(folds[0].state.x, new Precise(2), 15);
  expectDigits(folds[0].state.y, new Precise(3), 15);
});

test("finds by bisection the Hopf point of a long ring, and the fold of a rate that is not rational", async () => {
  const rates = Array.from({ length: 7 }, (_, k) => [
    `x${k}`,
    { rate: k === 0 ? "1 - g x6 - x0" : `x${k - 1} - x${k}` },
  ]);
  const ring = await scan(
    { name: "ring", variables: Object.fromEntries(rates), parameters: { g: {} } },
    over("g", 1, 5, 2),
  );
  expect(ring).toMatchObject({
    hopf: [{ before: "stable", after: "saddle" }],
    notes: [expect.stringMatching(/bisection/)],
  });
  expectDigits(ring.hopf[0].value, Precise.acos(-1).div(7).cos().pow(-7), 15);
  const { folds } = await scan("custom", over("p", 2, 4, 2), {
    rate: "p x - exp(x)",
    within: { x: [0, 9] },
  });
  expect(folds).toHaveLength(1);
  expectDigits(folds[0].value, Precise.exp(1), 15);
});

test("finds where an infection takes hold of a conserved population", async () => {
  const reactions = [
    ["S + I -> 2 I", "S I"],
    ["I -> Q", "3 I"],
    ["Q -> R", "Q"],
    ["R -> S", "R"],
  ].map(([equation, rate]) => ({ equation, rate }));
  const variables = { S: { initial: 9 }, I: { initial: 1 }, Q: { initial: 0 }, R: { initial: 0 } };
  const found = await scan({ name: "infection", variables, reactions }, over("S", 1, 4, 2));
  expect(found).toMatchObject({
    folds: [],
    crossings: [{ value: "2", state: { S: "3", I: "0" } }],
    changes: [],
  });
});

test("says that it cannot locate folds in an exponent, and brackets them", async () => {
  const found = await scan("pk-hill", over("n", 1, 2, 2), { parameters: { K: -0.2 } });
  expect(found).toMatchObject({
    note: expect.stringMatching(/exponent/),
    changes: [{ kind: "other" }],
  });
});

test("keeps the other points when one has a continuum, or when it is stopped", async () => {
  const found = await scan("custom", over("p", -1, 1, 3), { rate: "p (1 - x)" });
  expect(found.status).toBe("partial");
  expect(found.points.map(({ equilibria }) => equilibria.length)).toEqual([1, 0, 1]);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort("enough") };
  const stopped = await scan("pk-hill", over("Vmax", 1, 2, 1000), options);
  expect(stopped).toMatchObject({ status: "partial", reason: "enough", points: [{}] });
});

test("gives the same output serially, on threads and over the queue", async () => {
  const { url, startWorker } = await startCluster();
  await startWorker();
  const model = {
    name: "mine",
    variables: { x: { rate: "a - b x + x^2 - x^3" } },
    parameters: { a: {}, b: {} },
  };
  const axes = [over("a", 0, 0.05, 30), over("b", 0.1, 0.4, 12, "log")];
  const serial = await scan(model, axes);
  expect(serial.folds.length).toBeGreaterThan(10);
  for (const real of [threads(2), await queueExecutor({ redis: url, splitAbove: 0 })]) {
    onTestFinished(() => real.close());
    // Without `declines`, no task stays with the caller.
    const executor = { name: real.name, workers: real.workers, run: real.run.bind(real) };
    expect(JSON.stringify(await scan(model, axes, { executor }))).toBe(JSON.stringify(serial));
  }
});

test.each([
  [over("Vmax", -1, 1, 5), /at least 0/],
  [over("K", -1, 1, 5, "log"), /cannot reach or pass 0/],
  [over("Vmax", 1, 1, 5), /ends .* are equal/],
  [over("Vmax", 1, 2, 1), /at least 2 steps/],
  [over("Vmax", 1, 2, 1e9), /at most 1,000,000/],
  [over("V", 1, 2, 5), /no parameter "V"/],
])("refuses the scan %j", async (axis, message) => {
  await expect(scan("pk-hill", axis)).rejects.toThrow(message);
});
