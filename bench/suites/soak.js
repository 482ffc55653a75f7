import assert from "node:assert/strict";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { roots } from "../../dist/index.js";
import { connect } from "../../dist/queue.js";
import { startSentinel } from "../../test/support/replicated.js";
import { table } from "../measure.js";
import { mishapsOf, startFleet } from "../queue/mishaps.js";
import { mixedJob } from "../queue/mixture.js";

export const summary = "mixed jobs, while workers and Redis fail: [--jobs 10000] [--seed 1]";

const OPTIONS = {
  jobs: { type: "string", default: "10000" },
  seed: { type: "string", default: "1" },
};

const WAVE = 100;
const BACKLOG = 300;
const MOST_SECONDS = 1800;
const ENDINGS = ["done", "failed", "cancelled"];

/** Park and Miller (1988). */
function seededRandom(seed) {
  let state = 12345 + seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function count(counts, name) {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

/** The roots as they are printed, or that there are none. */
function serialEnding({ input, digits, multiplicities }) {
  try {
    return JSON.stringify(roots(input, { digits, multiplicities }).roots);
  } catch {
    return "failed";
  }
}

async function queuedEnding(client, { id, state, reason }) {
  if (state === "done") return JSON.stringify((await client.result(id)).roots);
  return /multiplicities/.test(reason) ? state : `${state}: ${reason}`;
}

/** Each mishap begins while its share of the jobs is being submitted and solved. */
async function load(client, jobs, mishaps, random, tally) {
  const plan = mishaps.kinds
    .flatMap(([name, times, befall]) =>
      Array.from({ length: times }, () => ({ name, befall, lot: random() })),
    )
    .sort((a, b) => a.lot - b.lot);
  const ids = [];
  const firstSeen = new Map();
  for (const [k, { name, befall }] of plan.entries()) {
    let befalling;
    const share = Math.ceil((jobs.length * (k + 1)) / plan.length);
    for (let wave = 0; ids.length < share; wave++) {
      if (wave === 2) befalling = befall();
      try {
        ids.push(
          ...(await client.submitAll(jobs.slice(ids.length, Math.min(ids.length + WAVE, share)))),
        );
      } catch (error) {
        if (!/nothing was queued/.test(error.message)) throw error;
        count(tally, "a submission is refused");
      }
      await sleep(300);
    }
    await (befalling ?? befall());
    count(tally, name);
    // Otherwise, on a slow machine, most jobs would be solved after the last mishap.
    while ((await client.jobs({ state: "waiting", limit: BACKLOG })).length === BACKLOG)
      await sleep(500);
    for (const job of await client.jobs())
      if (ENDINGS.includes(job.state) && !firstSeen.has(job.id)) firstSeen.set(job.id, job);
    console.error(`${name}; ${ids.length} accepted, ${firstSeen.size} ended`);
  }
  return { ids, firstSeen };
}

export async function run(words) {
  const flags = parseArgs({ args: words, options: OPTIONS }).values;
  const random = seededRandom(Number(flags.seed));
  const jobs = Array.from({ length: Number(flags.jobs) }, () => mixedJob(random));
  const started = performance.now();
  setTimeout(
    () => assert.fail(`the soak has not ended in ${MOST_SECONDS} s`),
    1000 * MOST_SECONDS,
  ).unref();

  // Only the failover that is asked for happens, since one before the replica has caught up loses writes.
  const persistent = ["--appendonly", "yes", "--appendfsync", "always"];
  const servers = await startSentinel({ flags: persistent, downAfter: 60_000 });
  const [tally, logged, endings] = [new Map(), new Map(), new Map()];
  const fleet = startFleet(servers.url, ({ kind, job }) => {
    count(logged, kind);
    if (ENDINGS.includes(kind)) count(endings, job);
  });
  const client = await connect({ redis: servers.url });
  const mishaps = mishapsOf(fleet, servers);
  const { ids, firstSeen } = await load(client, jobs, mishaps, random, tally);
  let listed;
  do listed = await sleep(1000).then(() => client.jobs());
  while (listed.some(({ state }) => !ENDINGS.includes(state)));
  const seconds = (performance.now() - started) / 1000;

  assert.deepEqual(
    listed.map(({ id }) => id),
    ids,
    "the queue holds just the accepted jobs",
  );
  assert.deepEqual(
    [...endings].filter(([, times]) => times > 1),
    [],
    "no job was ended twice",
  );
  for (const [k, job] of listed.entries()) {
    // A second ending would have moved the time of expiry.
    assert.deepEqual(job, firstSeen.get(job.id) ?? job);
    const ending = await queuedEnding(client, job);
    assert.ok(ending === serialEnding(jobs[k]), `job ${job.id} gave ${ending.slice(0, 200)}`);
    await nextTurn();
  }

  let removed = 0;
  for (const state of ENDINGS) removed += await client.remove({ state });
  assert.equal(removed, jobs.length);
  assert.deepEqual(await fleet.stop(), [0, 0, 0]);
  const { redis } = mishaps.primary();
  // What a coordinator or a worker that was killed has left is under a lease of 30 s.
  for (let waited = 0; waited < 31 && (await redis.dbsize()) > 0; waited++) await sleep(1000);
  assert.deepEqual(await redis.keys("*"), [], "no key is left");
  await Promise.all([client.close(), servers.stop()]);

  for (const [heading, counts] of [
    ["what happened", tally],
    ["what the workers logged", logged],
  ]) {
    const row = table(heading, "times");
    for (const [name, times] of [...counts].sort()) row(name, String(times));
  }
  const done = listed.filter(({ state }) => state === "done").length;
  console.log(
    `\nAll ${jobs.length} jobs ended once, in ${Math.round(seconds)} s: ${done} with the serial roots, and ` +
      `${jobs.length - done} failed as a serial solve does. No key is left.`,
  );
}
