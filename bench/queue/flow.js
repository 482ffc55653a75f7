// The rate of small jobs on two one-thread workers, from the first submission to the last end.
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Queue } from "bullmq";
import { median, table } from "../measure.js";
import { startNode } from "../scaling/processes.js";

const EMPTY_WORKER = fileURLToPath(new URL("empty-worker.js", import.meta.url));
const WORKERS = [1, 2];
const ROUNDS = 7;
/** The first rounds only warm the code up. */
const WARMING = 2;

const WAYS = {
  "submitted as one batch": { count: 4000, submit: (queue, inputs) => queue.all(inputs) },
  "many calls of submit at once": {
    count: 4000,
    submit: (queue, inputs) => Promise.all(inputs.map(queue.one)),
  },
  "each submission awaited": {
    count: 1000,
    async submit(queue, inputs) {
      for (const input of inputs) await queue.one(input);
    },
  },
};

async function rate(queue, { count, submit }) {
  const started = performance.now();
  await submit(
    queue,
    Array.from({ length: count }, (_, k) => `x^3 - 2x + ${k + 1}`),
  );
  while ((await queue.bull.getJobCountByTypes("waiting", "prioritized", "active")) > 0)
    await sleep(10);
  return count / ((performance.now() - started) / 1000);
}

function emptyQueue({ url, redis }) {
  const bull = new Queue("empty", { connection: redis, prefix: "bench" });
  const job = (input) => ["empty", { input }, { removeOnComplete: true }];
  return {
    bull,
    workers: WORKERS.map(() => startNode([EMPTY_WORKER, "bench", "empty", "1"], { url })),
    one: (input) => bull.add(...job(input)),
    all: (inputs) =>
      bull.addBulk(inputs.map(job).map(([name, data, opts]) => ({ name, data, opts }))),
  };
}

async function queueOf({ cli, connect }, queue, { url, redis }) {
  const client = await connect({ redis: url, queue });
  const workers = WORKERS.map(() =>
    startNode([cli, "worker", "--threads", "1", "--queue", queue], { url }),
  );
  while ((await client.workers()).length < WORKERS.length) await sleep(50);
  let ids;
  return {
    bull: new Queue("jobs", {
      connection: redis,
      prefix: `rootsweep:${queue}`,
      skipMetasUpdate: true,
    }),
    workers,
    one: (input) => client.submit(input),
    all: async (inputs) => (ids = await client.submitAll(inputs.map((input) => ({ input })))),
    async finish() {
      const results = await Promise.all(ids.map((id) => client.result(id)));
      if (results.some(({ status }) => status !== "certified")) throw new Error("a job went wrong");
      await client.close();
    },
  };
}

export async function flow(server, builds) {
  const queues = await Promise.all(builds.map((build, k) => queueOf(build, `flow-${k}`, server)));
  queues.push(emptyQueue(server));
  const names = [...builds.map(({ name }) => name), "empty BullMQ jobs"];
  const row = table("cubics a second", ...names, ...names.slice(1).map((name) => `/ ${name}`));
  for (const [label, way] of Object.entries(WAYS)) {
    const rates = queues.map(() => []);
    for (let round = 0; round < WARMING + ROUNDS; round++)
      for (const [k, queue] of queues.entries()) rates[k].push(await rate(queue, way));
    const typical = rates.map((all) => median(all.slice(WARMING)));
    row(label, ...typical, ...typical.slice(1).map((other) => typical[0] / other));
  }
  for (const { finish, workers } of queues) {
    await finish?.();
    await Promise.all(workers.map(({ stop }) => stop()));
  }
}
