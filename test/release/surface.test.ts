// Programs rely on these names. One may be added to surface.json, but none may ever leave it.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { runCommand } from "../support/command.js";

const pinned = JSON.parse(readFileSync(new URL("surface.json", import.meta.url), "utf8"));
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));

test("each entry exports just the pinned values and types", async () => {
  const sources = Object.entries<{ types: string }>(exports).map(([entry, { types }]) => [
    entry.replace(".", "rootsweep"),
    types.replace("./dist/types/", "").replace(".d.ts", ".ts"),
  ]);
  const program = ts.createProgram(
    sources.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const found = {};
  for (const [entry, file] of sources) {
    const values = Object.keys(await import(entry)).sort();
    const names = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
      .map(({ name }) => name);
    found[entry] = { values, types: names.filter((name) => !values.includes(name)).sort() };
  }
  expect(found).toEqual(pinned.entries);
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
