// The web page in a real browser, served as a static host would.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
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
  const contents = `import { roots } from "./dist/index.js"; document.title = roots("x\\u00b2 \\u2212 4").roots.map((x) => x.re).join();`;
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

test("a bundle of the library runs on a page that names no charset", async () => {
  const page = await open("bare.html");
  expect(await page.evaluate("[document.characterSet, document.title]")).toEqual([
    "windows-1252",
    "-2,2",
  ]);
});
