import { once } from "node:events";
import { createConnection, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../../../dist/queue.js";
import { until } from "../../support/cluster.js";
import { startQueue, WAIT } from "../../support/queue.js";

/** Each is a batch of its own, of ten kilobytes. */
const padded = (count: number) =>
  Array.from({ length: count }, (_, k) => ({ input: `x - ${k}`.padEnd(10_000), digits: 101 }));

/** A way to Redis on which `onSent` may cut a connection, given all that was sent on it. */
async function startRelay(port: number, atEnd, onSent: (sent: string, cut: () => void) => void) {
  const relay = createServer((near) => {
    const far = createConnection(port, "127.0.0.1");
    let sent = "";
    near.on("data", (bytes) => {
      far.write(bytes);
      onSent((sent += bytes), () => (near.destroy(), far.end()));
    });
    far.on("data", (bytes) => near.write(bytes));
    for (const socket of [near, far]) socket.on("error", () => undefined);
    near.on("close", () => far.end());
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  atEnd(() => void relay.close());
  return `redis://127.0.0.1:${(relay.address() as { port: number }).port}`;
}

test("queues nothing of a batch that does not fit", async () => {
  const { client, redis } = await startQueue(onTestFinished, ["--maxmemory", "4mb"]);
  const refusal = await client.submitAll(padded(400)).catch((error) => error);
  expect(await client.jobs()).toEqual([]);
  expect(await redis.keys("*")).toEqual([]);
  expect(refusal.message).toMatch(/out of memory.*nothing was queued/);
  const ids = await client.submitAll(padded(60));
  expect((await client.jobs()).map(({ id }) => id)).toEqual(ids);
});

test("queues nothing for a client that dies half way", async () => {
  const { client, redis, server } = await startQueue(onTestFinished);
  const url = await startRelay(server.port, onTestFinished, (sent, cut) => {
    if (sent.length > 700_000) void (cut(), doomed.close());
  });
  const doomed = await connect({ redis: url });
  await expect(doomed.submitAll(padded(150))).rejects.toThrow(/cannot use Redis/);
  const keys = await redis.keys("*");
  expect(keys.length).toBeGreaterThan(10);
  expect(await client.jobs()).toEqual([]);
  expect(Math.min(...(await Promise.all(keys.map((key) => redis.pttl(key)))))).toBeGreaterThan(0);
});

test("queues a job once if Redis's reply is lost", async () => {
  const { client, redis, server, serve } = await startQueue(onTestFinished);
  let cuts = 0;
  const url = await startRelay(server.port, onTestFinished, (sent, cut) => {
    if (sent.includes("x - 41") && cuts++ === 0) cut();
  });
  const unlucky = await connect({ redis: url });
  onTestFinished(() => unlucky.close());
  const id = await unlucky.submit("x - 41");
  await until(() => cuts > 1);
  expect(await redis.pttl(`rootsweep:default:jobs:${id.split("-")[0]}`)).toBe(-1);
  await serve();
  expect((await client.result(id, WAIT)).roots[0].re).toBe(41);
  expect(await client.jobs()).toHaveLength(1);
});
