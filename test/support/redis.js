import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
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
    const read = (text) => /ready to accept/i.test((log += text)) && resolve(child);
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
 * `launcher` is a command to run it under.
 */
export async function startRedis({ flags = () => [], host = "127.0.0.1", launcher = [] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "rootsweep-redis-"));
  let port, child;
  const start = async () => {
    const words = ["--bind", host, "--port", port, "--dir", folder, "--save", "", ...flags(port)];
    child = await launch(words.map(String), launcher);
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
    async stop() {
      await kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
