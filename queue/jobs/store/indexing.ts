// Keeps the lists of jobs true. Jobs of an earlier release, or of a plain BullMQ client, are on no
// list. Two counts show at no cost whether there are any, and they are then added.
import type { Link } from "../../redis/link.js";
import { legibleOutcome } from "../summary.js";
import { labelsIn } from "./lookup.js";
import { script, textsOf } from "./script.js";

/** For this long after a result has gone, its id is known to have expired. */
const REMEMBERED_MILLISECONDS = 7 * 24 * 3600 * 1000;
const AT_ONCE = 1000;

/** Takes some expired jobs off the lists. Returns the time up to which all are off, and if that is now. */
export const SWEEP = `
local function sweep()
  local swept = call("HGET", list .. "marks", "swept") or "0"
  local due = call("ZRANGEBYSCORE", finished, "(" .. swept, now, "WITHSCORES", "LIMIT", 0, ${AT_ONCE})
  if #due > 0 then
    for _, id in ipairs(call("ZRANGEBYSCORE", finished, "(" .. swept, due[#due])) do unlist(id) end
    swept = due[#due]
    call("HSET", list .. "marks", "swept", swept)
  end
  local forgotten = math.min(swept, now - ${REMEMBERED_MILLISECONDS})
  if call("ZCOUNT", finished, "-inf", forgotten) > 0 then call("ZREMRANGEBYSCORE", finished, "-inf", forgotten) end
  return swept, #due < 2 * ${AT_ONCE}
end`;

/**
 * Gives the number of ended jobs that are on no list. BullMQ counts the jobs that it adds itself; if
 * that count has grown, it follows, with the batches that are on no list.
 */
const COMPARE = script(
  SWEEP,
  `
local swept, isSwept = sweep()
if not isSwept then return nil end
local listed = 0
for _, state in ipairs(ENDINGS) do listed = listed + call("ZCARD", list .. state) end
local reply = { call("ZCOUNT", finished, "(" .. swept, "+inf") - listed }
local added = call("GET", bull .. "id")
if not added or added == call("HGET", list .. "marks", "added") then return reply end

reply[2] = added
for _, where in ipairs({ { "LRANGE", "wait" }, { "LRANGE", "active" }, { "ZRANGE", "prioritized" }, { "ZRANGE", "delayed" } }) do
  for _, batch in ipairs(call(where[1], bull .. where[2], 0, -1)) do
    if not call("ZSCORE", list .. "open", entryOf(batch .. "-1")) then reply[#reply + 1] = batch end
  end
end
return reply`,
);

const ADD_OPEN = script(`
writeEvenIfFull()
for k = 1, #ARGV, 3 do
  local batch, id, submitted = unpack(ARGV, k, k + 2)
  if nameOf(batch) and isOpen(batch, id) then call("ZADD", list .. "open", submitted, entryOf(id)) end
end`);

const MARK_ADDED = script(`writeEvenIfFull() call("HSET", list .. "marks", "added", ARGV[1])`);

/** A result that has gone before its time, as by eviction, is made to count as expired. */
const SCAN_ENDED = script(`
writeEvenIfFull()
local swept = tonumber(call("HGET", list .. "marks", "swept") or 0)
local cursor, scanned = unpack(call("ZSCAN", finished, ARGV[1], "COUNT", ${AT_ONCE}))
local reply = { cursor }
for k = 1, #scanned, 2 do
  local id, isListed = scanned[k], tonumber(scanned[k + 1]) <= swept
  for _, state in ipairs(ENDINGS) do isListed = isListed or call("ZSCORE", list .. state, entryOf(id)) end
  local outcome = not isListed and outcomeOf(id)
  if outcome then reply[#reply + 1], reply[#reply + 2] = id, outcome
  elseif not isListed then call("ZADD", finished, math.min(now, scanned[k + 1]), id) end
end
return reply`);

const ADD_ENDED = script(`
writeEvenIfFull()
for k = 1, #ARGV, 3 do
  local id, state, submitted = unpack(ARGV, k, k + 2)
  if call("EXISTS", resultKey(id)) == 1 then call("ZADD", list .. state, submitted, entryOf(id)) end
end`);

async function addEnded(link: Link): Promise<void> {
  let cursor = "0";
  do {
    const [next, ...found] = textsOf(await link.ask(SCAN_ENDED(link, [cursor])));
    const values = [];
    for (let k = 0; k < found.length; k += 2) {
      const { ending, submitted } = legibleOutcome(found[k], found[k + 1]);
      values.push(found[k], ending.state, submitted);
    }
    if (values.length > 0) await link.ask(ADD_ENDED(link, values));
    cursor = next;
  } while (cursor !== "0");
}

async function addOpen(link: Link, added: string, batches: readonly string[]): Promise<void> {
  for await (const read of labelsIn(link, batches)) {
    const values = read.flatMap(([batch, labels]) =>
      labels.flatMap(({ id, submitted }) => [batch, id, submitted]),
    );
    await link.ask(ADD_OPEN(link, values));
  }
  await link.ask(MARK_ADDED(link, [added]));
}

/** Makes the lists hold every job that was in the queue when it was called. */
export async function catchUp(link: Link): Promise<void> {
  let reply: unknown;
  while (!reply) reply = await link.ask(COMPARE(link));
  const [unlisted, added, ...batches] = textsOf(reply);
  if (added) await addOpen(link, added, batches);
  if (Number(unlisted) > 0) await addEnded(link);
}
