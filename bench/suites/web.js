import { dirname } from "node:path";
import { buildSite, serveSite } from "../../scripts/site.js";
import { launchBrowser } from "../../test/support/browser.js";
import { median, table } from "../measure.js";
import { polFile, random, temporaryFile } from "../polynomials.js";
import { timeSolve } from "../solve-command.js";

export const summary = "the web page in Chromium beside the command, and its longest pause";

/** Runs in the page. A timer is as late as a click would be. */
const WATCH = `{
  let last = performance.now();
  window.longestPause = 0;
  setInterval(() => {
    longestPause = Math.max(longestPause, performance.now() - last);
    last = performance.now();
  }, 4);
}`;

async function timePage(browser, url, file) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.evaluate(WATCH);
  const started = performance.now();
  await page.setInputFiles("#file", file);
  await page.locator("#status.done", { hasText: /^Certified/ }).waitFor({ timeout: 120_000 });
  const seconds = (performance.now() - started) / 1000;
  // The table and the plane are drawn after that.
  await page.waitForTimeout(500);
  const pause = await page.evaluate("longestPause");
  await page.close();
  return { seconds, pause };
}

export async function run() {
  const folder = `${dirname(temporaryFile("site.txt", ""))}/site`;
  await buildSite(folder);
  const [browser, site] = await Promise.all([launchBrowser(), serveSite(folder)]);
  const row = table("degree", "page, s", "command, s", "longest pause, ms");
  for (const degree of [2000, 20_000]) {
    const file = polFile(random(degree));
    const runs = [];
    while (runs.length < 3) runs.push(await timePage(browser, site.url, file));
    const [seconds, pause] = ["seconds", "pause"].map((key) => median(runs.map((run) => run[key])));
    row(String(degree), seconds, timeSolve(file).seconds, pause);
  }
  await browser.close();
  site.close();
}
