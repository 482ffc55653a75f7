// One solve as a whole command, alone or over workers, and what it cost each part.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createReadStream, openSync } from "node:fs";
import { createInterface } from "node:readline";
import { CLI } from "../measure.js";
import { temporaryFile } from "../polynomials.js";
import { usageHook } from "../solve-command.js";

/** Ten gigabits a second. */
const BYTES_A_SECOND = 1.25e9;

async function rootsHash(path) {
  const hash = createHash("sha256");
  for await (const line of createInterface(createReadStream(path)))
    if (line.startsWith("    {")) hash.update(line);
  return hash.digest("hex");
}

export async function timedCommand({ file, digits }, flags) {
  const output = temporaryFile("roots.json", "");
  const words = [
    "--require",
    usageHook(),
    CLI,
    "solve",
    file,
    "--digits",
    digits,
    "--json",
    ...flags,
  ];
  const started = performance.now();
  const child = spawn(process.execPath, words.map(String), {
    stdio: ["ignore", openSync(output, "w"), "pipe"],
  });
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  const [status] = await once(child, "close");
  const wall = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`a solve was not certified: ${said}`);
  const [, peak, cpu] = /peak (\d+) cpu (\d+)/.exec(said).map(Number);
  return { wall, cpu: cpu / 1e6, megabytes: peak / 1024, said, roots: await rootsHash(output) };
}

async function redisTotals(redis) {
  const info = await redis.info();
  const sum = (pattern) =>
    [...info.matchAll(pattern)].reduce((all, [, part]) => all + Number(part), 0);
  return {
    cpu: sum(/used_cpu_(?:sys|user):([\d.]+)/g),
    bytes: sum(/total_net_(?:in|out)put_bytes:(\d+)/g),
    megabytes: sum(/used_memory_peak:(\d+)/g) / 2 ** 20,
  };
}

/**
 * The critical path is what the solve would take if every process had a machine: the CPU time of the
 * coordinator, of Redis and of the busiest worker at each barrier, and the bytes on Redis's link.
 */
export async function splitSolve(problem, workers, { address, redis }, serial) {
  const before = await redisTotals(redis);
  const flags = [
    "--redis",
    address.redis,
    "--queue",
    address.queue,
    "--workers",
    workers,
    "--usage",
  ];
  const { wall, cpu, megabytes, said, roots } = await timedCommand(problem, flags);
  const after = await redisTotals(redis);
  if (serial && roots !== serial.roots)
    throw new Error(`${workers} workers gave other roots than one thread`);
  const [, barriers, busiest, all] = /(\d+) barriers\D+([\d.]+)\D+([\d.]+)/.exec(said).map(Number);
  const [server, bytes] = [after.cpu - before.cpu, after.bytes - before.bytes];
  const central = cpu + server + bytes / BYTES_A_SECOND;
  return {
    workers,
    wall,
    path: central + busiest,
    central,
    coordinator: cpu,
    redis: server,
    busiest,
    all,
    bytes,
    barriers,
    megabytes: { coordinator: megabytes, redis: after.megabytes },
  };
}
