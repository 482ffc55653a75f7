import { test } from "vitest";
import { until } from "../../support/cluster.js";
import { runCommand } from "../../support/command.js";
import { startQueue, WAIT } from "../../support/queue.js";
import { BULKY, printedRoots, serialRoots } from "../problems.js";

test.concurrent(
  "keeps a result until there is room, and says so",
  async ({ expect, onTestFinished }) => {
    const { client, serve, leaveRoom } = await startQueue(onTestFinished);
    const events = [];
    await serve({ onEvent: (event) => events.push(event) });
    await leaveRoom(900_000);
    const id = await client.submit(BULKY.input);
    const notes: string[] = [];
    const waiting = client.result(id, { wait: true, onNote: (note) => notes.push(note) });
    await until(() => notes.some((note) => /cannot be stored yet.*out of memory/.test(note)));
    await leaveRoom(10_000_000);
    expect(printedRoots(await waiting)).toBe(serialRoots(BULKY));
    await until(() => events.some(({ kind }) => kind === "done"));
    const kinds = events.filter(({ job }) => job === id).map(({ kind }) => kind);
    expect(kinds.sort()).toEqual(["done", "running", "unstored"]);
  },
);

test.concurrent(
  "fails a result that never fits, until a retry",
  async ({ expect, onTestFinished }) => {
    const { client, redis, serve, leaveRoom } = await startQueue(onTestFinished);
    await serve();
    await leaveRoom(900_000);
    const [id, next] = await client.submitAll([BULKY, { input: "x - 2" }]);
    await expect(client.result(id, WAIT)).rejects.toThrow(/not be stored in 30 s.*out of memory/);
    expect((await client.result(next, WAIT)).roots[0].re).toBe(2);
    expect(await redis.keys("*:part:*")).toEqual([]);

    await leaveRoom(10_000_000);
    await client.retry(id);
    expect((await client.result(id, WAIT)).status).toBe("certified");
  },
);

test.concurrent("cancels and removes when Redis is full", async ({ expect, onTestFinished }) => {
  const { client, redis, env, serve, states, jobKeys } = await startQueue(onTestFinished);
  const ids = await client.submitAll([1, 2, 3, 4].map((k) => ({ input: `x - ${k}` })));
  const alone = await client.submit("x - 5");
  await redis.config("SET", "maxmemory", 1);
  expect((await client.cancel(ids[0])).state).toBe("cancelled");
  expect(await runCommand(["remove", ids[1], alone, "nobody"], { env })).toMatchObject({
    status: 4,
    stdout: "2 jobs removed\n",
    stderr: expect.stringMatching(/"nobody" is unknown/),
  });
  await expect(client.submit("x")).rejects.toThrow(/out of memory/);

  const worker = await serve();
  const notes: string[] = [];
  const waiting = client.result(ids[3], { wait: true, onNote: (note) => notes.push(note) });
  await until(() => /is full, so no job can start/.test(notes.join()));
  await worker.logged(/is full/);
  await redis.config("SET", "maxmemory", 0);
  expect((await waiting).roots[0].re).toBe(4);
  expect(worker.matching(/is full/)).toHaveLength(1);
  // The job that was removed from its batch does not come back with it.
  expect(await states()).toEqual(["cancelled", "done", "done"]);

  await redis.config("SET", "maxmemory", 1);
  expect(await client.remove({ state: "done" })).toBe(2);
  expect(await client.remove({ state: "cancelled" })).toBe(1);
  await until(async () => (await jobKeys()).length === 0);
});
