import { CLI, median, timeCommand } from "./measure.js";
import { temporaryFile } from "./polynomials.js";

const REPORT_MEMORY =
  'process.on("exit", () => process._rawDebug(`peak ${process.resourceUsage().maxRSS} cpu ${process.cpuUsage().user + process.cpuUsage().system}`));';

/** A file for `node --require`, by which a process tells its peak memory and CPU time as it ends. */
export function usageHook() {
  return temporaryFile(
    "memory.cjs",
    `if (require("node:worker_threads").isMainThread) ${REPORT_MEMORY}`,
  );
}

/** The median time of `rootsweep solve`, as a whole command, and its peak memory in MB. */
export function timeSolve(input, { digits = 15, threads = 2, repeats = 3, flags = [] } = {}) {
  const words = [
    "--require",
    usageHook(),
    CLI,
    "solve",
    input,
    "--digits",
    digits,
    "--threads",
    threads,
    "--json",
    ...flags,
  ];
  const runs = Array.from({ length: repeats }, () =>
    timeCommand(process.execPath, words.map(String)),
  );
  const failed = runs.find(({ stdout }) => !stdout.includes('"status": "certified"'));
  if (failed) throw new Error(`the solve was not certified: ${failed.stderr}`);
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    cpuSeconds: median(runs.map(({ stderr }) => Number(/cpu (\d+)/.exec(stderr)[1]) / 1e6)),
    megabytes: Math.max(...runs.map(({ stderr }) => Number(/peak (\d+)/.exec(stderr)[1]) / 1024)),
  };
}
