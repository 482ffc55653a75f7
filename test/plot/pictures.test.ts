import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { estimatorFor } from "../../src/plot/estimator.js";
import { rootsSvg } from "../../src/plot/index.js";
import { launchBrowser } from "../support/browser.js";
import { runCommand, scratchFolder } from "../support/command.js";

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()), 600_000);
afterAll(() => browser?.close());

/** Opens a file, and gives what the browser complained of or fetched besides. */
async function open(path: string) {
  const page = await browser.newPage({ offline: true });
  onTestFinished(() => page.close());
  const troubles: string[] = [];
  const url = pathToFileURL(path).href;
  page.on("request", (request) => request.url() !== url && troubles.push(request.url()));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("pageerror", (error) => troubles.push(error.message));
  await page.goto(url);
  return { page, troubles };
}

const root = (re: unknown, im: unknown = 0, multiplicity = 1) => ({
  re: String(re),
  im: String(im),
  multiplicity,
  radius: "0",
  real: false,
});

/** Where the roots are drawn, in pixels. */
function dotsOf(roots: ReturnType<typeof root>[]) {
  const found = rootsSvg({ roots }).matchAll(/M([\d.]+) ([\d.]+)h0/g);
  return Array.from(found, ([, x, y]) => [Number(x), Number(y)]);
}

const distance = ([a, b]: number[], [c, d]: number[]) => Math.hypot(a - c, b - d);

test.each(["", "e400", "e-400"])("draws 0, 3%s and a point above on equal axes", (scale) => {
  const [origin, right, up] = dotsOf([root(0), root(`3${scale}`), root(0, `1${scale}`)]);
  expect((right[0] - origin[0]) / (origin[1] - up[1])).toBeCloseTo(3, 2);
});

test("spaces moduli of many decades evenly", () => {
  const dots = dotsOf(["1e-400", "1e-200", "1", "1e200", "1e400"].map((re) => root(re)));
  const gaps = dots.slice(1).map((dot, k) => distance(dot, dots[k]));
  expect(gaps).toHaveLength(4);
  for (const gap of gaps) expect(gap).toBeCloseTo(gaps[0], 0);
  expect(gaps[0]).toBeGreaterThan(40);
});

test("opens up a cluster that doubles cannot tell apart", () => {
  const [first, second] = dotsOf([root(1), root(`1.${"0".repeat(60)}1`)]);
  expect(distance(first, second)).toBeGreaterThan(300);
});

test("keeps a picture of 100,000 roots small", () => {
  const angles = Array.from({ length: 100_000 }, (_, k) => (k * Math.PI) / 50_000);
  const svg = rootsSvg({ roots: angles.map((angle) => root(Math.cos(angle), Math.sin(angle))) });
  expect(svg.length).toBeLessThan(100_000);
  expect(svg.match(/h0/g)!.length).toBeGreaterThan(2000);
});

test("estimates a multiplicity from the roots", () => {
  const estimate = estimatorFor([root(1, 0, 6), root(-2)], 7)!;
  expect(estimate(root(0))).toBeCloseTo((-6 + 1 / 2) ** 2 / (6 + 1 / 4), 12);
  expect(estimate(root(1))).toBe(6);
});

const SECTIONS = [
  "Roots",
  "Trajectories",
  "Error against sweep",
  "Multiplicity estimates against sweep",
  "Speedup",
];

test("a solve's pictures load with no network, and show a file's name as text", async () => {
  const cwd = scratchFolder();
  const name = `<img src=x onerror="alert(1)"> & <script>.txt`;
  writeFileSync(join(cwd, name), "x^5 - 3x^4 + 4x^3 - 4x^2 + 3x - 1");
  const files = ["--plot", "roots.svg", "--report", "report.html", "--trace", "trace.jsonl"];
  expect(await runCommand(["solve", name, "--method", "wum", ...files], { cwd })).toMatchObject({
    status: 0,
  });

  const report = await open(join(cwd, "report.html"));
  expect(await report.page.locator("h1").textContent()).toBe(name);
  expect(await report.page.locator("img, script").count()).toBe(0);
  expect(await report.page.locator("h2").allTextContents()).toEqual(SECTIONS);
  expect(await report.page.locator("section > svg").count()).toBe(4);
  expect(
    (await report.page.locator("[aria-label=roots]").first().boundingBox())!.height,
  ).toBeGreaterThan(100);
  expect(report.troubles).toEqual([]);

  const plot = await open(join(cwd, "roots.svg"));
  expect(await plot.page.locator("parsererror").count()).toBe(0);
  expect(await plot.page.locator("text").allTextContents()).toEqual(
    expect.arrayContaining([name, "×3"]),
  );

  const last = JSON.parse(
    readFileSync(join(cwd, "trace.jsonl"), "utf8").trim().split("\n").at(-1)!,
  );
  expect(last).toMatchObject({ formatVersion: 1, method: "wum" });
  expect(Number(last.points[last.multiplicities.indexOf(3)].re)).toBeCloseTo(1, 14);
});

test("a comparison's report has every chart", async () => {
  const path = join(scratchFolder(), "report.html");
  const words = ["(x-1)^3 (x+i)", "--methods", "wum,wdk,zhm", "--threads", "1,2", "--report", path];
  expect(await runCommand(["compare", ...words])).toMatchObject({ status: 0 });
  const { page, troubles } = await open(path);
  expect((await page.locator("h2").allTextContents()).toSorted()).toEqual(
    ["Runs", ...SECTIONS].sort(),
  );
  expect(await page.locator("section > svg > title").allTextContents()).toEqual([
    "Largest error",
    "The certified reference",
    "wum: converged",
    "wdk: converged",
    "wum",
    "Speedup against threads",
  ]);
  expect(await page.getByText("zhm applies to simple roots only").count()).toBe(1);
  expect(troubles).toEqual([]);
});

test("refuses a place that it cannot or must not write, before it solves", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "f.txt"), "1, 0, -2");
  const cases = [
    ["--plot", "missing/roots.svg", /no such file or folder/],
    ["--plot", "roots.png", /end its name with .svg/],
    ["--trace", "./f.txt", /named twice/],
  ] as const;
  for (const [flag, path, message] of cases) {
    const { status, stdout, stderr } = await runCommand(["solve", "f.txt", flag, path], { cwd });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
  }
  expect(readFileSync(join(cwd, "f.txt"), "utf8")).toBe("1, 0, -2");
  expect(existsSync(join(cwd, "roots.png"))).toBe(false);
});
