import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

/** What the compiler complains of. */
function compile(...flags: string[]): Promise<string> {
  return new Promise((resolve) =>
    execFile(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], (error, stdout) =>
      resolve(stdout || (error?.message ?? "")),
    ),
  );
}

test("the declarations of every entry pass a strict check, with the libraries that they name", async () => {
  // Inside the project, so that the declarations find their dependencies.
  mkdirSync(".cache", { recursive: true });
  const folder = mkdtempSync(".cache/types-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  expect(await compile("--noCheck", "--outDir", folder)).toBe("");

  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const entries = Object.values<{ types: string }>(exports).map(({ types }) =>
    join(folder, types.replace("./dist/types/", "")),
  );
  const strict = "--ignoreConfig --noEmit --strict --module nodenext --types node".split(" ");
  expect(await compile(...strict, "--skipDefaultLibCheck", ...entries)).toBe("");
});
