// Bundles each entry into dist/. One file loads several times faster than a tree of modules, which
// a small solve and a starting thread both feel. Type declarations are a separate step.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import "./build-kernels.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    index: "src/index.ts",
    workers: "workers/index.ts",
    thread: "workers/thread.ts",
    cli: "cli/main.ts",
  },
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
chmodSync("dist/cli.js", 0o755);
