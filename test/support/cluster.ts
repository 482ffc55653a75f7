import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { startCommand } from "./command.js";
import { startRedis } from "./redis.js";

/** Asks until the answer is truthy, and returns it. The test's own time limit ends the asking. */
export async function until<Answer>(ask: () => Answer | Promise<Answer>) {
  for (;;) {
    const answer = await ask();
    if (answer) return answer as NonNullable<Answer>;
    await sleep(20);
  }
}

/** A worker process that ends with the test, once it is ready. It has one thread, unless `words` say otherwise. */
export async function startWorkerOn(url: string, atEnd = onTestFinished, ...words: string[]) {
  const worker = startCommand(["worker", "--redis", url, "--threads", "1", ...words]);
  atEnd(() => void worker.child.kill("SIGKILL"));
  const logged = (pattern: RegExp) =>
    until(() => {
      const match = pattern.exec(worker.printed.stderr);
      if (match || worker.child.exitCode === null) return match;
      throw new Error(`the worker ended:\n${worker.printed.stderr}`);
    });
  await logged(/ ready: /);
  return { ...worker, logged };
}

/**
 * A Redis of the current test's own, a client of it, and a way to start worker processes on it.
 * All end with the test. One that runs concurrently passes the `onTestFinished` of its context.
 */
export async function startCluster({ flags = [] as string[], atEnd = onTestFinished } = {}) {
  const server = await startRedis({ flags: () => flags });
  const redis = new Redis(server.url, { lazyConnect: true, maxRetriesPerRequest: null });
  redis.on("error", () => undefined);
  atEnd(() => (redis.disconnect(), server.stop()));

  const startWorker = (...words: string[]) => startWorkerOn(server.url, atEnd, ...words);
  return { url: server.url, server, redis, startWorker };
}
