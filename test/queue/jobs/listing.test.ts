import { Queue } from "bullmq";
import { test } from "vitest";
import { until } from "../../support/cluster.js";
import { jsonOf, runCommand } from "../../support/command.js";
import { startQueue, WAIT } from "../../support/queue.js";

const PREFIX = "rootsweep:default";
const idsOf = (jobs: { id: string }[]) => jobs.map(({ id }) => id);
const linear = (count: number) => Array.from({ length: count }, (_, k) => ({ input: `x - ${k}` }));

/** Results as the first release left them, three to a millisecond, and expiring in another order. */
async function storeEarlier(redis, from: number, to: number) {
  const ids = [];
  const pipeline = redis.pipeline();
  for (let k = from; k < to; k++) {
    const id = `mjfq3k2p9f3a1c7e0-${k + 1}`;
    const ending = k % 10 ? { state: "done", status: "certified" } : { state: "cancelled" };
    const outcome = { formatVersion: 1, name: "x", submitted: Math.floor(k / 3), ending };
    pipeline.set(`${PREFIX}:result:${id}`, `${JSON.stringify(outcome)}\n`);
    pipeline.zadd(`${PREFIX}:finished`, Date.now() + 1e7 - 1000 * (k % 7), id);
    ids.push(id);
  }
  await pipeline.exec();
  return ids;
}

test.concurrent("lists a page at a cost that does not grow", async ({ expect, onTestFinished }) => {
  const { client, redis, env } = await startQueue(onTestFinished);
  async function commandsFor(options) {
    await client.jobs({ limit: 1 });
    await redis.config("RESETSTAT");
    expect(await client.jobs({ limit: 5, ...options })).toHaveLength(5);
    return Number(/total_commands_processed:(\d+)/.exec(await redis.info("stats"))![1]);
  }
  const ids = await storeEarlier(redis, 0, 100);
  const pages = [{}, { state: "cancelled" }, { after: ids[50] }];
  const few = [];
  for (const page of pages) few.push(await commandsFor(page));
  ids.push(...(await storeEarlier(redis, 100, 3000)));
  for (const [k, page] of pages.entries()) expect(await commandsFor(page)).toBe(few[k]);
  expect(idsOf((await jsonOf(["jobs"], { env })).jobs)).toEqual(ids);
});

test.concurrent(
  "pages through jobs of every state, in order",
  async ({ expect, onTestFinished }) => {
    const { client, env } = await startQueue(onTestFinished);
    const ids = await client.submitAll([
      ...linear(70),
      ...linear(40).map((job) => ({ ...job, digits: 101 })),
    ]);
    for (let k = 0; k < 20; k++) ids.push(await client.submit("x"));
    const cancelled = ids.filter((_, k) => k % 9 === 0);
    for (const id of cancelled) await client.cancel(id);

    const waiting = ids.filter((id) => !cancelled.includes(id));
    for (const [state, expected] of [
      [undefined, ids],
      ["cancelled", cancelled],
      ["waiting", waiting],
      ["running", []],
    ] as const) {
      const listed = [];
      for (let page; (page = await client.jobs({ state, limit: 7, after: listed.at(-1) })).length;)
        listed.push(...idsOf(page));
      expect(listed).toEqual(expected);
    }

    await client.remove(ids[8]);
    const page = await jsonOf(["jobs", "--after", ids[8], "--limit", "2"], { env });
    expect([idsOf(page.jobs), page.next]).toEqual([ids.slice(9, 11), ids[10]]);
    expect(
      (await runCommand(["jobs", "--state", "cancelled", "--limit", "1"], { env })).stdout,
    ).toMatch(
      new RegExp(`^id .*\n${ids[0]} +cancelled .*\n\n1 job, 0 workers; .* --after ${ids[0]}\n$`),
    );
    await expect(client.jobs({ state: "over" as never })).rejects.toThrow(/"over" is not a state/);
    await expect(client.jobs({ limit: 0 })).rejects.toThrow(/the limit/);
    await expect(client.jobs({ after: "nobody" })).rejects.toThrow(/unknown/);
    expect(await client.remove({ state: "waiting" })).toBe(waiting.length - 1);
    expect(idsOf(await client.jobs())).toEqual(cancelled);
  },
);

test.concurrent("knows the jobs of a plain BullMQ client", async ({ expect, onTestFinished }) => {
  const { client, redis, serve, jobKeys } = await startQueue(onTestFinished);
  const queue = new Queue("jobs", { connection: redis, prefix: PREFIX });
  const add = (input: string, options = {}) => {
    const job = { name: input, input, options: {}, split: false, keep: 60 };
    return queue.add("solve", { formatVersion: 1, jobs: [job] }, options);
  };
  const [first, second] = [await add("x - 1"), await add("x - 2")];
  expect((await client.cancel(second.id!)).state).toBe("cancelled");
  await add("x - 3", { jobId: "Run_7-2", priority: 100 });
  await add("x - 4", { jobId: "tomorrow", delay: 86_400_000 });
  expect((await client.jobs()).map(({ id, state }) => `${id} ${state}`)).toEqual([
    "1-1 waiting",
    "2-1 cancelled",
    "Run_7-2-1 waiting",
    "tomorrow-1 waiting",
  ]);

  const waiting = Promise.all([first.id!, "1-1", "Run_7-2"].map((id) => client.result(id, WAIT)));
  await serve();
  expect((await waiting).map(({ roots }) => roots[0].re)).toEqual([1, 1, 3]);
  for (const id of ["1", "2-1", "Run_7-2", "tomorrow"]) expect(await client.remove(id)).toBe(1);
  // BullMQ's counter stays, or it would give an id out twice.
  await until(async () => `${await jobKeys()}` === `${PREFIX}:jobs:id`);
});
