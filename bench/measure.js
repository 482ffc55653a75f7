import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The wall time of a whole command, and what it printed. A failure or a timeout takes for ever. */
export function timeCommand(command, words, { timeout = 600, ...options } = {}) {
  const started = performance.now();
  const settings = {
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: Math.ceil(1000 * timeout),
    killSignal: "SIGKILL",
  };
  const { status, stdout, stderr } = spawnSync(command, words, { ...settings, ...options });
  return {
    seconds: status === 0 ? (performance.now() - started) / 1000 : Infinity,
    stdout,
    stderr,
  };
}

/** The first Python that can import a module, if any can. */
export function pythonWith(module) {
  return ["python3", "/usr/bin/python3"].find(
    (python) => spawnSync(python, ["-c", `import ${module}`]).status === 0,
  );
}

export function figure(value) {
  return Number.isFinite(value) ? String(Number(value.toPrecision(3))) : "-";
}

/** Prints the head of a Markdown table, and returns the function that prints each row. */
export function table(...headings) {
  const row = (...cells) =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell)).join(" | ")} |`,
    );
  console.log();
  row(...headings);
  row(...headings.map(() => "---"));
  return row;
}
