// The web page in a real browser, served as a static host would.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { roots } from "../../dist/index.js";
import { buildSite, serveSite } from "../../scripts/site.js";
import { EXAMPLES } from "../../web/examples.js";
import { launchBrowser } from "../support/browser.js";
import { runCommand } from "../support/command.js";
import { randomCoefficients } from "../support/seeded.js";

const folder = mkdtempSync(join(tmpdir(), "rootsweep-web-"));
let browser: Browser;
let site: Awaited<ReturnType<typeof serveSite>>;

beforeAll(async () => {
  await buildSite(folder);
  const contents = 'import * as rootsweep from "rootsweep"; globalThis.rootsweep = rootsweep;';
  buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    outfile: join(folder, "bare.js"),
  });
  writeFileSync(join(folder, "bare.html"), '<script src="bare.js"></script>');
  [browser, site] = await Promise.all([launchBrowser(), serveSite(folder)]);
});

afterAll(async () => {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
});

/** It fails the test if the page throws, or asks for anything but its own files. */
async function open(path = "", options = {}) {
  const page = await browser.newPage(options);
  const faults: string[] = [];
  page.setDefaultTimeout(100_000);
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("request", (request) => request.url().startsWith(site.url) || faults.push(request.url()));
  onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
  await page.goto(site.url + path);
  return page;
}

const ending = (page: Page) => page.locator("#status.done, #status.error").textContent();
const rowsOf = (page: Page) =>
  page.$$eval("#rows tr", (rows) =>
    rows.map((row) => [...row.children].map((cell) => cell.textContent)),
  );

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path(), "utf8");
}

test("a file of degree 20,000 gives the command's own characters, and the page answers meanwhile", async () => {
  const file = join(folder, "long.txt");
  writeFileSync(file, randomCoefficients(20_000).join(" "));
  const page = await open();
  await page.setInputFiles("#file", file);
  await page.waitForSelector("#progress[value]");
  expect(await page.isEnabled("#cancel")).toBe(true);
  expect(await ending(page)).toMatch(/^Certified: 20000 distinct roots/);
  expect(await downloaded(page, "#csv")).toBe(
    (await runCommand(["solve", file, "--csv", "--threads", "1"])).stdout,
  );
  await page.click("#later");
  expect(await page.textContent("#shown")).toBe("101 to 200 of 20000");
});

test("sectors outlast the tasks of another factor", async () => {
  const sum = (ascending: (number | bigint)[]) => ascending.map((a, k) => `(${a})x^${k}`).join("+");
  // (x + 1)^400 + 2, multiplied out, is so ill conditioned that its tasks go to the threads.
  const binomials = [1n];
  for (let k = 1n; k <= 400n; k++) binomials.push((binomials.at(-1)! * (401n - k)) / k);
  const file = join(folder, "product.txt");
  writeFileSync(file, `(${sum(randomCoefficients(12_000))})(${sum(binomials)} + 2)`);
  const page = await open();
  await page.setInputFiles("#file", file);
  expect(await ending(page)).toMatch(/^Certified: 12400 distinct roots/);
});

test("the address holds the input, and keys move the plane, on a phone", async () => {
  const page = await open("#p=(z-1)^3/(z^2%2B0.25)", { viewport: { width: 360, height: 700 } });
  expect(await ending(page)).toMatch(/^Certified/);
  expect(await rowsOf(page)).toEqual([
    ["real zero", "1", "0", "3", "exact"],
    ["pole", "0", "-0.5", "1", "exact"],
    ["pole", "0", "0.5", "1", "exact"],
  ]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  const after = async (key: string) => {
    await page.press("#plane", key);
    return page.evaluate(
      "new Promise((done) => requestAnimationFrame(() => done(plane.toDataURL())))",
    );
  };
  const pictures = [await after("0"), await after("+"), await after("ArrowLeft"), await after("0")];
  expect(pictures.map((picture) => pictures.indexOf(picture))).toEqual([0, 1, 2, 0]);
  expect(await downloaded(page, "#svg")).toMatch(/^<svg.*<title>\(z-1\)\^3/);

  await page.fill("#input", "x^2 + 1");
  await page.press("#input", "Control+Enter");
  await ending(page);
  expect(new URL(page.url()).hash).toBe("#p=x%5E2+%2B+1&digits=15");
});

test("every example is certified", async () => {
  const page = await open();
  for (const name of Object.keys(EXAMPLES)) {
    await page.getByRole("button", { name }).click();
    expect([name, await ending(page)]).toEqual([name, expect.stringMatching(/^Certified/)]);
  }
});

test("markup in an input stays text, and a long solve can be cancelled", async () => {
  const page = await open(`#p=${encodeURIComponent("x + <b id=bold>1</b>")}`);
  expect(await ending(page)).toContain("<");
  expect(await page.locator("#bold").count()).toBe(0);
  await page.fill("#input", randomCoefficients(600).join(" "));
  await page.fill("#digits", "50000");
  await page.click("#solve");
  await page.waitForSelector("#progress[value]");
  await page.click("#cancel");
  expect(await ending(page)).toMatch(/^(Partial, not proven: the solve was cancelled|Cancelled)/);
});

test("a bundle of the library gives Node's characters, on a page that names no charset", async () => {
  const page = await open("bare.html");
  expect(await page.evaluate("document.characterSet")).toBe("windows-1252");
  for (const input of [
    "x² − 4",
    "x^2 - 2",
    "x^4 - 2x^3 - x^2 + 4x - 2",
    "x^60 - (30x - 1)^2",
    "x^300 + 3x^7 - i",
  ]) {
    const text = await page.evaluate(
      async (input) => JSON.stringify(await globalThis.rootsweep.solve(input, { digits: 40 })),
      input,
    );
    const found = JSON.parse(text);
    expect(found.status).toBe("certified");
    expect(JSON.stringify(found.roots)).toBe(JSON.stringify(roots(input, { digits: 40 }).roots));
  }
});

test("a dropped file is solved, and again with other digits", async () => {
  const page = await open();
  await page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["1 0 -2"], "two.txt"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }`);
  expect(await ending(page)).toMatch(/^Certified: 2 distinct roots/);
  await page.fill("#digits", "22");
  await page.click("#solve");
  await ending(page);
  expect((await rowsOf(page))[1][1]).toMatch(/^1\.41421356237309504880/);
});
