import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Redis } from "ioredis";
import { connect, queueExecutor } from "../../dist/queue.js";
import { startRedis } from "../../test/support/redis.js";
import { CLI } from "../measure.js";
import { fitCosts, printProjection } from "../scaling/model.js";
import { makeNetwork } from "../scaling/network.js";
import { startNode } from "../scaling/processes.js";
import { breakEven, compareExecutors, FAMILIES } from "../scaling/solves.js";

export const summary =
  "serial, threads and the queue: [--redis URL [--queue NAME] | --namespaces] [--workers 2] " +
  "[--seconds 10] [--only digits,degree,even,model]";

const OPTIONS = {
  redis: { type: "string" },
  queue: { type: "string", default: "default" },
  namespaces: { type: "boolean" },
  // For the coordinator, which is started again inside its namespace.
  inside: { type: "string" },
  workers: { type: "string", default: "2" },
  seconds: { type: "string", default: "10" },
  only: { type: "string", default: "digits,degree,even,model" },
};

const MAIN = fileURLToPath(new URL("../main.js", import.meta.url));

/** Measures the workers that are connected to a queue. With none, it starts some on this machine. */
async function measure(address, flags, launchers = []) {
  const client = await connect(address);
  const isServed = (await client.workers()).length > 0;
  const own = Array.from({ length: isServed ? 0 : Number(flags.workers) }, (_, k) =>
    startNode([CLI, "worker", "--threads", "1", "--queue", address.queue], {
      url: address.redis,
      launcher: launchers[k],
    }),
  );
  let workers;
  while ((workers = await client.workers()).length < own.length) await sleep(50);
  const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
  const place = isServed ? "that were connected" : "on this machine";
  console.log(`${workers.length} workers ${place}, with ${threads} threads in all.`);

  const redis = new Redis(address.redis, { maxRetriesPerRequest: null });
  const executor = await queueExecutor(address);
  const cluster = { address, client, redis, executor, workers, threads };
  const parts = flags.only.split(",");
  try {
    const costs = parts.includes("model") && (await fitCosts(cluster));
    if (parts.includes("even")) await breakEven(cluster);
    const families = parts.map((part) => FAMILIES[part]).filter(Boolean);
    if (families.length > 0) {
      const solves = await compareExecutors(cluster, families, Number(flags.seconds));
      if (costs) printProjection(solves, costs, cluster);
    }
  } finally {
    await Promise.all([executor.close(), client.close(), ...own.map(({ stop }) => stop())]);
    redis.disconnect();
  }
}

/** Redis, the coordinator and each worker on a host of their own. */
async function measureInNamespaces(words, flags) {
  const { hosts, remove } = makeNetwork(2 + Number(flags.workers));
  const [{ address, launcher }, coordinator, ...others] = hosts;
  const open = () => ["--protected-mode", "no"];
  const server = await startRedis({ host: address, launcher, flags: open });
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
