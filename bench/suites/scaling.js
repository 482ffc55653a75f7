import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Redis } from "ioredis";
import { connect } from "../../dist/queue.js";
import { startRedis } from "../../test/support/redis.js";
import { CLI, figure, median, table } from "../measure.js";
import { mandelbrot, polFile, random } from "../polynomials.js";
import { projectionOf } from "../scaling/model.js";
import { makeNetwork } from "../scaling/network.js";
import { scalingSvg } from "../scaling/picture.js";
import { startNode } from "../scaling/processes.js";
import { splitSolve, timedCommand } from "../scaling/solves.js";

export const summary =
  "one solve on more and more workers: [--redis URL [--queue NAME] | --namespaces [--delay MS]] " +
  "[--workers 1,2,4,8,16] [--solves random:200000:15,mandelbrot:2047:15] [--json FILE] [--plot FILE]";

const OPTIONS = {
  redis: { type: "string" },
  queue: { type: "string", default: "default" },
  namespaces: { type: "boolean" },
  delay: { type: "string" },
  // For the coordinator, which is started again inside its namespace.
  inside: { type: "string" },
  workers: { type: "string", default: "1,2,4,8,16" },
  solves: { type: "string", default: "random:200000:15,random:2000:1000,mandelbrot:2047:15" },
  json: { type: "string" },
  plot: { type: "string" },
};

const FAMILIES = { random, mandelbrot };
const MAIN = fileURLToPath(new URL("../main.js", import.meta.url));

function problemOf(words) {
  const [family, degree, digits = 15] = words.split(":");
  if (!Object.hasOwn(FAMILIES, family) || !(degree > 0))
    throw new Error(
      `a solve is FAMILY:DEGREE:DIGITS, where the family is ${Object.keys(FAMILIES).join(" or ")}`,
    );
  const file = polFile(FAMILIES[family](Number(degree)));
  return { label: `${family} ${degree}, ${digits} digits`, file, digits };
}

function countsOf({ workers }) {
  return workers.split(",").map(Number);
}

async function roundTrip(redis) {
  const times = [];
  while (times.length < 21) {
    const started = performance.now();
    await redis.ping();
    times.push(performance.now() - started);
  }
  return median(times);
}

async function scale(cluster, words, counts) {
  const problem = problemOf(words);
  const { wall, cpu, megabytes, roots } = await timedCommand(problem, ["--threads", 1]);
  const serial = { wall, cpu, megabytes, roots };
  console.log(
    `\n${problem.label}: ${figure(cpu)} s of CPU and ${figure(megabytes)} MB on one thread`,
  );
  const row = table(
    ...[
      "workers",
      "wall, s",
      "critical path, s",
      "coordinator",
      "Redis",
      "busiest",
      "MB",
      "barriers",
    ],
    ...["speedup", "efficiency"],
  );
  const runs = [];
  for (const workers of counts) {
    const run = await splitSolve(problem, workers, cluster, serial);
    const { wall, path, coordinator, redis, busiest, bytes, barriers } = run;
    row(
      workers,
      wall,
      path,
      coordinator,
      redis,
      busiest,
      bytes / 1e6,
      barriers,
      cpu / path,
      cpu / path / workers,
    );
    runs.push({ ...run, efficiency: cpu / path / workers });
  }
  const projection = projectionOf(runs);
  if (projection) {
    const { workers, measured, predicted } = projection.check;
    console.log(
      `\nProjection, not measured: ${figure(cpu / projection.path)} times on ${projection.workers} machines. ` +
        `Fitted without it, the model gives ${figure(predicted)} s for ${workers} workers, which took ${figure(measured)} s.`,
    );
  }
  const peaks = {
    ...runs.at(-1).megabytes,
    worker: Math.max(...cluster.own.map((each) => each.megabytes())),
  };
  console.log(
    `Peak MB so far: ${Object.entries(peaks)
      .map(([name, peak]) => `${name} ${figure(peak)}`)
      .join(", ")}.`,
  );
  return { label: problem.label, serial, runs, projection, peaks };
}

/** Measures the workers that are connected to a queue. With none, it starts some on this machine. */
async function measure(address, flags, launchers = []) {
  const client = await connect(address);
  const isServed = (await client.workers()).length > 0;
  const own = Array.from({ length: isServed ? 0 : Math.max(...countsOf(flags)) }, (_, k) =>
    startNode([CLI, "worker", "--threads", "1", "--queue", address.queue], {
      url: address.redis,
      launcher: launchers[k],
    }),
  );
  let workers;
  while ((workers = await client.workers()).length < own.length) await sleep(50);
  const redis = new Redis(address.redis, { maxRetriesPerRequest: null });
  const cluster = { address, redis, own };
  try {
    // Workers stay up in real use, so their code is compiled before anything is timed.
    for (const warming of [
      `random:${Math.max(12_000, 6000 * workers.length)}:15`,
      "random:1000:300",
    ])
      await splitSolve(problemOf(warming), workers.length, cluster);
    const milliseconds = await roundTrip(redis);
    const place = isServed ? "that were connected" : "on this machine";
    console.log(
      `${workers.length} workers ${place}. A round trip to Redis takes ${figure(milliseconds)} ms.`,
    );

    const counts = countsOf(flags).filter((count) => count <= workers.length);
    const solves = [];
    for (const words of flags.solves.split(",")) solves.push(await scale(cluster, words, counts));
    if (flags.json)
      writeFileSync(
        flags.json,
        JSON.stringify({ roundTrip: milliseconds / 1000, solves }, null, 2),
      );
    if (flags.plot) writeFileSync(flags.plot, scalingSvg(solves));
  } finally {
    await Promise.all([client.close(), ...own.map(({ stop }) => stop())]);
    redis.disconnect();
  }
}

/** Redis, the coordinator and each worker on a host of their own. */
async function measureInNamespaces(words, flags) {
  const { hosts, remove, delay } = makeNetwork(2 + Math.max(...countsOf(flags)));
  const [{ address, launcher }, coordinator, ...others] = hosts;
  const open = () => ["--protected-mode", "no"];
  const server = await startRedis({ host: address, launcher, flags: open });
  // Every message crosses Redis's link.
  if (flags.delay) await delay(0, Number(flags.delay));
  const inside = [
    "--redis",
    server.url,
    "--inside",
    JSON.stringify(others.map((host) => host.launcher)),
  ];
  console.log("In separate network namespaces:");
  const settings = { launcher: coordinator.launcher, stdio: "inherit" };
  [process.exitCode] = await startNode([MAIN, "scaling", ...words, ...inside], settings).ended;
  await server.stop();
  remove();
}

export async function run(words) {
  const flags = parseArgs({ args: words, options: OPTIONS }).values;
  // Ending this way stops what was started, and removes the namespaces.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
  const { redis, queue, inside = "[]" } = flags;
  if (redis) return measure({ redis, queue }, flags, JSON.parse(inside));
  if (flags.namespaces) return measureInNamespaces(words, flags);
  const server = await startRedis();
  await measure({ redis: server.url, queue }, flags).finally(() => server.stop());
}
