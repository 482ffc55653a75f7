import {
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rootsSvg } from "../../src/plot/index.js";
import { coloursFor, sizesSvg } from "../../src/plot/sweep-charts.js";
import { until } from "../support/cluster.js";
import { runCommand, scratchFolder, startCommand } from "../support/command.js";

const root = (re: number, im: number) => ({
  re: `${re}`,
  im: `${im}`,
  multiplicity: 1,
  radius: "0",
  real: false,
});

/** How many dots have each diameter. */
const dotsIn = (svg: string) =>
  [...svg.matchAll(/<path [^>]*aria-label="roots"[^>]*>/g)].map(([path]) => [
    Number(/stroke-width="([\d.]+)"/.exec(path)![1]),
    path.split("h0").length - 1,
  ]);

test("the command sets a title, a size and limits", async () => {
  const plot = join(scratchFolder(), "roots.svg");
  const flags = [
    "--plot",
    plot,
    "--title",
    "-1 <b>",
    "--size",
    "476",
    "--limits",
    "-1.5,0.5,-0.5,0.5",
  ];
  expect((await runCommand(["solve", "x^4 - 1", ...flags])).status).toBe(0);
  const svg = readFileSync(plot, "utf8");
  expect(svg).toMatch(/^<svg [^>]*width="476".*<title>-1 (&lt;|&#60;)b/);
  expect(svg).toContain("simple: 1 root<");
  // The frame is 400 pixels wide and 200 high, and -1 is a quarter of the way across it.
  expect(svg).toContain("M156.0 126.0h0");
  const refused = await runCommand(["solve", "x^4 - 1", "--plot", plot, "--limits", "1,0,0,1"]);
  expect([refused.status, refused.stdout]).toEqual([2, ""]);
});

test("roots that stand apart from a crowd are drawn larger", () => {
  const circle = Array.from({ length: 20_000 }, (_, k) => root(Math.cos(k), Math.sin(k)));
  const [crowd, strays] = dotsIn(rootsSvg({ roots: [...circle, root(1.5, 0), root(0.2, 0.3)] }));
  expect([crowd[0], strays]).toEqual([1.6, [5, 2]]);
});

test("a curve that another runs along is drawn wider than it", () => {
  const curve = (method: string, rate: number) =>
    [1, 2, 3].map((sweep) => ({ method, sweep, size: `1e-${rate * sweep}` }));
  const svg = sizesSvg(
    "",
    [...curve("a", 2), ...curve("b", 3), ...curve("c", 2), ...curve("d", 2)],
    coloursFor(["a", "b", "c", "d"]),
  );
  const widths = [...svg.matchAll(/<path [^>]*d="M[\d.]+,[^>]*>/g)].flatMap(
    ([path]) => /stroke-width="([\d.]+)"/.exec(path)?.[1] ?? [],
  );
  expect(widths).toEqual(["7.5", "1.5", "4.5", "1.5"]);
});

test("basins under a name that ends in .svg have axes and marked roots", async () => {
  const output = join(scratchFolder(), "basins.svg");
  await runCommand(["basins", "z^3 - 1", "--size", "20", "--output", output]);
  const svg = readFileSync(output, "utf8");
  expect(svg).toMatch(/^<svg .*Re z.*href="data:image\/png;base64,/s);
  expect(svg.match(/aria-label="root"/g)).toHaveLength(3);
});

test("an interrupted command leaves existing files as they were", async () => {
  const cwd = scratchFolder();
  const names = ["old.html", "old.jsonl", "old.svg"];
  const texts = () => readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "utf8"));
  for (const name of names) writeFileSync(join(cwd, name), "old");
  const flags = "--digits 300000 --report old.html --trace old.jsonl --plot old.svg".split(" ");
  const { child, finished } = startCommand(["solve", "x^300 - x - 1", ...flags], { cwd });
  await until(() => texts().join().includes("sweep"));
  child.kill("SIGINT");
  expect((await finished).stderr.match(/is left as it was/g)).toHaveLength(3);
  expect(texts()).toEqual(["old", "old", "old"]);
});

test("only a command that succeeds replaces a file, and it keeps links and permissions", async () => {
  const cwd = scratchFolder();
  const [file, link] = ["file", "link"].map((name) => join(cwd, name));
  writeFileSync(file, "old", { mode: 0o640 });
  symlinkSync(file, link);
  expect((await runCommand(["solve", "x^", "--trace", link])).status).toBe(2);
  expect(readFileSync(file, "utf8")).toBe("old");
  expect((await runCommand(["solve", "x^25 - x - 1", "--trace", link])).status).toBe(0);
  expect(readFileSync(file, "utf8")).toMatch(/^\{.*"sweep"/);
  expect([lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o640]);
  expect(readdirSync(cwd)).toEqual(["file", "link"]);
});
