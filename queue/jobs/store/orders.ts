// What an operator may do to a job. All but a retry work when Redis is full.
import { UnavailableError } from "../../../src/errors.js";
import type { Link } from "../../redis/link.js";
import { SINGLE } from "../batch.js";
import type { OpenJob } from "./lookup.js";
import { argumentsOf, SETTLE } from "./outcomes.js";
import { keptOf } from "./results.js";
import { script } from "./script.js";
import { TIDY } from "./upkeep.js";

/** A batch with no job left goes at once. If it is running, its worker finds that it has lost it. */
const CANCEL = script(
  SETTLE,
  `
local batch = ARGV[1]
if not nameOf(batch) then return end
writeEvenIfFull()
settle(batch, 3)
for k = 3, #ARGV, 5 do markLeft(batch, ARGV[k]) end
if nameOf(batch) ~= "${SINGLE}" then
  for number = 1, ARGV[2] do if isOpen(batch, batch .. "-" .. number) then return end end
end
drop(batch)`,
);

const FORGET = `
local function forget(id)
  local isEnded = call("ZREM", finished, id) + call("DEL", resultKey(id)) > 0
  if not isEnded then return false end
  unlist(id)
  onParts("DEL", id, "result")
  if nameOf(id) == "${SINGLE}" then drop(id) end
  local batch = batchOf(id)
  if batch then markLeft(batch, id) end
  return true
end`;

const REMOVE = script(
  FORGET,
  TIDY,
  `
local removed = {}
for k, id in ipairs(ARGV) do
  removed[k] = forget(id) and 1 or 0
  if removed[k] == 1 then onParts("DEL", id, "input") end
end
tidy()
return removed`,
);

const RETRY = script(
  FORGET,
  `
local id, data, priority, submitted = unpack(ARGV)
if isFull() then return redis.error_reply("OOM") end
if not call("ZSCORE", list .. "failed", entryOf(id)) then return end
forget(id)
onParts("PERSIST", id, "input")
create(id, "${SINGLE}", data, priority, submitted)
enqueue(id)
call("ZADD", list .. "open", submitted, entryOf(id))`,
);

/** A job that has moved to another batch since it was looked up is left as it is. */
export async function cancel(link: Link, jobs: readonly OpenJob[]): Promise<void> {
  const batches = new Map<string, OpenJob[]>();
  for (const job of jobs) batches.set(job.batch, [...(batches.get(job.batch) ?? []), job]);
  await Promise.all(
    [...batches].map(([batch, its]) => {
      const endings = its.map(({ label }) => ({ label, ending: { state: "cancelled" } as const }));
      return CANCEL(link, [batch, its[0].labels.length, ...argumentsOf(endings)]);
    }),
  );
}

/** Deletes all that is kept of jobs that have ended. Returns the ids of those that had. */
export async function remove(link: Link, ids: readonly string[]): Promise<string[]> {
  const isRemoved = (await REMOVE(link, ids)) as number[];
  return ids.filter((_, k) => isRemoved[k]);
}

/** Queues a failed job again, under the same id. */
export async function retry(link: Link, id: string): Promise<void> {
  const kept = await keptOf(link, id);
  if (kept?.outcome.ending.state !== "failed") return;
  if (!kept.job) {
    throw new UnavailableError(
      `job ${id} failed under a release that did not keep its input; submit it again`,
    );
  }
  const { priority, ...data } = JSON.parse(kept.job) as { priority: number };
  await RETRY(link, [id, JSON.stringify(data), priority, kept.outcome.submitted]);
}
