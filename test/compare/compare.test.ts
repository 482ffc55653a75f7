import { describe, expect, test } from "vitest";
import { serial } from "../../src/execution/drive.js";
import { compare, InputError } from "../../src/index.js";
import { schemes } from "../../src/schemes/list.js";
import { jsonOf, runCommand } from "../support/command.js";

const once = { repeats: 1 };

test("every scheme gives identical points on one thread and on two", async () => {
  for (const [f, applicable] of [
    ["x^20 - 3x + 1", 10],
    ["(x^12 - x - 1)^2 (x^2 + 3)", 9],
  ] as const) {
    const flags = ["--threads", "1,2", "--repeats", "1", "--sweeps", "2", "--digits", "30"];
    const { runs } = await jsonOf(["compare", f, ...flags]);
    const timings = runs.flatMap(({ timings = [] }) =>
      timings.filter(({ threads }) => threads === 2),
    );
    expect(timings.map(({ identical }) => identical)).toEqual(Array(applicable).fill(true));
  }
});

test("notices an executor that gives other points", async () => {
  const careless = {
    ...serial,
    run: (task) => serial.run({ ...task, input: { ...task.input, bits: 40 } }),
  };
  const { runs } = await compare("x^3 - 2", { methods: ["wdk"], executors: [careless], ...once });
  expect(runs[0].timings![0].identical).toBe(false);
});

test.each([
  "(x^8-1)^3",
  "x^2 (x - 1e400)^3 (x + 1e-400)",
  "(x-1)^3 - 1e-600",
  "(x-2)^20 (x-i)",
  "(x - 3)^2",
])("converges from near the roots of %s", async (f) => {
  const { runs, roots } = await compare(f, { digits: 20, ...once });
  const isMultiple = roots.some(({ multiplicity }) => multiplicity > 1);
  expect(runs.map(({ method, outcome }) => `${method} ${outcome}`)).toEqual(
    schemes.map(({ id }) => `${id} ${id === "zhm" && isMultiple ? "inapplicable" : "converged"}`),
  );
});

describe("outcomes", () => {
  const runOf = async (f: string, method: string, start: string) =>
    (await compare(f, { methods: [method], start, sweeps: 20, ...once })).runs[0];

  test("two equal points are a breakdown", async () => {
    expect(await runOf("x^2 - 2", "wdk", "1, 1")).toMatchObject({
      outcome: "breakdown",
      sweeps: [],
    });
  });

  test("a point that flies off is a divergence", async () => {
    // W = f(1)/1e-60.
    const start = `1, 1.${"0".repeat(59)}1`;
    expect(await runOf("x^2 - 2", "wdk", start)).toMatchObject({ outcome: "diverged" });
  });

  test("real points never reach complex roots", async () => {
    const { outcome, sweeps, order } = await runOf("x^2 + 1", "wdk", "0.3, 2");
    expect([outcome, sweeps.length, order]).toEqual(["unfinished", 20, null]);
  });

  test("a root that no point is near counts as error", async () => {
    // The two points repel each other by about their distance, so both stay beside 1.
    const { sweeps } = await runOf("(x - 1)(x - 5)", "aberth", "0.999999, 1.000001");
    expect(Number(sweeps[0].maxError)).toBeCloseTo(4, 3);
  });

  test("a time limit keeps the sweeps so far", async () => {
    const words = ["x^2 + 1", "--methods", "wdk", "--start", "0.3, 2", "--sweeps", "1e9"];
    const { status, stdout } = await runCommand(["compare", ...words, "--timeout", "1", "--json"]);
    const { reason, runs } = JSON.parse(stdout);
    expect([status, reason]).toEqual([3, "the time limit of 1 s was reached"]);
    expect(runs[0].sweeps.length).toBeGreaterThan(0);
  });
});

test("the circle is a seeded perturbation of the roots of unity", async () => {
  const startWith = async (seed: number) =>
    (await compare("x^4 - 2", { methods: ["wdk"], start: "circle", seed, sweeps: 1, ...once }))
      .start;
  const [first, again, other] = await Promise.all([7, 7, 8].map(startWith));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  for (const [k, { re, im }] of first.entries()) {
    const offset = Math.hypot(+re - Math.cos((k * Math.PI) / 2), +im - Math.sin((k * Math.PI) / 2));
    expect(offset).toBeGreaterThan(1e-9);
    expect(offset).toBeLessThan(1e-5);
  }
});

test("counts the operations of a Weierstrass sweep", async () => {
  // For each of n points: Horner's n and n, then n - 1 differences, n - 2 products, a division and a step.
  const n = 5;
  const [run] = (await compare("x^5 - x - 1", { methods: ["wdk"], sweeps: 2, ...once })).runs;
  const [additions, multiplications, divisions] = [2 * n * n, n * (2 * n - 2), n];
  expect(run.operations).toEqual({
    additions: 2 * additions,
    multiplications: 2 * multiplications,
    divisions: 2 * divisions,
    radicals: 0,
  });
  expect(run.efficiencyIndex).toBe(
    Math.log(2) / (additions + 1.5 * multiplications + 5 * divisions),
  );
  expect(run.memory!.allocatedBytes).toBeGreaterThan(0);
});

test("compares single-root methods", async () => {
  const { kind, runs } = await compare("cos(x) - x", { methods: ["newton", "halley"], start: "1" });
  expect(kind).toBe("scalar");
  expect(runs.map(({ order }) => Math.round(order!))).toEqual([2, 3]);
  // Newton's first step, from the fixed point of the cosine.
  const first = 1 + (Math.cos(1) - 1) / (Math.sin(1) + 1);
  expect(Number(runs[0].sweeps[0].maxError)).toBeCloseTo(first - 0.7390851332151607, 4);
});

test("compares methods for a system, and says which cannot apply", async () => {
  const words = [
    "x^2 + y^2 = 4",
    "x*y = 1",
    "--start",
    "x=2,y=0.5",
    "--methods",
    "newton,polar-ctm",
  ];
  const { kind, runs } = await jsonOf(["compare", ...words]);
  expect([kind, runs[0].outcome, runs[1].outcome]).toEqual(["system", "converged", "inapplicable"]);
  expect(runs[0].order).toBeCloseTo(2, 1);
  expect(Number(runs[0].sweeps.at(-1).points[0].re)).toBeCloseTo(Math.sqrt(2 + Math.sqrt(3)), 14);
});

test.each([
  [{ start: "y=1" }, /"x"/],
  [{ methods: ["wum", "nosuch"] }, /no method "nosuch"/],
  [{ methods: ["wum", "newton"] }, /of one kind/],
  [{ methods: ["newton"] }, /need a start/],
  [{ methods: [] }, /at least one/],
  [{ start: "1, 2, 3, 4" }, /each of the 2 distinct roots, not 4/],
  [{ multiplicities: [1, 1, 1] }, /proven to be 2,1/],
  [{ sweeps: 0 }, /sweeps must be a whole number/],
  [{ seed: 0.5 }, /seed/],
])("refuses %j", async (options, message) => {
  const refusal = compare("(x - 1)^2 (x + 2)", options);
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});
