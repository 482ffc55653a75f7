// Bundles each entry into dist/. One file loads several times faster than a tree of modules, which
// a small solve and a starting thread both feel. Type declarations are a separate step.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import "./build-kernels.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

const entryPoints = {
  index: "src/index.ts",
  workers: "workers/index.ts",
  queue: "queue/index.ts",
  models: "src/models/index.ts",
  nonlinear: "src/nonlinear/index.ts",
  plot: "src/plot/index.ts",
  command: "cli/main.ts",
  thread: "workers/thread.ts",
  "job-thread": "queue/job-thread.ts",
  "job-process": "queue/jobs/child/main.ts",
  "job-watchdog": "queue/jobs/child/watchdog.ts",
};

const common = {
  bundle: true,
  platform: "neutral",
  target: "es2022",
  packages: "external",
  external: ["node:*"],
  define: { VERSION: JSON.stringify(version) },
  logLevel: "warning",
};
const SHEBANG = "#!/usr/bin/env node";

/** The command again, as a script that cli/launch.ts runs, with these packages inside it. */
function buildScript(name, entry, included) {
  const noticeOf = (from) =>
    `/* Includes ${from}. ${readFileSync(`node_modules/${from}/LICENSE`)}*/`;
  return build({
    ...common,
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    format: "cjs",
    alias: Object.fromEntries(included.map((from) => [from, `./node_modules/${from}/index.js`])),
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    lineLimit: 200,
    define: { ...common.define, "import.meta.url": "scriptUrl", "performance.now": "uptime" },
    banner: { js: '(function (require, scriptUrl, uptime) { "use strict";' },
    footer: { js: ["})", ...included.map(noticeOf)].join("\n") },
  });
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({ ...common, entryPoints, outdir: "dist", splitting: true, format: "esm" }),
  // Every run needs commander, and zod takes 0.1 s to load from its files.
  buildScript("command", "cli/main.ts", ["commander", "zod"]),
  buildScript("solve", "cli/main-solve.ts", ["commander"]),
  build({
    ...common,
    entryPoints: ["cli/launch.ts"],
    outfile: "dist/cli.cjs",
    format: "cjs",
    banner: { js: SHEBANG },
  }),
]);
writeFileSync("dist/cli.js", `${SHEBANG}\nimport "./cli.cjs";\n`);
// esbuild escapes all but regular expressions, which a page with no charset would then misread.
for (const name of readdirSync("dist")) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = readFileSync(`dist/${name}`, "utf8");
  writeFileSync(`dist/${name}`, text.replace(/[\u0080-\uffff]/g, escape));
}
for (const launcher of ["dist/cli.js", "dist/cli.cjs"]) chmodSync(launcher, 0o755);

// Functions are compiled as they are first called, so the bytecode is taken after some typical runs.
for (const [name, ...words] of [
  ["solve", "solve", "x^7 - 3x + 1"],
  ["solve", "solve", "x^25 - 3x + 1"],
  ["command", "compare", "x^3 - 2", "--methods", "wdk"],
]) {
  const keepBytecode = `process.argv = ${JSON.stringify(["node", "rootsweep", ...words])};
process.execArgv = [];
const { script } = require("./dist/cli.cjs");
process.on("exit", () => script && fs.writeFileSync("dist/${name}.cache", script.createCachedData()));`;
  execFileSync(process.execPath, ["-e", keepBytecode], { stdio: ["ignore", "ignore", "inherit"] });
}
