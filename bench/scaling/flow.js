// The rate of small jobs, beside that of empty BullMQ jobs, from the first submission to the last end.
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Queue } from "bullmq";
import { median, table } from "../measure.js";
import { startNode } from "./processes.js";

const EMPTY_WORKER = fileURLToPath(new URL("empty-worker.js", import.meta.url));
const JOBS = 4000;
const CONCURRENCIES = [1, 16];
const ROUNDS = 5;
/** The first rounds only warm the code up. */
const WARMING = 2;

async function rate({ queue, submit, count = JOBS }) {
  const started = performance.now();
  await submit(Array.from({ length: count }, (_, k) => `x^3 - 2x + ${k + 1}`));
  while ((await queue.getJobCountByTypes("waiting", "prioritized", "active")) > 0) await sleep(10);
  return count / ((performance.now() - started) / 1000);
}

/** One call at a time, so that no two jobs can travel together. */
const inTurn = (submit) => async (inputs) => {
  for (const input of inputs) await submit(input);
};

export async function flow({ address, redis, client, workers }) {
  const settings = { connection: redis, prefix: `rootsweep:${address.queue}` };
  const job = (input) => ({ name: "empty", data: { input }, opts: { removeOnComplete: true } });
  const empties = CONCURRENCIES.map((concurrency) => {
    const queue = new Queue(`empty-${process.pid}-${concurrency}`, settings);
    const words = [EMPTY_WORKER, settings.prefix, queue.name, String(concurrency)];
    return {
      label: `empty BullMQ jobs, ${concurrency} at a time a worker`,
      queue,
      submit: (inputs) => queue.addBulk(inputs.map(job)),
      processes: workers.map(() => startNode(words, { url: address.redis })),
    };
  });
  const emptyInTurn = {
    label: "empty BullMQ jobs, each add awaited",
    queue: empties[0].queue,
    count: JOBS / 4,
    submit: inTurn((input) => empties[0].submit([input])),
  };
  let ids;
  const queue = new Queue("jobs", { ...settings, skipMetasUpdate: true });
  const submit = (input) => client.submit(input, { keep: 30 });
  const kinds = [
    ...empties,
    emptyInTurn,
    {
      label: "cubics, submitted as one batch",
      queue,
      submit: async (inputs) => {
        ids = await client.submitAll(inputs.map((input) => ({ input, keep: 30 })));
      },
    },
    { label: "cubics, many submits at once", queue, submit: (all) => Promise.all(all.map(submit)) },
    { label: "cubics, each submit awaited", queue, count: JOBS / 4, submit: inTurn(submit) },
  ];
  const rates = new Map(kinds.map((kind) => [kind, []]));
  try {
    for (let round = 0; round < WARMING + ROUNDS; round++)
      for (const kind of kinds) rates.get(kind).push(await rate(kind));
    const results = await Promise.all(ids.map((id) => client.result(id)));
    if (results.some(({ status }) => status !== "certified")) throw new Error("a job went wrong");
  } finally {
    for (const { processes, queue } of empties) {
      await Promise.all(processes.map(({ stop }) => stop()));
      await queue.obliterate({ force: true });
    }
  }
  const row = table("jobs", "a second", "/ empty, 1", "/ empty, 16", "/ empty, awaited");
  const typical = (kind) => median(rates.get(kind).slice(WARMING));
  const baselines = [...empties, emptyInTurn].map(typical);
  for (const kind of kinds)
    row(kind.label, typical(kind), ...baselines.map((baseline) => typical(kind) / baseline));
}
