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

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({ ...common, entryPoints, outdir: "dist", splitting: true, format: "esm" }),
  // The command again, as the scripts that cli/launch.ts chooses from.
  build({
    ...common,
    entryPoints: { command: "cli/main.ts", solve: "cli/main-solve.ts" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    // Every run needs commander, so that is compiled with the rest.
    alias: { commander: "./node_modules/commander/index.js" },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    lineLimit: 200,
    define: { ...common.define, "import.meta.url": "scriptUrl", "performance.now": "uptime" },
    banner: { js: '(function (require, scriptUrl, uptime) { "use strict";' },
    footer: {
      js: `})\n/* Includes commander. ${readFileSync("node_modules/commander/LICENSE")}*/`,
    },
  }),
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
