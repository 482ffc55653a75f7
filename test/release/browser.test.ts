import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { roots } from "../../src/index.js";
import { launchBrowser } from "../support/browser.js";

test("the main entry, bundled, solves in a browser and gives the same characters", async () => {
  const contents = 'import * as rootsweep from "rootsweep"; globalThis.rootsweep = rootsweep;';
  const bundle = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    platform: "browser",
    write: false,
  });
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: bundle.outputFiles[0].text });

  for (const input of [
    "x^2 - 2",
    "x^4 - 2x^3 - x^2 + 4x - 2",
    "x^60 - (30x - 1)^2",
    "x^300 + 3x^7 - i",
  ]) {
    const found = await page.evaluate(
      async (text) => JSON.stringify(await globalThis.rootsweep.solve(text, { digits: 40 })),
      input,
    );
    expect(JSON.parse(found).status).toBe("certified");
    expect(JSON.stringify(JSON.parse(found).roots)).toBe(
      JSON.stringify(roots(input, { digits: 40 }).roots),
    );
  }
});
