// Programs rely on these names. One may be added to surface.json, but none may ever leave it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { PAGE, readExports, referencePage } from "../../scripts/reference-page.js";
import { runCommand } from "../support/command.js";

const pinned = JSON.parse(readFileSync(new URL("surface.json", import.meta.url), "utf8"));
const source = readExports();

test("each entry exports just the pinned values and types, to import and to require", async () => {
  const found = {};
  for (const [entry, symbols] of source.entries) {
    const values = Object.keys(await import(entry)).sort();
    const names = symbols.map(({ name }) => name);
    found[entry] = { values, types: names.filter((name) => !values.includes(name)).sort() };
    expect(Object.keys(createRequire(import.meta.url)(entry)).sort()).toEqual(values);
  }
  expect(found).toEqual(pinned.entries);
});

test("docs/reference.md is what `node scripts/reference-page.js` writes", async () => {
  expect(readFileSync(PAGE, "utf8")).toBe(await referencePage(source));
});

test("each command takes just the pinned flags", async () => {
  const listed = async (words: string[], heading: string, pattern: RegExp) => {
    const section = (await runCommand([...words, "--help"])).stdout
      .split(`${heading}:\n`)[1]
      .split("\n\n")[0];
    return [...section.matchAll(pattern)].map(([, name]) => name).filter((name) => name !== "help");
  };
  const found = {};
  for (const command of await listed([], "Commands", /^ {2}([a-z]+)/gm))
    found[command] = (await listed([command], "Options", /^ {2}(--[\w-]+)/gm)).sort();
  expect(found).toEqual(pinned.commands);
});
