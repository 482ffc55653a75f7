// What a page of `jobs` costs among few results and among many, and what listing them all costs.
import { setTimeout as sleep } from "node:timers/promises";
import { median, table, timeCommand } from "../measure.js";
import { startNode } from "../scaling/processes.js";

const SIZES = [100, 100_000];
const PAGE = 50;
const ROUNDS = 51;

const PEAK =
  "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

async function filled({ cli, connect }, url, count) {
  const queue = `paging-${count}`;
  const client = await connect({ redis: url, queue });
  const ids = await client.submitAll(Array.from({ length: count }, (_, k) => ({ input: [1, k] })));
  const worker = startNode([cli, "worker", "--queue", queue], { url });
  while ((await client.jobs({ state: "waiting", limit: 1 })).length > 0) await sleep(200);
  await worker.stop();
  return { queue, client, ids };
}

export async function paging({ url }, builds) {
  const queues = [];
  for (const count of SIZES) queues.push(await filled(builds[0], url, count));
  const pages = {
    "the first": () => ({}),
    "one in the middle": ({ ids }) => ({ after: ids[ids.length / 2 - 1] }),
    "of those that are done": () => ({ state: "done" }),
    "of those that failed, which is empty": () => ({ state: "failed" }),
  };
  const row = table(`a page of ${PAGE}, ms`, ...SIZES.map((size) => `among ${size}`), "ratio");
  for (const [label, optionsOf] of Object.entries(pages)) {
    const times = queues.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [k, queue] of queues.entries()) {
        const started = performance.now();
        await queue.client.jobs({ limit: PAGE, ...optionsOf(queue) });
        times[k].push(performance.now() - started);
      }
    }
    const [few, many] = times.map(median);
    row(label, few, many, many / few);
  }
  await Promise.all(queues.map(({ client }) => client.close()));

  const whole = table(`rootsweep jobs, of ${SIZES[1]}`, "lines", "seconds", "peak MB");
  for (const { name, cli } of builds) {
    const words = ["--import", PEAK, cli, "jobs", "--redis", url, "--queue", queues[1].queue];
    const { seconds, stdout, stderr } = timeCommand(process.execPath, words);
    whole(name, String(stdout.split("\n").length - 1), seconds, Number(stderr) / 1024);
  }
}
