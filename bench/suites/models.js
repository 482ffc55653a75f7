import { spawn } from "node:child_process";
import { once } from "node:events";
import { parseArgs } from "node:util";
import { roots } from "../../dist/index.js";
import { scan } from "../../dist/models.js";
import { threads } from "../../dist/workers.js";
import { startRedis } from "../../test/support/redis.js";
import { CLI, median, table } from "../measure.js";

export const summary = "a scan of pk-hill against bare solves, on each executor [--points --runs]";

const MOST_TIMES_BARE = 20;

async function timed(runs, work) {
  const seconds = [];
  let result;
  while (seconds.length < runs) {
    const started = performance.now();
    result = await work();
    seconds.push((performance.now() - started) / 1000);
  }
  return { seconds: median(seconds), result };
}

/** A Redis and two workers of one thread each, for as long as the work takes. */
async function overQueue(work) {
  const { queueExecutor } = await import("../../dist/queue.js");
  const redis = await startRedis();
  const workers = [1, 2].map(() =>
    spawn(process.execPath, [CLI, "worker", "--redis", redis.url, "--threads", "1"]),
  );
  try {
    await Promise.all(workers.map((worker) => once(worker.stderr, "data")));
    const executor = await queueExecutor({ redis: redis.url });
    return await work(executor).finally(() => executor.close());
  } finally {
    for (const worker of workers) worker.kill("SIGKILL");
    await redis.stop();
  }
}

async function onThreads(work) {
  const pool = threads();
  return work(pool).finally(() => pool.close());
}

export async function run(words) {
  const options = {
    points: { type: "string", default: "10000" },
    runs: { type: "string", default: "3" },
  };
  const { values } = parseArgs({ args: words, options });
  const [steps, runs] = [Number(values.points), Number(values.runs)];

  // The scan's own quartics, K C (Km^3 + C^3) + Vmax C^3, cleared of fractions.
  const span = BigInt(steps - 1);
  const quartics = Array.from({ length: steps }, (_, k) => [
    -8n * span,
    4n * span + 116n * BigInt(k),
    0n,
    -27n * span,
    0n,
  ]);
  const bare = await timed(runs, () => quartics.forEach((quartic) => roots(quartic)));

  const axis = { parameter: "Vmax", from: "0.1", to: "3", steps };
  const scanOn = (executor) =>
    timed(runs, () => scan("pk-hill", axis, { parameters: { K: "-0.2" }, executor }));
  const row = table("work", "seconds", "µs a point", "times bare", "same output");
  row(`${steps} bare roots()`, bare.seconds, (1e6 * bare.seconds) / steps, 1, "");
  let expected;
  for (const [name, using] of [
    ["serial", (work) => work()],
    ["threads", onThreads],
    ["queue, 2 workers", overQueue],
  ]) {
    const { seconds, result } = await using(scanOn);
    const isSame = JSON.stringify(result) === (expected ??= JSON.stringify(result));
    const ratio = seconds / bare.seconds;
    row(`scan, ${name}`, seconds, (1e6 * seconds) / steps, ratio, isSame ? "yes" : "NO");
    if (!isSame || result.status !== "certified" || ratio > MOST_TIMES_BARE) process.exitCode = 1;
  }
}
