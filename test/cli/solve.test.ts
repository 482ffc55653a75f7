import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { progressBar } from "../../cli/progress-bar.js";
import { rootTable } from "../../cli/root-table.js";
import { jsonOf, runCommand, scratchFolder, startCommand } from "../support/command.js";
import { randomCoefficients } from "../support/seeded.js";

test("prints exact roots with their multiplicities", async () => {
  expect(await jsonOf(["solve", "x^3 - 3x + 2"])).toMatchObject({
    formatVersion: 1,
    status: "certified",
    degree: 3,
    digits: 15,
    roots: [
      { re: "-2", im: "0", multiplicity: 1, radius: "0", real: true },
      { re: "1", im: "0", multiplicity: 2, radius: "0", real: true },
    ],
  });
});

test("the table shows only meaningful digits, and more where roots would look alike", async () => {
  const { stdout } = await runCommand([
    "solve",
    "(x - 2)(x^2 - 3)(3x - 1)(3x - 1 - 1e-20)",
    "--digits",
    "6",
  ]);
  const firstColumn = [...stdout.matchAll(/^ *(-?[\d.]+) /gm)].map((match) => match[1]);
  expect(firstColumn).toEqual([
    "-1.73205",
    expect.stringMatching(/^0\.3{22,}$/),
    expect.stringMatching(/^0\.3{20}6+7$/),
    "1.73205",
    "2",
  ]);
  expect(stdout).toContain("5 distinct roots, 5 real; certified to 6 digits");
});

test("prints CSV, and real roots only", async () => {
  const { stdout } = await runCommand(["solve", "x^3 - 8", "--csv", "--real"]);
  expect(stdout).toBe("re,im,multiplicity,radius,real\n2,0,1,0,true\n");
});

test.each([[["-x^2 + 4"]], [["-1, 0, 4"]], [["--ascending", "-4, 0, 1"]], [["-"]]])(
  "%j is an input",
  async (words) => {
    const { roots } = await jsonOf(["solve", ...words], { stdin: "x^2 = 4\n" });
    expect(roots.map(({ re }) => re)).toEqual(["-2", "2"]);
  },
);

test.each([
  [["x^2 +"], "column 6"],
  [["x^2 - 1", "--digits", "0"], "digits"],
  [["x^2 - 1", "--threads", "many"], "--threads"],
  [["x^2 - 1", "--method", "magic"], "wum"],
  [["x^2 - 1", "--multiplicities", "2"], "proven to be 1,1"],
  [["missing.pol"], "no such file"],
])("%j exits with 2 and a short message", async (words, mention) => {
  const { status, stdout, stderr } = await runCommand(["solve", ...words]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(mention);
  expect(stderr.trim().split("\n").length).toBeLessThanOrEqual(2);
});

test("Ctrl-C gives the best values so far, and exit status 3", async () => {
  const trace = join(scratchFolder(), "trace.jsonl");
  const { child, finished } = startCommand([
    "solve",
    randomCoefficients(2000).join(),
    "--digits",
    "20000",
    "--json",
    "--trace",
    trace,
  ]);
  await vi.waitUntil(() => existsSync(trace) && readFileSync(trace, "utf8").includes("newton"), {
    timeout: 60_000,
  });
  child.kill("SIGINT");
  const { status, stdout } = await finished;
  const { reason, roots } = JSON.parse(stdout);
  expect([status, reason, roots.length]).toEqual([3, "interrupted by Ctrl-C", 2000]);
});

test("a small solve loads no package, and none of Node's streams", async () => {
  const hook = join(scratchFolder(), "loaded.cjs");
  const packages = String.raw`Object.keys(require.cache).flatMap((path) => /.*node_modules.([^\\/]+)/.exec(path)?.[1] ?? [])`;
  const streams = `process.moduleLoadList.includes("NativeModule stream")`;
  writeFileSync(
    hook,
    `process.on("exit", () => require("fs").writeSync(2, JSON.stringify([${packages}, ${streams}])));`,
  );
  const { stderr } = await runCommand(["solve", "x^2 - 2"], { nodeFlags: ["--require", hook] });
  expect(JSON.parse(stderr)).toEqual([[], false]);
});

test.each([true, false])("the progress bar appears late, and on a terminal only (%s)", (isTTY) => {
  vi.useFakeTimers();
  let written = "";
  const bar = progressBar({ isTTY, write: (text: string) => (written += text) } as never);
  bar.show("early", 1, 4);
  vi.advanceTimersByTime(1000);
  bar.show("late", 2, 4);
  vi.useRealTimers();
  expect([written.includes("early"), written.includes("2/4  late")]).toEqual([false, isTTY]);
});

test("the command runs, and draws, on a Node that cannot require a module", async () => {
  const plot = join(scratchFolder(), "roots.svg");
  const nodeFlags = process.features.require_module ? ["--no-experimental-require-module"] : [];
  expect((await runCommand(["solve", "x^2 - 2", "--plot", plot], { nodeFlags })).status).toBe(0);
  expect(readFileSync(plot, "utf8")).toContain("simple: 2 roots");
});

test.each([
  [["sin(x)", "--interval", "1,4"], "error bound"],
  [["1, -2, 1.0000000001", "--tolerance", "1e-8"], "error estimate"],
  [["x^2 - 2sqrt(2)x + 2"], "error estimate"],
  [["x^2 - 2sqrt(2)x + 2", "--stability", "continuous"], "error estimate"],
])("the last column of %j is an %s", async (words, heading) => {
  expect((await runCommand(["solve", ...words])).stdout).toContain(`multiplicity  ${heading}\n`);
});

test("a partial result with no roots does not speak of values", () => {
  const stats = { methods: [], sweeps: 0, executor: "serial", workers: 1, seconds: 2 };
  const stopped = { formatVersion: 1, status: "partial", reason: "it was stopped" } as const;
  expect(rootTable({ ...stopped, degree: 3, digits: 15, roots: [], stats })).toBe(
    "Partial after 2 s: it was stopped. No roots are listed, but there may be some.\n",
  );
});

test("the solutions in a box line up at their decimal points", async () => {
  const { stdout } = await runCommand(["system", "x^2=2", "y=9x+9", "--box", "x=-2:2,y=-30:30"]);
  const points = (line: string) => [...line.matchAll(/\./g)].slice(0, 2).map(({ index }) => index);
  const [, first, second] = stdout.split("\n");
  expect([first, second]).toEqual([
    expect.stringMatching(/^-1\.414\d+ +-3\.727/),
    expect.stringMatching(/^ 1\.414\d+ +21\.727/),
  ]);
  expect(points(first)).toEqual(points(second));
});
