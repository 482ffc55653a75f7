// What earlier releases left in Redis must stay readable. Add samples; never change these.
import { readFileSync } from "node:fs";
import { Queue } from "bullmq";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../../dist/queue.js";
import { barrierFormat } from "../../queue/redis/formats.js";
import { startCluster } from "../support/cluster.js";
import { startQueue, WAIT } from "../support/queue.js";

const sample = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");
const checkpoint = Object.entries<string>(JSON.parse(sample("queue-checkpoint-v1.json"))).map(
  ([hash, text]) => [hash, Buffer.from(text, "base64")] as const,
);

test("reads the barriers of a stored checkpoint", () => {
  expect(checkpoint.length).toBeGreaterThan(0);
  for (const [, bytes] of checkpoint) {
    const [[{ step }]] = barrierFormat.read(bytes).items as { step }[][];
    expect(step.centre).toMatchObject({ re: expect.any(BigInt), exponent: expect.any(Number) });
  }
});

test("finishes stored jobs that another build began, and reads a stored result", async () => {
  const { url, redis, startWorker } = await startCluster();
  const [batch, prefix] = ["mjfq3k2p9f3a1c7e0", "rootsweep:default"];
  const data = JSON.parse(sample("queue-job-v1.json"));
  await new Queue("jobs", { connection: redis, prefix }).add("solve", data, { jobId: batch });
  await redis.hset(`${prefix}:jobs:${batch}`, "ats", 1);
  await redis.hset(`${prefix}:work:checkpoint:${batch}`, new Map(checkpoint));
  await redis.set(`${prefix}:result:earlier-1`, sample("queue-result-v1.txt"));

  const worker = await startWorker();
  await worker.logged(/resumes from a checkpoint/);
  const client = await connect({ redis: url });
  onTestFinished(() => client.close());
  const realRoots = async (id: string) =>
    (await client.result(id, { wait: true })).roots.filter(({ real }) => real).map(({ re }) => re);
  expect(await realRoots(`${batch}-1`)).toEqual([expect.closeTo(Math.cbrt(2), 14)]);
  expect(await realRoots(`${batch}-2`)).toEqual([-0.5, 0.5]);
  expect(await realRoots(`${batch}-3`)).toEqual([3]);
  expect(await realRoots("earlier-1")).toEqual([7]);
});

test("opens a job, a checkpoint and a result that are in parts", async () => {
  const { redis, client, serve } = await startQueue(onTestFinished);
  const stored = JSON.parse(sample("queue-parts-v2.json"));
  const [batch, prefix] = ["my1exaameda8a7850", "rootsweep:default"];
  await new Queue("jobs", { connection: redis, prefix }).add("solve", stored.batch, {
    jobId: batch,
  });
  await redis.hset(`${prefix}:jobs:${batch}`, "ats", 1);
  await redis.hset(`${prefix}:work:checkpoint:${batch}`, "parts", stored.checkpoint.length);
  for (const [k, text] of stored.checkpoint.entries())
    await redis.set(`${prefix}:work:checkpoint:${batch}:${k + 1}`, Buffer.from(text, "base64"));
  for (const [k, text] of stored.input.entries())
    await redis.set(`${prefix}:part:${batch}-1:input:${k}`, text);
  await redis.set(`${prefix}:result:earlier-1`, stored.outcome);
  for (const [k, text] of stored.result.entries())
    await redis.set(`${prefix}:part:earlier-1:result:${k}`, text);

  const worker = await serve();
  const sweeps = [];
  const onSweep = (event) => sweeps.push(event.points().length);
  const results = [
    await client.result(`${batch}-1`, WAIT),
    await client.result("earlier-1", { onSweep }),
  ];
  expect(results.map(({ roots }) => roots.map(({ re }) => re))).toEqual([
    [-3, 3],
    [1, 2],
  ]);
  expect(sweeps).toEqual([2]);
  expect(worker.matching(/resumes from a checkpoint/)).toHaveLength(1);
});
