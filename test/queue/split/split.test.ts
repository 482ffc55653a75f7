import { expect, onTestFinished, test } from "vitest";
import { solve } from "../../../dist/index.js";
import { connect, queueExecutor } from "../../../dist/queue.js";
import { encode } from "../../../workers/bytes.js";
import { startCluster, until } from "../../support/cluster.js";
import { jsonOf, runCommand, startCommand } from "../../support/command.js";
import { dense, ENDLESS, printedRoots, serialRoots, SPLIT } from "../problems.js";

const wilkinson = Array.from({ length: 30 }, (_, k) => `(x - ${k + 1})`).join("");

/** Between them, these use doubles, big floats, the secular equation, zooming and a scheme. */
const PROBLEMS = [
  { input: dense(1500) },
  { input: dense(80), digits: 600 },
  { input: `${wilkinson} + i/7`, digits: 300 },
  { input: "x^40 - 2(1000x - 1)^2 (1000x + 1)^2" },
  { input: "(x^5 - x - 1)^3 (x^7 + 3i)^2", digits: 300, method: "wum" },
];

test("gives the serial roots with 1, 2 and 3 workers", async () => {
  const { url, redis, startWorker } = await startCluster();
  const expected = PROBLEMS.map(serialRoots);
  for (const workers of [1, 2, 3]) {
    const worker = await startWorker();
    const notes: string[] = [];
    const executor = await queueExecutor({
      redis: url,
      splitAbove: 0,
      onNote: (note) => notes.push(note),
    });
    const solutions = await Promise.all(
      PROBLEMS.map(({ input, ...options }) => solve(input, { ...options, executor })),
    );
    await executor.close();
    await expect(solve(dense(1500), { executor })).rejects.toThrow("has been closed");
    expect(solutions.map(printedRoots)).toEqual(expected);
    expect(solutions[0].stats).toMatchObject({ executor: "queue", workers });
    expect(notes).toEqual([]);
    await worker.logged(/serving slices/);
  }
  expect(await redis.keys("*:work:*")).toEqual([]);
});

test("splits from the command, but keeps a cheap solve to itself", async () => {
  const { url, startWorker } = await startCluster();
  await startWorker("--queue", "lab");
  const flags = ["--redis", url, "--queue", "lab"];
  const large = await jsonOf(["solve", dense(150), "--digits", "2000", ...flags]);
  expect(printedRoots(large)).toBe(serialRoots(SPLIT));
  expect(large.stats.executor).toBe("queue");
  expect((await jsonOf(["solve", "x^2 - 2", ...flags])).stats.executor).toBe("serial");

  const elsewhere = await runCommand(["solve", "x^2 - 2", "--redis", url]);
  expect(elsewhere.stderr).toMatch(/no worker is connected to the queue "default"/);
  expect(elsewhere.stdout).toMatch(/1\.414213562373/);
});

test("sends the polynomial once", async () => {
  const { url, redis, startWorker } = await startCluster();
  await startWorker();
  const monitor = await redis.monitor();
  onTestFinished(() => monitor.disconnect());
  const commands: string[] = [];
  monitor.on("monitor", (_, [name, key]) => commands.push(`${name} ${key}`.toLowerCase()));
  const executor = await queueExecutor({ redis: url, splitAbove: 0 });
  await solve(dense(100), { digits: 1000, executor });
  await executor.close();
  await until(() => commands.some((command) => /^del .*:shared:/.test(command)));
  const matching = (pattern: RegExp) => commands.filter((command) => pattern.test(command));
  const transfers = matching(/^[sg]et .*:shared:/);
  expect(new Set(transfers).size).toBe(transfers.length);
  expect(matching(/^set .*:task:/).length).toBeGreaterThan(matching(/^set .*:shared:/).length);
});

test("does not let split jobs starve their own slices, with one thread", async () => {
  const { url, startWorker } = await startCluster();
  await startWorker();
  const client = await connect({ redis: url });
  onTestFinished(() => client.close());
  const job = { ...SPLIT, split: true };
  for (const id of await client.submitAll([job, job])) {
    const solution = await client.result(id, { wait: true });
    expect(printedRoots(solution)).toBe(serialRoots(SPLIT));
    expect(solution.stats.executor).toBe("queue");
  }
});

test("does itself what a worker cannot, and says so", async () => {
  const { url, startWorker } = await startCluster();
  await startWorker();
  const notes: string[] = [];
  const executor = await queueExecutor({ redis: url, onNote: (note) => notes.push(note) });
  onTestFinished(() => executor.close());
  const kind = { name: "../square.js", prepare: () => (k: number) => k * k };
  expect(await executor.run({ kind, shared: 0, input: 0, count: 4, nanoseconds: 1e9 })).toEqual([
    0, 1, 4, 9,
  ]);
  expect(notes).toEqual([expect.stringMatching(/no kind of task named "..\/square.js"/)]);
});

test("gives no slice to a worker of another build", async () => {
  const { url, redis } = await startCluster();
  const stranger = { formatVersion: 1, id: "old", build: "0123456789ab", threads: 8 };
  await redis.zadd("rootsweep:default:workers", Date.now() + 1e6, JSON.stringify(stranger));
  const { stdout, stderr } = await runCommand([
    "solve",
    dense(100),
    "--digits",
    "1000",
    "--redis",
    url,
    "--json",
  ]);
  expect(stderr).toMatch(/another release/);
  expect(JSON.parse(stdout)).toMatchObject({ status: "certified", stats: { executor: "serial" } });
});

test("refuses a slice of an unknown version", async () => {
  const { redis, startWorker } = await startCluster();
  const worker = await startWorker();
  const [, build] = await worker.logged(/build (\w+)/);
  await redis.rpush(`rootsweep:default:work:slices:${build}`, encode({ formatVersion: 7 }));
  await worker.logged(/refused a slice: a slice has format version 7/);
});

test("leaves only keys that expire when its coordinator is killed", async () => {
  const { url, redis, startWorker } = await startCluster();
  const worker = await startWorker();
  const solving = startCommand([
    "solve",
    ENDLESS.input,
    "--digits",
    `${ENDLESS.digits}`,
    "--redis",
    url,
  ]);
  onTestFinished(() => void solving.child.kill("SIGKILL"));
  await worker.logged(/serving slices/);
  solving.child.kill("SIGKILL");
  await solving.finished;
  worker.child.kill("SIGTERM");
  await worker.finished;
  const keys = (await redis.keys("*")).filter((key) => !key.includes(":jobs:"));
  expect(keys.some((key) => key.includes(":shared:"))).toBe(true);
  for (const key of keys) expect([key, await redis.pttl(key)]).not.toEqual([key, -1]);
});

test("stops at its time limit, with the best values so far", async () => {
  const { url, startWorker } = await startCluster();
  await startWorker();
  const words = ["solve", dense(300), "--digits", "100000", "--timeout", "0.5", "--json"];
  const { status, stdout } = await runCommand([...words, "--redis", url]);
  expect(status).toBe(3);
  expect(JSON.parse(stdout).roots).toHaveLength(300);
});
