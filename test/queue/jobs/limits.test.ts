import { test } from "vitest";
import { until } from "../../support/cluster.js";
import { startCommand } from "../../support/command.js";
import { childrenOf, startQueue, WAIT } from "../../support/queue.js";
import { BULKY, DECEPTIVE, ENDLESS } from "../problems.js";

const GREEDY = "x^2000000 - x - 1";

test.concurrent("fails only the job that passes a limit", async ({ expect, onTestFinished }) => {
  const { client, startWorker } = await startQueue(onTestFinished);
  const worker = await startWorker("--threads", "2", "--max-memory", "150");
  const [neighbour, greedy] = await client.submitAll([BULKY, { input: GREEDY }]);
  await expect(client.result(greedy, WAIT)).rejects.toThrow(/limit of 150 MB.*--max-memory/);
  expect((await client.result(neighbour, WAIT)).roots).toHaveLength(12_000);
  expect(worker.printed.stderr).not.toMatch(/tried again|lost its worker/);
});

test.concurrent("ends a job at the time limit, and goes on", async ({ expect, onTestFinished }) => {
  const { client, serve } = await startQueue(onTestFinished);
  await serve({ maxSeconds: 0.3 });
  const id = await client.submit(ENDLESS.input, ENDLESS);
  await expect(client.result(id, WAIT)).rejects.toThrow(/limit of 0.3 s.*--max-seconds/);
  await client.retry(id);
  await expect(client.result(id, WAIT)).rejects.toThrow(/limit of 0.3 s/);
});

test.concurrent(
  "takes its limit from the cgroup, and runs together only what fits",
  async ({ expect, onTestFinished }) => {
    const { client, env, states, serve } = await startQueue(onTestFinished);
    const cgroup = "data:text/javascript,process.constrainedMemory = () => 450 * 2 ** 20";
    const small = startCommand(["worker", "--threads", "2"], {
      env,
      nodeFlags: ["--import", cgroup],
    });
    onTestFinished(() => void small.child.kill("SIGKILL"));
    const [, limit] = await until(() => /(\d+) MB a job/.exec(small.printed.stderr));
    expect(Number(limit)).toBeLessThan(400);

    // Each is estimated at about 450 MB.
    const [first, second] = await client.submitAll([ENDLESS, ENDLESS]);
    await until(() => /running/.test(small.printed.stderr));
    await until(async () => `${await states()}` === "running,waiting");
    await client.cancel(first);
    await until(() => small.printed.stderr.includes(`${second} running`));
    expect(small.printed.stderr).toMatch(new RegExp(`${first} stopped[^]*${second} running`));

    // Whichever of the two takes it first, it goes to the one that has the memory.
    const large = await serve({ maxMemory: 1000 });
    await client.cancel(second);
    const third = await client.submit(ENDLESS.input, ENDLESS);
    await large.logged(new RegExp(`${third} running`));
    expect(small.printed.stderr).not.toContain(third);
  },
);

test.concurrent(
  "lets no small job overtake one that waits for room",
  async ({ expect, onTestFinished }) => {
    const { client, redis, serve } = await startQueue(onTestFinished);
    const ids = await client.submitAll(
      [1, 2, 3, 4, 5].map((k) => ({ input: `x - ${k}`, digits: 101 })),
    );
    // After two deaths it must have the worker to itself.
    await redis.hset(`rootsweep:default:jobs:${ids[1].split("-")[0]}`, { stc: 2, ats: 2 });
    const worker = await serve({ threads: 2 });
    await until(() => worker.matching(/ done/).length === ids.length);
    expect(
      worker
        .matching(/ done/)
        .slice(0, 2)
        .map((line) => line.split(" ")[1]),
    ).toEqual(ids.slice(0, 2));
  },
);

test.concurrent("does not let a slow job hold up its batch", async ({ expect, onTestFinished }) => {
  const { client, serve, states } = await startQueue(onTestFinished);
  const inputs = ["x^2 - 4", DECEPTIVE, "x^2 - 9", "x^2 - 16"];
  const ids = await client.submitAll(inputs.map((input) => ({ input })));
  expect(new Set(ids.map((id) => id.split("-")[0])).size).toBe(1);
  await client.cancel(ids[3]);
  await Promise.all([serve(), serve()]);
  expect((await client.result(ids[0], WAIT)).roots[1].re).toBe(2);
  expect((await client.result(ids[2], WAIT)).roots[1].re).toBe(3);
  await until(async () => `${await states()}` === "done,running,done,cancelled");
  expect((await client.cancel(ids[1])).state).toBe("cancelled");
});

test.concurrent(
  "blames a process's death on one job, once it has run alone",
  async ({ expect, onTestFinished }) => {
    const { client, startWorker } = await startQueue(onTestFinished);
    const worker = await startWorker();
    const id = await client.submit(ENDLESS.input, ENDLESS);
    for (const pattern of [/running/, /tried again: its process died \(SIGKILL\)[^]*running/]) {
      await worker.logged(pattern);
      process.kill(childrenOf(worker.child.pid!)[0], "SIGKILL");
    }
    await expect(client.result(id, WAIT)).rejects.toThrow(/had the worker to itself/);
    expect((await client.result(await client.submit("x - 3"), WAIT)).roots[0].re).toBe(3);
  },
);

test.concurrent(
  "parts the jobs of a batch whose worker died",
  async ({ expect, onTestFinished }) => {
    const { client, redis, serve } = await startQueue(onTestFinished);
    const batches = [];
    for (const deaths of [1, 10]) {
      const ids = await client.submitAll([{ input: "x - 1" }, { input: "x - 2" }]);
      await redis.hset(`rootsweep:default:jobs:${ids[0].split("-")[0]}`, {
        stc: deaths,
        ats: deaths,
      });
      batches.push(ids);
    }
    const worker = await serve();
    for (const [k, id] of batches[0].entries())
      expect((await client.result(id, WAIT)).roots[0].re).toBe(k + 1);
    expect(worker.matching(/one by one: its worker died/)).not.toEqual([]);
    await expect(client.result(batches[1][0], WAIT)).rejects.toThrow(/10 workers died/);
  },
);
