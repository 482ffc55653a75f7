// What each worker does for the whole queue, about once a second.
import type { Link } from "../../redis/link.js";
import { SWEEP } from "./indexing.js";
import { script, textsOf } from "./script.js";

/** A batch whose lock has not been renewed for this long has lost its worker. */
export const LOCK_MILLISECONDS = 8000;

/** If no worker has been heard for this long, it may be Redis that was away. */
const GAP_MILLISECONDS = 3000;

/** An empty queue keeps no keys, but for what BullMQ's own clients have set or counted. */
export const TIDY = `
local function tidy()
  if hasWaiting() or call("EXISTS", finished, bull .. "active", bull .. "delayed") > 0 then return end
  call("DEL", bull .. "events", bull .. "marker", bull .. "pc", list .. "marks", list .. "open")
  for _, state in ipairs(ENDINGS) do call("DEL", list .. state) end
  call("HDEL", bull .. "meta", "opts.maxLenEvents", "version")
end`;

/**
 * Locks lapse during an outage too. So, unlike BullMQ's own check, this takes a worker for dead only
 * once Redis has been there for a lock's whole length, in which a live one would have renewed it.
 */
const UPKEEP = script(
  SWEEP,
  TIDY,
  `
local reply = { isFull() and 1 or 0 }
writeEvenIfFull()
sweep()
tidy()
if hasWaiting() then call("ZADD", bull .. "marker", 0, "0") end

local active = call("LRANGE", bull .. "active", 0, -1)
if #active == 0 then call("DEL", prefix .. "watched") return reply end
local since = call("GET", prefix .. "watched") or now
call("SET", prefix .. "watched", since, "PX", ${GAP_MILLISECONDS})
if now - since < ${LOCK_MILLISECONDS} then return reply end
for _, batch in ipairs(active) do
  if call("EXISTS", bull .. batch .. ":lock") == 0 then
    call("LREM", bull .. "active", 0, batch)
    if nameOf(batch) then
      call("HINCRBY", bull .. batch, "stc", 1)
      enqueue(batch, 0)
      reply[#reply + 1] = batchOf(batch) == batch and batch or batch .. "-1"
    end
  end
end
return reply`,
);

const IS_FULL = script(`return isFull() and 1 or 0`);
const POLICY = script(`return memoryInfo("maxmemory_policy")`);

const COUNT = script(`
local counts = { call("LLEN", bull .. "wait") + call("ZCARD", bull .. "prioritized"),
  call("LLEN", bull .. "active"), call("ZCARD", bull .. "delayed"), call("ZCARD", list .. "open") }
for k, state in ipairs(ENDINGS) do counts[4 + k] = call("ZCARD", list .. state) end
return counts`);

/** `orphans` are the first jobs of the batches that have lost their workers, and are queued again. */
export async function upkeep(link: Link): Promise<{ isFull: boolean; orphans: string[] }> {
  const [full, ...orphans] = textsOf(await UPKEEP(link));
  return { isFull: full === "1", orphans };
}

export async function isFull(link: Link): Promise<boolean> {
  return (await IS_FULL(link).catch(() => 0)) === 1;
}

export function fullNote({ place }: Link): string {
  return `${place} is full, so no job can start; raise maxmemory, or free some with: rootsweep remove`;
}

/** A warning, if Redis says that it may drop keys. */
export async function evictionNote(link: Link): Promise<string | undefined> {
  const policy = ((await POLICY(link).catch(() => null)) as Buffer | null)?.toString();
  if (!policy || policy === "noeviction") return undefined;
  return `${link.place} has maxmemory-policy ${policy}, so it may drop jobs and results without a word; set it to noeviction`;
}

export interface Counts {
  readonly batches: Record<"waiting" | "running" | "delayed", number>;
  readonly jobs: Record<"open" | "done" | "failed" | "cancelled", number>;
}

export async function countsOf(link: Link): Promise<Counts> {
  const [waiting, running, delayed, open, done, failed, cancelled] = (await COUNT(
    link,
  )) as number[];
  return { batches: { waiting, running, delayed }, jobs: { open, done, failed, cancelled } };
}
