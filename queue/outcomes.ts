// Finished jobs leave BullMQ for keys of their own. BullMQ would copy each result into its stream of
// events, and would remove an old one only when another job ends, after that job's time to keep.
import type { Job } from "bullmq";
import {
  DEFAULT_KEEP_SECONDS,
  type Ending,
  MOST_KEEP_SECONDS,
  type Outcome,
  outcomeFormat,
} from "./job-formats.js";
import { type Link, LUA_NOW } from "./link.js";

/** For this long after a result has gone, its id is known to have expired. */
const REMEMBERED_MILLISECONDS = 7 * 24 * 3600 * 1000;

const FINISH = `
if redis.call("HSETNX", KEYS[1], "outcome", ARGV[3]) == 0 then return 0 end
if ARGV[4] ~= "" then redis.call("HSET", KEYS[1], "result", ARGV[4]) end
${LUA_NOW}
redis.call("PEXPIREAT", KEYS[1], now + ARGV[2])
redis.call("ZADD", KEYS[2], now + ARGV[2], ARGV[1])
redis.call("ZREMRANGEBYSCORE", KEYS[2], "-inf", now - ${REMEMBERED_MILLISECONDS})
redis.call("DEL", KEYS[3])
return 1`;

const LIST_KEPT = `${LUA_NOW}
return redis.call("ZRANGEBYSCORE", KEYS[1], now, "+inf")`;

/** Even a job that is refused has its outcome kept, for the time that it asks if that is legible. */
function keepSeconds({ data }: Job<unknown>): number {
  const keep = (data as { keep?: unknown } | null)?.keep;
  return typeof keep === "number" && keep > 0 && keep <= MOST_KEEP_SECONDS
    ? keep
    : DEFAULT_KEEP_SECONDS;
}

/**
 * Records how a job ended, and drops its checkpoint. Only the first ending counts, so a job that ran
 * twice has one result, and a cancelled job stays cancelled. Returns whether this was the first.
 */
export async function finish(
  link: Link,
  job: Job<unknown>,
  ending: Ending,
  result: string = "",
): Promise<boolean> {
  const { id = "", name = "", timestamp } = job;
  const { keys } = link;
  const isFirst = await link.script(
    FINISH,
    [keys.result(id), keys.finished, keys.checkpoint(id)],
    id,
    Math.ceil(1000 * keepSeconds(job)),
    outcomeFormat.toJson({ name, submitted: timestamp || 0, ending }),
    result,
  );
  return isFirst === 1;
}

export async function hasEnded({ redis, keys }: Link, id: string): Promise<boolean> {
  return (await redis.exists(keys.result(id))) === 1;
}

export async function outcomeOf({ redis, keys }: Link, id: string): Promise<Outcome | undefined> {
  const text = await redis.hget(keys.result(id), "outcome");
  return text === null ? undefined : outcomeFormat.read(text);
}

export function resultTextOf({ redis, keys }: Link, id: string): Promise<string | null> {
  return redis.hget(keys.result(id), "result");
}

/** When a finished job's result expires, or did. */
export async function expiryOf({ redis, keys }: Link, id: string): Promise<string | undefined> {
  const time = await redis.zscore(keys.finished, id);
  return time === null ? undefined : new Date(Number(time)).toISOString();
}

export async function keptIds(link: Link): Promise<string[]> {
  return ((await link.script(LIST_KEPT, [link.keys.finished])) as Buffer[]).map(String);
}
