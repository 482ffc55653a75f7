import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

interface Settings {
  stdin?: string | Uint8Array;
  env?: Record<string, string>;
  cwd?: string;
  nodeFlags?: string[];
}

/** Starts the built command. `finished` gives its exit status and all that it printed. */
export function startCommand(
  words: string[],
  { stdin = "", env, cwd, nodeFlags = [] }: Settings = {},
) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...words], {
    cwd,
    env: { ...process.env, REDIS_URL: undefined, ...env },
  });
  const printed = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (printed.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (printed.stderr += text));
  child.stdin.on("error", () => undefined).end(stdin);
  const finished = new Promise<{ status: number | null; stdout: string; stderr: string }>(
    (resolve) => child.on("close", (status) => resolve({ status, ...printed })),
  );
  return { child, printed, finished };
}

export function runCommand(words: string[], settings: Settings = {}) {
  return startCommand(words, settings).finished;
}

/** The document that a command prints with --json. It must exit with 0. */
export async function jsonOf(words: string[], settings: Settings = {}) {
  const { status, stdout, stderr } = await runCommand([...words, "--json"], settings);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** A folder that is removed when the current test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "rootsweep-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
