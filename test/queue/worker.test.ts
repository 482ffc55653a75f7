import { test } from "vitest";
import { startWorker } from "../../dist/queue.js";
import { startWorkerOn, until } from "../support/cluster.js";
import { runCommand } from "../support/command.js";
import { startQueue, WAIT } from "../support/queue.js";
import { freePort } from "../support/redis.js";
import { ENDLESS } from "./problems.js";

test.concurrent("serves metrics and its health", async ({ expect, onTestFinished }) => {
  const { client, server, url, serve } = await startQueue(onTestFinished);
  const worker = await serve({ metrics: 0 });
  const [, base, port] = await worker.logged(/(http:\/\/127\.0\.0\.1:(\d+))\/metrics/);
  const [good] = await client.submitAll([
    { input: "x" },
    { input: "x^2 - 1", multiplicities: [2] },
  ]);
  await client.result(good, WAIT);
  await worker.logged(/failed/);
  const lines = (await (await fetch(`${base}/metrics`)).text()).trim().split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      "rootsweep_healthy 1",
      'rootsweep_jobs_total{state="done"} 1',
      'rootsweep_jobs_total{state="failed"} 1',
      'rootsweep_job_seconds_bucket{le="+Inf"} 1',
      'rootsweep_queue_jobs{state="open"} 0',
    ]),
  );
  for (const line of lines)
    expect(line).toMatch(/^# (HELP|TYPE) \w+ .+$|^\w+(\{\w+="[^"]+"\})? [\d.e-]+$/);
  const statusOf = async (path: string) => (await fetch(base + path)).status;
  expect([await statusOf("/healthz"), await statusOf("/")]).toEqual([200, 404]);

  for (const [options, message] of [
    [{ metrics: port }, /cannot serve metrics/],
    [{ metrics: "here" }, /HOST:PORT/],
    [{ maxMemory: 5 }, /at least/],
    [{ maxSeconds: 0 }, /time limit/],
    [{ grace: -1 }, /grace/],
  ] as const)
    await expect(startWorker({ redis: url, ...options })).rejects.toThrow(message);

  await server.kill();
  await until(async () => (await statusOf("/healthz")) === 503);
  await server.start();
  await until(async () => (await statusOf("/healthz")) === 200);
});

test.concurrent(
  "logs only JSON, with fields, and each warning once",
  async ({ expect, onTestFinished }) => {
    const { client, redis, url } = await startQueue(onTestFinished, [
      "--maxmemory-policy",
      "allkeys-lru",
    ]);
    await redis.acl("SETUSER", "lab", "on", ">s3cret", "~*", "+@all");
    const worker = await startWorkerOn(
      url.replace("//", "//lab:s3cret@"),
      onTestFinished,
      "--json",
    );
    const id = await client.submit("x - 1");
    await worker.logged(/done/);

    await redis.acl("SETUSER", "lab", "resetpass", ">other");
    await redis.client("KILL", "USER", "lab");
    await worker.logged(/password or user name is wrong/);
    await redis.acl("SETUSER", "lab", ">s3cret");
    await worker.logged(/reconnected/);
    await client.result(await client.submit("x - 2"), WAIT);

    const events = worker.printed.stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const of = (wanted: string) => events.filter(({ kind }) => kind === wanted);
    expect(of("eviction")).toMatchObject([
      { level: "warning", event: expect.stringMatching(/allkeys-lru/) },
    ]);
    expect(of("refused")).toHaveLength(1);
    expect(of("done")[0]).toMatchObject({
      job: id,
      name: "x - 1",
      status: "certified",
      queue: "default",
    });
    expect(worker.printed.stderr).not.toMatch(/s3cret/);
  },
);

test.concurrent("lets a job finish within the grace", async ({ expect, onTestFinished }) => {
  const { client, serve, states } = await startQueue(onTestFinished);
  const worker = await serve({ grace: 100 });
  await client.submitAll([{ ...ENDLESS, timeout: 2 }, { input: "x" }]);
  await worker.logged(/running/);
  await worker.close();
  expect(await states()).toEqual(["done", "waiting"]);
});

test.concurrent("never prints the password of a mistyped command", async ({ expect }) => {
  // Each command is refused before it connects.
  const url = `redis://:s3cret${"x".repeat(100)}@127.0.0.1:${await freePort()}`;
  for (const words of [
    ["jobs", `--reddis=${url}`],
    ["result", url],
    ["jobs", `--limit=${url}`],
    ["jobs", "--queue", url],
    ["solve", url],
    [url],
  ]) {
    const { status, stderr } = await runCommand(words);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^(?![^]*s3cret)[^]*\*\*\*@/)]);
  }
});
