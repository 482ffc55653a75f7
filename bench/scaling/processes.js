import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";

const children = new Set();
process.once("exit", () => children.forEach((child) => child.kill("SIGKILL")));

/** Starts Node on some words, under a launcher if there is one. It ends with this process. */
export function startNode(words, { launcher = [], url, stdio = "ignore" }) {
  const [program, ...rest] = [...launcher, process.execPath, ...words];
  const child = spawn(program, rest, { stdio, env: { ...process.env, REDIS_URL: url } });
  const ended = once(child, "exit");
  children.add(child);
  return { ended, stop: () => (child.kill(), ended), megabytes: () => peakOf(child.pid) };
}

/** NaN where there is no /proc. */
function peakOf(pid) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
  } catch {
    return NaN;
  }
}
