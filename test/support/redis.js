import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram } from "./programs.js";

const REDIS = {
  name: "redis-server",
  packages: ["redis-server", "redis-tools"],
  file: "usr/bin/redis-server",
  install: process.platform === "darwin" ? "brew install redis" : "sudo dnf install redis",
};

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Trusts the server's own word that it is ready, since whatever answers on a port may be another's. */
function launch(words, launcher) {
  const { path, env } = findProgram(REDIS);
  const [program, ...rest] = [...launcher, path, ...words];
  const child = spawn(program, rest, { env, stdio: ["ignore", "pipe", "pipe"] });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (text) => /ready to accept|monitor master/i.test((log += text)) && resolve(child);
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.on("error", reject).on("close", () => {
      process.off("exit", kill);
      reject(new Error(`redis-server ended:\n${log}`));
    });
  });
}

/**
 * Starts a Redis of its own on a free port. `flags(port)` gives more of the server's flags, and
 * `launcher` is a command to run it under. With `sentinel`, the lines of its file, it is a sentinel.
 */
export async function startRedis({
  flags = () => [],
  host = "127.0.0.1",
  launcher = [],
  sentinel,
} = {}) {
  const folder = mkdtempSync(join(tmpdir(), "rootsweep-redis-"));
  const file = join(folder, "sentinel.conf");
  if (sentinel) writeFileSync(file, `${sentinel.join("\n")}\n`);
  let port, child;
  const start = async () => {
    const words = ["--bind", host, "--port", port, "--dir", folder, ...flags(port)];
    const role = sentinel ? [file, "--sentinel"] : ["--save", ""];
    child = await launch([...role, ...words].map(String), launcher);
  };
  const kill = async (signal = "SIGKILL") => {
    if (child.kill(signal)) await once(child, "close");
  };
  while (!child) {
    port = await freePort();
    await start().catch((error) => {
      if (!/already in use/.test(error.message)) throw error;
    });
  }
  return {
    url: `redis://${host}:${port}`,
    port,
    /** Ends the server and keeps its files, for `start` to bring it back. */
    kill,
    start,
    signal: (name) => child.kill(name),
    async stop() {
      await kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
