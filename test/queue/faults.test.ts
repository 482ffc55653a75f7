// Real processes are killed here. The tests run together, since most of their time goes in waiting
// for the locks of the dead to lapse.
import { expect, test } from "vitest";
import { startCluster, until } from "../support/cluster.js";
import { startCommand } from "../support/command.js";
import { startQueue, WAIT } from "../support/queue.js";
import { ENDLESS, LONG, printedRoots, serialRoots, SPLIT } from "./problems.js";

const expected = serialRoots(LONG);

/** Job k of a mixed batch, and its roots and multiplicities, which are known by construction. */
function mixedJob(k: number) {
  if (k % 100 === 50) {
    const input = `(x - ${k}) (x^80 + x^41 + 3x^2 + 5)`;
    return { job: { input, digits: 2500, real: true, split: k % 200 === 50 }, roots: [[k, 0, 1]] };
  }
  return [
    {
      job: { input: `x^2 - ${2 * k}x + ${k * k + 1}` },
      roots: [
        [k, -1, 1],
        [k, 1, 1],
      ],
    },
    {
      job: { input: [1, -3 * k, 3 * k * k, -(k ** 3)], priority: 1 + (k % 7) },
      roots: [[k, 0, 3]],
    },
    {
      job: { input: `(x + ${k})^2 (4x - 1)^50`, digits: 200 },
      roots: [
        [-k, 0, 2],
        [0.25, 0, 50],
      ],
    },
    { job: { input: { name: "a.json", text: `[2, ${-k}]` } }, roots: [[k / 2, 0, 1]] },
  ][(k >> 2) % 4];
}

async function expectMixedResults(client, ids: string[]) {
  for (const [k, id] of ids.entries()) {
    const { status, roots } = await client.result(id, WAIT);
    expect(status).toBe("certified");
    expect(roots.map(({ re, im, multiplicity }) => [re, im, multiplicity])).toEqual(
      mixedJob(k + 1).roots,
    );
  }
}

const mixedJobs = (from: number, count: number) =>
  Array.from({ length: count }, (_, k) => mixedJob(from + k + 1).job);

test.concurrent.for([
  ["one of two workers is killed", 2, "SIGKILL"],
  ["one of two workers freezes", 2, "SIGSTOP"],
  ["the only worker is killed", 1, "SIGKILL"],
] as const)(
  "gives the same roots when %s in mid-sweep",
  async ([, count, signal], { onTestFinished }) => {
    const { url, startWorker } = await startCluster({ atEnd: onTestFinished });
    const [victim] = await Promise.all(Array.from({ length: count }, () => startWorker()));
    const solving = startCommand([
      "solve",
      LONG.input,
      "--digits",
      `${LONG.digits}`,
      "--redis",
      url,
      "--json",
    ]);
    await victim.logged(/serving slices/);
    expect(solving.child.exitCode).toBeNull();
    victim.child.kill(signal);
    const { stdout, stderr } = await solving.finished;
    expect(printedRoots(JSON.parse(stdout))).toBe(expected);
    expect(stderr).toMatch(count === 1 ? /no worker is connected/ : /^$/);
  },
);

test.concurrent("resumes a killed worker's job from its checkpoint", async ({ onTestFinished }) => {
  const { client, redis, startWorker } = await startQueue(onTestFinished);
  const first = await startWorker();
  const id = await client.submit(LONG.input, LONG);
  await until(async () => (await redis.keys("*:checkpoint:*")).length > 0);
  first.child.kill("SIGKILL");
  const second = await startWorker();
  expect(printedRoots(await client.result(id, WAIT))).toBe(expected);
  await second.logged(/done: certified .* [1-9]\d* barriers from its checkpoint/);
  await until(async () => (await redis.keys("*:work:*")).length === 0);
});

test.concurrent("hands a job back on SIGTERM, with its checkpoint", async ({ onTestFinished }) => {
  const { client, redis, startWorker } = await startQueue(onTestFinished);
  const worker = await startWorker();
  await client.submit(ENDLESS.input, ENDLESS);
  await until(async () => (await redis.keys("*:checkpoint:*")).length > 0);
  worker.child.kill("SIGTERM");
  expect(await worker.finished).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/handed back/),
  });
  expect(await client.jobs()).toMatchObject([{ state: "waiting" }]);
  expect(await client.workers()).toEqual([]);
  expect(await redis.keys("*:checkpoint:*")).not.toEqual([]);
});

test.concurrent(
  "loses no accepted job when Redis is killed under load",
  async ({ onTestFinished }) => {
    const { client, server, startWorker } = await startQueue(onTestFinished, [
      "--appendonly",
      "yes",
    ]);
    const [worker] = await Promise.all([startWorker(), startWorker()]);
    const split = await client.submit(SPLIT.input, { ...SPLIT, split: true, priority: 1 });
    await worker.logged(/serving slices|running/);
    const ids = [];
    for (let from = 0; from < 300; from += 20) {
      const accepted = client.submitAll(mixedJobs(from, 20));
      if (from === 100 || from === 200) await server.kill().then(server.start);
      ids.push(...(await accepted));
    }
    expect(printedRoots(await client.result(split, WAIT))).toBe(serialRoots(SPLIT));
    await expectMixedResults(client, ids);
    expect(worker.printed.stderr).toMatch(/reconnected/);
  },
);

test.concurrent(
  "gives 1000 mixed jobs 1000 results, with workers killed on the way",
  async ({ expect, onTestFinished }) => {
    const { client, redis, startWorker } = await startQueue(onTestFinished);
    const ids = await client.submitAll(mixedJobs(0, 1000));
    const finished = () => redis.zcard("rootsweep:default:finished");
    const workers = await Promise.all([startWorker(), startWorker("--threads", "2")]);
    for (const count of [100, 400, 700]) {
      await until(async () => (await finished()) >= count);
      workers.shift()?.child.kill("SIGKILL");
      workers.push(await startWorker());
    }
    await expectMixedResults(client, ids);
    expect((await client.jobs()).map(({ id }) => id)).toEqual(ids);

    // What stays is the results, their index and BullMQ's counters. All else has a lease running out.
    const lasting = async () => {
      const keys = (await redis.keys("*")).filter((key) => !key.includes(":result:"));
      const leases = await Promise.all(keys.map((key) => redis.pttl(key)));
      return keys.filter((key, k) => leases[k] === -1 || leases[k] > 30_000);
    };
    await expect
      .poll(
        async () =>
          (await lasting()).filter(
            (key) => !/:(finished|list:done|jobs:(id|meta|events|pc|marker))$/.test(key),
          ),
        { timeout: 30_000 },
      )
      .toEqual([]);
  },
);
