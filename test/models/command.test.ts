import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { jsonOf, runCommand, scratchFolder } from "../support/command.js";

const run = (line: string, cwd?: string) =>
  runCommand(["equilibria", ...line.split(" ").filter(Boolean)], { cwd });

test("lists the models, and shows one's equations, parameters, units and source", async () => {
  expect((await run("")).stdout).toMatch(/^pk-hill[^]*\ntoggle-switch[^]*\ncustom/);
  const { stdout } = await run("glucose-insulin --help");
  expect(stdout).toMatch(/G' = R0 - \(EG0 \+ SI I\) G[^]*R0 +864 +mg\/dL\/d[^]*Topp/);
});

test("prints states with their units, and what was set aside", async () => {
  const { stdout } = await run("pk-hill --set K=-0.2 --all");
  expect(stdout).toMatch(
    /^C \(mg\/L\)[^]*0\.48215402471417 +1 +unstable[^]*negative +C +-0\.467123919262014/,
  );
});

test("reads every digit of a parameter file, and lets --set override it", async () => {
  const file = join(scratchFolder(), "p.json");
  writeFileSync(file, '\ufeff{"a": 1.00000000000000000000000001, "b": 5}');
  const words = ["custom", "--rate", "-x + a - b", "--parameters", file, "--set", "b=1"];
  expect((await jsonOf(["equilibria", ...words])).equilibria).toEqual([
    { state: { x: "1e-26" }, multiplicity: 1, stability: "stable" },
  ]);
});

test("writes a scan as CSV, and draws a model from a file with its text kept as text", async () => {
  const folder = scratchFolder();
  const variables = { x: { rate: "p - (x - 2)^2", unit: "<script>" } };
  writeFileSync(
    join(folder, "m.json"),
    JSON.stringify({ name: "a&b", variables, parameters: { p: {} } }),
  );
  const { stdout } = await run("m.json --scan p=-1:1:2 --csv --plot m.svg", folder);
  expect(stdout).toBe("p,x,multiplicity,stability\n-1,,,\n1,1,1,unstable\n1,3,1,stable\n");
  const svg = new DOMParser().parseFromString(
    readFileSync(join(folder, "m.svg"), "utf8"),
    "image/svg+xml",
  );
  const mark = (name: string) => svg.querySelector(`[aria-description="${name}"]`);
  expect(svg.querySelector("script")).toBeNull();
  expect(["stable", "unstable"].map((name) => mark(name).hasAttribute("stroke-dasharray"))).toEqual(
    [false, true],
  );
  expect(mark("fold").querySelectorAll("circle")).toHaveLength(1);
});

test("maps the number of stable states over two parameters, under a title, size and limits", async () => {
  const folder = scratchFolder();
  const picture = "--plot map.svg --title Toggle --size 360 --limits 1,10,-40,20";
  await run(`toggle-switch --scan alpha1=1:10:4:log --scan alpha2=1:10:4 ${picture}`, folder);
  const svg = readFileSync(join(folder, "map.svg"), "utf8");
  expect(svg).toMatch(/1 stable state<.*2 stable states</);
  expect(svg).toMatch(/^<svg [^>]*width="360".*<title>Toggle<.*>-40</s);
});

test.each([
  ["pk-hill --set Vmx=1", /did you mean "Vmax"/],
  ["pk-hill --set Vmax", /name=value/],
  ["pk-hill --scan Vmax=1:2", /name=from:to:steps/],
  ["pk-hill --plot a.svg", /needs a scan/],
])("exits with 2 for %s", async (line, message) => {
  expect(await run(line)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
