// Finished jobs leave BullMQ for keys of their own. BullMQ would copy each result into its stream of
// events, and would remove an old one only when another job ends, after that job's time to keep.
import { InputError, UnavailableError } from "../../src/errors.js";
import type { SolutionDocument } from "../../src/result/document.js";
import { type Ending, type Outcome, outcomeFormat, resultFormat } from "./formats.js";
import { type Link, LUA_NOW } from "../redis/link.js";
import { oneLine } from "../redis/log.js";
import type { Label } from "./batch.js";

/** For this long after a result has gone, its id is known to have expired. */
const REMEMBERED_MILLISECONDS = 7 * 24 * 3600 * 1000;

/**
 * A finished job is one string: a line for its outcome, then its result. Each job has three
 * arguments, and its key follows that of the index.
 */
const FINISH = `${LUA_NOW}
local firsts = {}
for k = 1, #ARGV / 3 do
  local keep = ARGV[3 * k - 1]
  firsts[k] = redis.call("ZADD", KEYS[1], "NX", string.format("%d", now + keep), ARGV[3 * k - 2])
  if firsts[k] == 1 then redis.call("SET", KEYS[k + 1], ARGV[3 * k], "PX", keep) end
end
redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now - ${REMEMBERED_MILLISECONDS})
return firsts`;

const FIRST_LINE = `local text = redis.call("GETRANGE", KEYS[1], 0, 1023)
if not string.find(text, "\\n") then text = redis.call("GET", KEYS[1]) end
return text and string.match(text, "^[^\\n]*")`;

export interface Finished {
  readonly label: Label;
  readonly ending: Ending;
  /** The result, as JSON. */
  readonly text?: string;
}

const LIST_KEPT = `${LUA_NOW}
return redis.call("ZRANGEBYSCORE", KEYS[1], now, "+inf")`;

/**
 * Records how jobs ended. Only a job's first ending counts, so one that ran twice has one result,
 * and one that was cancelled stays so. Returns which endings were the first.
 */
export async function finish(link: Link, all: readonly Finished[]): Promise<boolean[]> {
  const keys = [link.keys.finished, ...all.map(({ label }) => link.keys.result(label.id))];
  const values = all.flatMap(({ label: { id, name, submitted, keep }, ending, text = "" }) => [
    id,
    Math.ceil(1000 * keep),
    `${outcomeFormat.toJson({ name, submitted, ending })}\n${text}`,
  ]);
  return ((await link.script(FINISH, keys, ...values)) as number[]).map(Boolean);
}

export async function unended({ redis, keys }: Link, jobs: readonly Label[]): Promise<Label[]> {
  const expiries = await Promise.all(jobs.map(({ id }) => redis.zscore(keys.finished, id)));
  return jobs.filter((_, k) => expiries[k] === null);
}

/** Reads the outcome alone, however large the result. */
export async function outcomeOf(link: Link, id: string): Promise<Outcome | undefined> {
  const line = (await link.script(FIRST_LINE, [link.keys.result(id)])) as Buffer | null;
  return line ? outcomeFormat.read(line.toString()) : undefined;
}

/** The result of a job that has ended. Throws the reason, if it has none. */
export async function resultOf(link: Link, id: string): Promise<SolutionDocument | undefined> {
  const stored = await link.redis.get(link.keys.result(id));
  if (stored === null) return undefined;
  const [line, text = ""] = stored.split("\n");
  const { ending } = outcomeFormat.read(line);
  if (ending.state === "done") return resultFormat.read(text) as unknown as SolutionDocument;
  if (ending.state === "cancelled") throw new UnavailableError(`job ${id} was cancelled`);
  const message = `job ${id} failed: ${oneLine(ending.reason)}`;
  throw ending.badInput ? new InputError(message) : new UnavailableError(message);
}

/** When a finished job's result expires, or did. */
export async function expiryOf({ redis, keys }: Link, id: string): Promise<string | undefined> {
  const time = await redis.zscore(keys.finished, id);
  return time === null ? undefined : new Date(Number(time)).toISOString();
}

export async function keptIds(link: Link): Promise<string[]> {
  return ((await link.script(LIST_KEPT, [link.keys.finished])) as Buffer[]).map(String);
}
