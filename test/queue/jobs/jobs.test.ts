import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Queue } from "bullmq";
import { Decimal } from "decimal.js";
import { expect, onTestFinished, test } from "vitest";
import { InputError, UnavailableError } from "../../../dist/index.js";
import { until } from "../../support/cluster.js";
import { jsonOf, runCommand, scratchFolder } from "../../support/command.js";
import { startQueue, WAIT } from "../../support/queue.js";
import { dense, ENDLESS } from "../problems.js";

test("takes expressions, files and batches, and gives what solve gives", async () => {
  const { client, env, startWorker } = await startQueue(onTestFinished);
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "a.json"), '[1, 0, "-1/4"]');
  writeFileSync(
    join(cwd, "b.jsonl"),
    '[1, -5]\n{"name": "six", "coefficients": [1, -6], "digits": 40}\n',
  );
  const submitted = await runCommand(
    ["submit", "-x^2 + 2", "a.json", "b.jsonl", "--digits", "30"],
    { env, cwd },
  );
  const ids = submitted.stdout.trim().split("\n");
  expect(submitted.stderr).toMatch(/no worker is connected/);
  expect(await runCommand(["result", ids[0]], { env })).toMatchObject({
    status: 4,
    stderr: expect.stringMatching(/still waiting/),
  });

  await startWorker();
  const result = await jsonOf(["result", ids[0], "--wait"], { env });
  expect(result).toEqual({
    ...(await jsonOf(["solve", "-x^2 + 2", "--digits", "30"])),
    stats: result.stats,
  });
  const others = await Promise.all(ids.slice(1).map((id) => client.result(id, WAIT)));
  expect(others.map(({ digits, roots }) => [digits, ...roots.map(({ re }) => re)])).toEqual([
    [30, -0.5, 0.5],
    [30, 5],
    [40, 6],
  ]);
  const { jobs, workers } = await jsonOf(["jobs"], { env });
  expect(jobs).toMatchObject(
    ["-x^2 + 2", "a.json", "b.jsonl:1", "six"].map((name, k) => ({
      id: ids[k],
      name,
      state: "done",
    })),
  );
  expect(workers).toMatchObject([{ threads: 1 }]);
});

test("prints results with submit --wait, and exits as solve would", async () => {
  const { env, startWorker } = await startQueue(onTestFinished);
  await startWorker();
  const { roots } = await jsonOf(["submit", "sin(x)", "--interval", "3,4", "--wait"], { env });
  expect(roots.map(({ re }) => Number(re))).toEqual([expect.closeTo(Math.PI, 13)]);

  const several = await runCommand(["submit", "x - 1", "x - 2", "--wait", "--json"], { env });
  const lines = several.stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).roots[0].re)).toEqual(["1", "2"]);

  const late = ["submit", dense(200), "--digits", "100000", "--timeout", "0.1", "--wait"];
  expect((await runCommand(late, { env })).status).toBe(3);
});

test("keeps exact what JSON cannot hold", async () => {
  const { client, startWorker } = await startQueue(onTestFinished);
  await startWorker();
  const id = await client.submit([10n ** 30n, { re: new Decimal("-1e-400"), im: "-1/4" }]);
  const [root] = (await client.result(id, WAIT)).roots;
  expect(root.decimal.im.toString()).toBe("2.5e-31");
  const tiny = await client.result(await client.submit([1, new Decimal("-1e-400")]), WAIT);
  expect(tiny.roots[0].decimal.re.toString()).toBe("1e-400");
});

test("refuses bad input at submission, and then queues nothing", async () => {
  const { client, env } = await startQueue(onTestFinished);
  for (const [bad, message] of [
    [{ input: "x^2 +" }, /job 2 .*column/],
    [{ input: [1, NaN] }, /coefficient 2/],
    [{ input: "sin(x)" }, /--region/],
    [{ input: "x", digits: 0 }, /digits/],
    [{ input: "x", method: "guess" }, /guess/],
    [{ input: "x^2 - 1", multiplicities: [3] }, /add up to 3/],
    [{ input: "x", priority: 0 }, /priority/],
    [{ input: "x", keep: -1 }, /kept/],
    [{ input: "x", real: "yes" }, /real/],
    [{}, /input/],
  ] as const) {
    const refusal = client.submitAll([{ input: "x - 1" }, bad as never]);
    await expect(refusal).rejects.toThrow(message);
    await expect(refusal).rejects.toBeInstanceOf(InputError);
  }
  expect((await runCommand(["submit", "x - 1", "missing.pol"], { env })).status).toBe(2);
  expect(await client.jobs()).toEqual([]);
});

test("gives each of many submissions at once its own result, and refuses only the bad one", async () => {
  const { client, startWorker } = await startQueue(onTestFinished);
  await startWorker();
  const inputs = Array.from({ length: 150 }, (_, k) => (k === 70 ? "x +" : `x - ${k}`));
  const answers = await Promise.allSettled(
    inputs.map(
      async (input) => (await client.result(await client.submit(input), WAIT)).roots[0].re,
    ),
  );
  expect(
    answers.map((answer) => (answer.status === "fulfilled" ? answer.value : "refused")),
  ).toEqual(inputs.map((_, k) => (k === 70 ? "refused" : k)));
});

test("runs jobs in order of priority, then of submission", async () => {
  const { client, startWorker } = await startQueue(onTestFinished);
  const ids = [];
  for (const priority of [500, undefined, 1, undefined])
    ids.push(await client.submit("x - 1", { priority }));
  const worker = await startWorker();
  await worker.logged(new RegExp(`${ids[0]} done`));
  const order = [...worker.printed.stderr.matchAll(/job (\S+) done/g)].map(([, id]) => id);
  expect(order).toEqual([ids[2], ids[1], ids[3], ids[0]]);
});

test("fails a job that cannot succeed once, with its reason", async () => {
  const { client, redis, startWorker } = await startQueue(onTestFinished);
  const worker = await startWorker();
  const wrong = await client.submit("x^2 - 1", { multiplicities: [2] });
  await expect(client.result(wrong, WAIT)).rejects.toThrow(
    /failed: the multiplicities 2 are wrong/,
  );

  const job = { name: "", input: "x", options: {}, split: false, keep: 60 };
  const queue = new Queue("jobs", { connection: redis, prefix: "rootsweep:default" });
  for (const [jobId, data, reason] of [
    ["a".repeat(17), { formatVersion: 3, jobs: [job] }, /format version 3/],
    ["b".repeat(17), { formatVersion: 1, jobs: [{ ...job, options: { trace: "a" } }] }, /trace/],
    ["c".repeat(17), { formatVersion: 1, jobs: [{ ...job, input: "package.json" }] }, /column/],
    ["d".repeat(17), "text", /no format version/],
  ] as const) {
    await queue.add("solve", data, { jobId });
    await expect(client.result(`${jobId}-1`, WAIT)).rejects.toThrow(reason);
  }
  expect(worker.printed.stderr).not.toMatch(/tried again/);
});

test("tries a job again after a passing fault", async () => {
  const { client, redis, startWorker } = await startQueue(onTestFinished);
  await startWorker();
  // A split job needs a connection of its own, which Redis will now refuse.
  await until(async () => (await redis.info("clients")).includes("blocked_clients:2"));
  await redis.config("SET", "maxclients", 1);
  const id = await client.submit("x - 3", { split: true });
  const { reason } = await until(async () =>
    (await client.jobs()).find(({ state }) => state === "retrying"),
  );
  expect(reason).toMatch(/cannot use Redis/);
  await redis.config("SET", "maxclients", 100);
  expect((await client.result(id, WAIT)).roots[0].re).toBe(3);
});

test("cancels a job that waits, and one that runs on any worker", async () => {
  const { client, redis, env, states, startWorker } = await startQueue(onTestFinished);
  const jobs = [
    ENDLESS,
    { ...ENDLESS, split: true },
    ENDLESS,
    { input: "x - 1" },
    { input: "x - 2" },
  ];
  const ids = await client.submitAll(jobs);
  const workers = await Promise.all([startWorker(), startWorker()]);
  await until(async () => (await client.jobs()).filter(({ progress }) => progress).length === 2);
  for (const k of [2, 3, 1]) expect((await client.cancel(ids[k])).state).toBe("cancelled");
  expect((await runCommand(["cancel", ids[0]], { env })).status).toBe(0);
  await Promise.all(workers.map(({ logged }) => logged(/stopped: cancelled/)));

  expect((await client.result(ids[4], WAIT)).roots[0].re).toBe(2);
  expect(await states()).toEqual(["cancelled", "cancelled", "cancelled", "cancelled", "done"]);
  await expect(client.result(ids[0], WAIT)).rejects.toThrow(/was cancelled/);
  expect((await client.cancel(ids[4])).state).toBe("done");
  await until(async () => (await redis.keys("*:work:checkpoint:*")).length === 0);
});

test("tells an expired id from an unknown one", async () => {
  const { client, env, states, startWorker } = await startQueue(onTestFinished);
  await startWorker();
  const [brief, kept] = await client.submitAll([{ input: "x", keep: 0.05 }, { input: "x" }]);
  await client.result(kept, WAIT);
  await until(async () => (await states()).length === 1);
  expect(await runCommand(["result", brief], { env })).toMatchObject({
    status: 4,
    stderr: expect.stringMatching(/expired at 2/),
  });
  for (const id of ["meta", "1", `${kept}9`]) {
    await expect(client.result(id, WAIT)).rejects.toThrow(/unknown/);
    await expect(client.cancel(id)).rejects.toBeInstanceOf(UnavailableError);
  }
  expect(await runCommand(["result", kept, "--queue", "other"], { env })).toMatchObject({
    status: 4,
    stderr: expect.stringMatching(/unknown to the queue "other"/),
  });
});
