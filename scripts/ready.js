// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a
// fresh clone. Its own output goes to standard error, and leaves a result on standard output clean.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

function changedAt(path) {
  if (!existsSync(path)) return 0;
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
const sources = ["src", "workers", "queue", "cli", "scripts", "package.json"];
if (changedAt("dist/cli.js") < Math.max(...sources.map(changedAt))) run("node scripts/build.js");
