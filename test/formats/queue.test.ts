// What earlier releases left in Redis must stay readable. Add samples; never change these.
import { readFileSync } from "node:fs";
import { Queue } from "bullmq";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../../dist/queue.js";
import { barrierFormat } from "../../queue/redis/formats.js";
import { startCluster } from "../support/cluster.js";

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
