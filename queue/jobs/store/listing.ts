// The jobs of a queue, a page at a time. A page costs the same however many jobs there are.
import type { Link } from "../../redis/link.js";
import { JOBS } from "../../redis/keys.js";
import type { JobState } from "../summary.js";
import { catchUp } from "./indexing.js";
import { type Found, labelsIn, look } from "./lookup.js";
import { script, textsOf } from "./script.js";

/** A place in the order of submission. */
export interface Cursor {
  readonly id: string;
  readonly submitted: number;
}

export type Listed = Extract<Found, { kind: "open" | "ended" }>;

const PAGE = 500;

/** The ids that follow a cursor on some lists, merged, and then the time of the last. */
const NEXT = script(`
-- Lua's own comparison of strings follows the server's locale, and Redis's does not.
local function precedes(time, entry, otherTime, other)
  if time ~= otherTime then return time < otherTime end
  for k = 1, math.min(#entry, #other) do
    local difference = string.byte(entry, k) - string.byte(other, k)
    if difference ~= 0 then return difference < 0 end
  end
  return #entry < #other
end

local count, time, entry = tonumber(ARGV[1]), tonumber(ARGV[2]), entryOf(ARGV[3])
local sources = {}
for k = 4, #ARGV do
  local key = list .. ARGV[k]
  local low, high = call("ZCOUNT", key, "-inf", "(" .. ARGV[2]), call("ZCOUNT", key, "-inf", ARGV[2])
  while low < high do
    local middle = math.floor((low + high) / 2)
    if precedes(time, entry, time, call("ZRANGE", key, middle, middle)[1]) then high = middle else low = middle + 1 end
  end
  sources[k - 3] = { at = 1, entries = call("ZRANGE", key, low, low + count - 1, "WITHSCORES") }
end

local reply = {}
while #reply < count do
  local first
  for _, source in ipairs(sources) do
    local its, itsTime = source.entries[source.at], tonumber(source.entries[source.at + 1] or "")
    if its and (not first or precedes(itsTime, its, time, entry)) then first, time, entry = source, itsTime, its end
  end
  if not first then break end
  first.at, reply[#reply + 1] = first.at + 2, idOf(entry)
end
reply[#reply + 1] = time
return reply`);

type Source = (count: number) => Promise<string[]>;

function fromLists(link: Link, lists: readonly string[], after?: Cursor): Source {
  let cursor = after ?? { id: "", submitted: -1 };
  return async (count) => {
    const ids = textsOf(await link.ask(NEXT(link, [count, cursor.submitted, cursor.id, ...lists])));
    const submitted = Number(ids.pop());
    if (ids.length > 0) cursor = { id: ids[ids.length - 1], submitted };
    return [...new Set(ids)];
  };
}

/** The order of the lists. The ids of batches begin with the time, and count up. */
function bySubmission(a: Cursor, b: Cursor): number {
  const [[x, i], [y, j]] = [a, b].map(({ id }) => id.split(/-(?=\d+$)/));
  const byBatch = x.length - y.length || Number(x > y) - Number(x < y);
  return a.submitted - b.submitted || byBatch || Number(i) - Number(j);
}

/** Few jobs run or are retried at any one time, so those are sorted here. */
async function fromBullMq(link: Link, state: JobState, after?: Cursor): Promise<Source> {
  const { redis, keys } = link;
  const batches = await link.ask(
    state === "running"
      ? redis.lrange(`${keys.prefix}:${JOBS}:active`, 0, -1)
      : redis.zrangebyscore(`${keys.prefix}:${JOBS}:delayed`, "-inf", "+inf"),
  );
  const jobs: Cursor[] = [];
  for await (const read of labelsIn(link, batches))
    for (const label of read.flatMap(([, labels]) => labels))
      if (!after || bySubmission(after, label) < 0) jobs.push(label);
  const ids = [...new Set(jobs.sort(bySubmission).map(({ id }) => id))];
  return (count) => Promise.resolve(ids.splice(0, count));
}

async function sourceOf(link: Link, state?: JobState, after?: Cursor): Promise<Source> {
  if (state === "running" || state === "retrying") return fromBullMq(link, state, after);
  await catchUp(link);
  const lists = state
    ? [state === "waiting" ? "open" : state]
    : ["open", "done", "failed", "cancelled"];
  return fromLists(link, lists, after);
}

/** Oldest first. No page is empty. */
export async function* pagesOf(
  link: Link,
  { state, limit = Infinity, after }: { state?: JobState; limit?: number; after?: Cursor },
): AsyncGenerator<Listed[]> {
  const next = await sourceOf(link, state, after);
  // Each time that some are passed over, more are asked for.
  for (
    let left = limit, count = Math.min(left, PAGE);
    left > 0;
    count = Math.min(2 * count, PAGE)
  ) {
    const ids = await next(count);
    if (ids.length === 0) return;
    const page = (await link.ask(look(link, ids)))
      .filter((job): job is Listed => !!job.summary && (!state || job.summary.state === state))
      .slice(0, left);
    left -= page.length;
    if (page.length > 0) yield page;
  }
}
