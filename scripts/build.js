// Bundles each entry into dist/. One file loads several times faster than a tree of modules, which
// a small solve and a starting thread both feel. Type declarations are a separate step.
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
  cli: "cli/main.ts",
  thread: "workers/thread.ts",
  "job-thread": "queue/job-thread.ts",
  "job-process": "queue/jobs/child/main.ts",
  "job-watchdog": "queue/jobs/child/watchdog.ts",
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints,
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  target: "es2022",
  packages: "external",
  external: ["node:*"],
  define: { VERSION: JSON.stringify(version) },
  logLevel: "warning",
});
// esbuild escapes all but regular expressions, which a page with no charset would then misread.
for (const name of readdirSync("dist")) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = readFileSync(`dist/${name}`, "utf8");
  writeFileSync(`dist/${name}`, text.replace(/[\u0080-\uffff]/g, escape));
}
chmodSync("dist/cli.js", 0o755);
