// A process that runs tests on one mutant after another. The tests are bundled once, with all the mutants
// of a file behind switches (Untch, Offutt and Harrold 1993). The tree is never changed.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { expect } from "vitest";

const require = createRequire(import.meta.url);
const now = () => process.cpuUsage().user / 1000;

let [bundle, runs] = ["", 0];

async function load({ file, source, tests }) {
  const replace = (esbuild) =>
    esbuild.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      path === resolve(file) ? { contents: source, loader: "ts" } : undefined,
    );
  const { outputFiles } = await build({
    stdin: { contents: tests.map((test) => `import "./${test}";`).join(""), resolveDir: "." },
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    packages: "external",
    tsconfigRaw: {},
    plugins: [{ name: "mutants", setup: replace }],
  });
  bundle = outputFiles[0].text;
  return true;
}

/** Runs every module afresh, and gives the tests. Of vitest there are `describe`, `it`, `test` and `expect`. */
function collect(isMutant) {
  const tests = [];
  const declarer = (take) =>
    Object.assign((...args) => take(args.at(-1)), {
      each: (rows) => (_, body) => {
        for (const row of rows) take(() => (rows.every(Array.isArray) ? body(...row) : body(row)));
      },
    });
  const it = declarer((body) => tests.push(body));
  const vitest = { describe: declarer((body) => body()), it, test: it, expect };
  // Code that V8 had seen before would run slowly, for having met the classes of every earlier run.
  const modules = compileFunction(`"use strict";${runs++};${bundle}`, ["require", "isMutant"]);
  modules((name) => (name === "vitest" ? vitest : require(name)), isMutant);
  return tests;
}

/** For each test, with no mutant on: its CPU time, and the mutants whose code it reaches. */
async function survey() {
  let reached = new Set();
  const tests = collect((k) => void reached.add(k));
  const [atLoad, found] = [reached, []];
  for (const test of tests) {
    const started = now();
    reached = new Set(atLoad);
    await test();
    found.push({ milliseconds: now() - started, reached: [...reached] });
  }
  return found;
}

/** The first of some tests that fails, or is late by the limit given with it; else nothing. */
async function run({ mutant, order }) {
  let [calls, deadline, killer] = [0, now() + order[0].limit, order[0].test];
  function isMutant(k) {
    if (++calls % 2 ** 12 === 0 && now() > deadline) throw new Error("an endless loop");
    return k === mutant;
  }
  try {
    const tests = collect(isMutant);
    for (const { test, limit } of order) {
      [deadline, killer] = [now() + limit, test];
      await tests[test]();
    }
    return {};
  } catch {
    return { killer, isLate: now() > deadline };
  }
}

process.on("message", async ([name, input]) =>
  process.send(await { load, survey, run }[name](input)),
);
process.on("disconnect", () => process.exit(0));
process.send("ready");
