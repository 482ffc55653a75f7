// Starts the command. Most of a small solve is the loading of code, so that comes as one script, with
// the bytecode that the build compiled. V8 ignores bytecode of another version, and compiles afresh.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

function runScript(): Script {
  const [filename, cache] = ["command.cjs", "command.cache"].map((name) => join(__dirname, name));
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  (script.runInThisContext() as (load: NodeJS.Require, url: string) => void)(
    require,
    pathToFileURL(filename).href,
  );
  return script;
}

/** The script loads packages with `require`, which before Node 20.19 cannot load those that are modules. */
export const script: Script | undefined = process.features.require_module
  ? runScript()
  : void import(pathToFileURL(join(__dirname, "command.js")).href);
