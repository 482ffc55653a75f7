import { expect, test } from "vitest";
import { connect } from "../../../dist/queue.js";
import { startWorkerOn } from "../../support/cluster.js";
import { jsonOf, runCommand } from "../../support/command.js";
import { startRedisCluster, startSentinel } from "../../support/replicated.js";
import { printedRoots, serialRoots, SPLIT } from "../problems.js";

const wait = { wait: true, onNote: () => undefined };

test.concurrent(
  "follows a Sentinel failover away from a primary that lives on",
  async ({ onTestFinished }) => {
    const { url, replica, failOver, stop } = await startSentinel({
      password: "s3cret",
      downAfter: 30_000,
    });
    onTestFinished(stop);
    const worker = await startWorkerOn(url, onTestFinished);
    const client = await connect({ redis: url });
    onTestFinished(() => client.close());
    const rootOf = async (id: string) => (await client.result(id, wait)).roots[0].re;
    const before = await client.submit("x - 1");
    expect(await rootOf(before)).toBe(1);

    await failOver();
    const after = await client.submit("x - 2");
    expect([await rootOf(before), await rootOf(after)]).toEqual([1, 2]);
    expect(await replica.redis.keys("*:result:*")).toHaveLength(2);
    expect(worker.printed.stderr).not.toMatch(/s3cret/);

    expect(await runCommand(["jobs", "--redis", `${url}2`])).toMatchObject({
      status: 4,
      stderr: expect.stringMatching(/no sentinel answers that knows a primary of that name/),
    });
  },
);

test.concurrent(
  "runs whole jobs and a split solve on a Cluster of three nodes",
  async ({ onTestFinished }) => {
    const { url, nodes, stop } = await startRedisCluster();
    onTestFinished(stop);
    await Promise.all([1, 2].map(() => startWorkerOn(url, onTestFinished)));
    const client = await connect({ redis: url });
    onTestFinished(() => client.close());
    const ids = await client.submitAll(
      Array.from({ length: 100 }, (_, k) => ({ input: `x - ${k}` })),
    );
    for (const [k, id] of ids.entries())
      expect((await client.result(id, wait)).roots[0].re).toBe(k);
    expect((await client.jobs()).map(({ id }) => id)).toEqual(ids);

    const split = await jsonOf([
      "solve",
      SPLIT.input,
      "--digits",
      `${SPLIT.digits}`,
      "--redis",
      url,
    ]);
    expect(split.stats.executor).toBe("queue");
    expect(printedRoots(split)).toBe(serialRoots(SPLIT));

    expect(await runCommand(["submit", "x", "--redis", nodes[0].url])).toMatchObject({
      status: 4,
      stderr: expect.stringMatching(/it is a Cluster; give its address as redis\+cluster/),
    });
  },
);
