// Starts the command. Most of a small solve is the loading of code, so that comes as one script, with
// the bytecode that the build compiled. V8 ignores bytecode of another version, and compiles afresh.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

/** Few runs use these, so each loads when it is first used. */
const SELDOM_USED = ["node:child_process", "node:timers/promises"];
const loadNow: (name: string) => object = require;

function load(name: string): object {
  if (!SELDOM_USED.includes(name)) return loadNow(name);
  return new Proxy({}, { get: (_, key): unknown => Reflect.get(loadNow(name), key) });
}

/** Stands for `performance.now`, whose first use loads ten of Node's modules. */
const uptime = (): number => 1000 * process.uptime();

function runScript(): Script {
  const isLocalSolve = process.argv[2] === "solve" && !process.argv.includes("--redis");
  const stem = join(__dirname, isLocalSolve ? "solve" : "command");
  const [filename, cache] = [`${stem}.cjs`, `${stem}.cache`];
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const run = script.runInThisContext() as (...given: unknown[]) => void;
  run(load, pathToFileURL(filename).href, uptime);
  return script;
}

/** The script loads packages with `require`, which before Node 20.19 cannot load those that are modules. */
export const script: Script | undefined = process.features.require_module
  ? runScript()
  : void import(pathToFileURL(join(__dirname, "command.js")).href);
