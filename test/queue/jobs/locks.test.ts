import { setTimeout as sleep } from "node:timers/promises";
import { test } from "vitest";
import { until } from "../../support/cluster.js";
import { childrenOf, startQueue, WAIT } from "../../support/queue.js";
import { BULKY, ENDLESS } from "../problems.js";

const lockOf = (id: string) => `rootsweep:default:jobs:${id.split("-")[0]}:lock`;

test.concurrent("stops a job whose lock another worker has", async ({ expect, onTestFinished }) => {
  const { client, redis, serve } = await startQueue(onTestFinished);
  const worker = await serve();
  const id = await client.submit(ENDLESS.input, ENDLESS);
  await worker.logged(/running/);
  await redis.set(lockOf(id), "another's");
  await worker.logged(/stopped: cancelled, or given to another worker/);
  expect(await redis.get(lockOf(id))).toBe("another's");
  expect((await client.result(await client.submit("x - 3"), WAIT)).roots[0].re).toBe(3);
});

test.concurrent("ends the work of a frozen worker", async ({ expect, onTestFinished }) => {
  const { client, serve, startWorker, leaveRoom } = await startQueue(onTestFinished);
  const frozen = await startWorker();
  // A job that waits for room stays in hand, and costs nothing meanwhile.
  await leaveRoom(900_000);
  const id = await client.submit(BULKY.input);
  await frozen.logged(/cannot be stored yet/);
  expect(childrenOf(frozen.child.pid!)).toHaveLength(1);
  frozen.child.kill("SIGSTOP");
  await leaveRoom(20_000_000);
  const other = await serve();
  await until(() => childrenOf(frozen.child.pid!).length === 0);
  await other.logged(/lost its worker/);
  frozen.child.kill("SIGCONT");
  await frozen.logged(/stopped: cancelled, or given to another worker/);
  expect((await client.result(id, WAIT)).status).toBe("certified");
});

test.concurrent(
  "does not count an outage of Redis as a death",
  async ({ expect, onTestFinished }) => {
    const { client, redis, server, serve } = await startQueue(onTestFinished, [
      "--appendonly",
      "yes",
    ]);
    const workers = await Promise.all([serve(), serve()]);
    const id = await client.submit(ENDLESS.input, { ...ENDLESS, timeout: 1 });
    await until(() => workers.some(({ matching }) => matching(/running/).length > 0));
    await server.kill();
    await sleep(9000);
    await server.start();
    expect((await client.result(id, WAIT)).status).toBe("partial");
    await until(async () => (await redis.llen("rootsweep:default:jobs:active")) === 0);
    const told = workers.flatMap(({ matching }) => matching(/job /));
    expect(
      told.filter((line) => line.startsWith("job ")).map((line) => line.split(" ")[2]),
    ).toEqual(["running", "done:"]);
  },
);

test.concurrent(
  "gives a lapsed lock's worker time to return",
  async ({ expect, onTestFinished }) => {
    const { client, redis, serve } = await startQueue(onTestFinished);
    const id = await client.submit("x - 3");
    const [batch] = await redis.zpopmin("rootsweep:default:jobs:prioritized");
    await redis.lpush("rootsweep:default:jobs:active", batch);
    const began = performance.now();
    await serve();
    expect((await client.result(id, WAIT)).roots[0].re).toBe(3);
    expect(performance.now() - began).toBeGreaterThan(8000);
  },
);
