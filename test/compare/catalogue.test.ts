import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { methodsPage, PAGE } from "../../scripts/methods-page.js";
import { jsonOf, runCommand } from "../support/command.js";
import reference from "./reference-runs.json";

test("lists each scheme with the order of its reference runs", async () => {
  const { methods } = await jsonOf(["methods"]);
  for (const { method: id, measuredOrder } of reference.cases) {
    const entry = { id, kind: "simultaneous", order: Math.round(measuredOrder) };
    expect(methods).toContainEqual(expect.objectContaining(entry));
  }
  expect(new Set(methods.map(({ id, kind }) => `${kind} ${id}`)).size).toBe(methods.length);
});

test("shows one method's formula, and refuses an unknown id", async () => {
  expect((await runCommand(["methods", "wdk"])).stdout).toContain("x_i+ = x_i - W_i(x_i; x)");
  expect(await runCommand(["methods", "nosuch"])).toMatchObject({ status: 2, stdout: "" });
});

test("docs/methods.md is what `node scripts/methods-page.js` writes", async () => {
  expect(readFileSync(PAGE, "utf8")).toBe(await methodsPage());
});
