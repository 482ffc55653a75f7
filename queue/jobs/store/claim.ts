// A worker's hold on the batch that it has taken. It writes nothing unless it still has that hold.
import type { Job } from "bullmq";
import { bufferOf } from "../../../workers/bytes.js";
import { FormatError } from "../../redis/errors.js";
import type { Link } from "../../redis/link.js";
import { type Batch, dataOfOne, type Label, SINGLE } from "../batch.js";
import { type Ending, type JobProgress, progressFormat, versionOf } from "../formats.js";
import { WHOLE_CHARACTERS } from "../parts.js";
import { argumentsOf, type Finished, SETTLE } from "./outcomes.js";
import { type Argument, type Script, script } from "./script.js";
import { LOCK_MILLISECONDS } from "./upkeep.js";

/** What an unfinished job has stored waits this long for the next worker. */
export const WORK_SECONDS = 24 * 3600;

/**
 * Renews the lock, or ends the script. A lock that has lapsed, as in an outage, is taken again if
 * the batch has been neither queued again nor started by another since.
 */
export const HOLD = `
local batch, token, wasFull = ARGV[1], ARGV[2], isFull()
local lock = call("GET", bull .. batch .. ":lock")
if lock ~= token and (lock or call("HGET", bull .. batch, "ats") ~= ARGV[3] or not activeBatches()[batch]) then
  return nil
end
writeEvenIfFull()
call("SET", bull .. batch .. ":lock", token, "PX", ${LOCK_MILLISECONDS})`;

const RENEW = script(
  HOLD,
  `
call("HSET", bull .. batch, "progress", ARGV[4], "trouble", ARGV[5])
local open = {}
for k = 6, #ARGV do open[k - 5] = isOpen(batch, ARGV[k]) and 1 or 0 end
return open`,
);

/** An outcome is small, and the jobs in hand are few, so it is stored even if Redis is full. */
const FINISH = script(
  SETTLE,
  HOLD,
  `
local parts = tonumber(ARGV[5])
for index = 0, parts - 1 do
  if call("EXISTS", partKey(ARGV[6], "result", index)) == 0 and isOpen(batch, ARGV[6]) then
    return redis.error_reply("it lost a part of the result")
  end
end
if ARGV[4] == "last" then dropCheckpoint(batch) end
return { wasFull and 1 or 0, settle(batch, 6) }`,
);

/** A result is worth more than the checkpoint that led to it, so that makes room first. */
const PUT = script(
  HOLD,
  `
local id, index = ARGV[4], ARGV[5]
if not isOpen(batch, id) then return 1 end
if wasFull and call("EXISTS", checkpointKey(batch)) == 1 then dropCheckpoint(batch) return 0 end
if index == "0" or wasFull then onParts("DEL", id, "result") end
if wasFull then return redis.error_reply("OOM") end
call("SET", partKey(id, "result", index), ARGV[6], "EX", ${WORK_SECONDS})
return 1`,
);

const DISSOLVE = script(
  HOLD,
  `
local priority, submitted, deaths = unpack(call("HMGET", bull .. batch, "priority", "timestamp", "stc"))
for k = #ARGV - 1, 4, -2 do
  local id = ARGV[k]
  if isOpen(batch, id) then
    markLeft(batch, id)
    create(id, "${SINGLE}", ARGV[k + 1], priority or 0, submitted or 0)
    call("HSET", bull .. id, "stc", deaths or 0)
    enqueue(id, k / #ARGV)
  end
end
dropCheckpoint(batch)
return 1`,
);

/** The batch was cancelled, or has been given to another worker. */
export class Lost extends Error {}

export interface Report {
  readonly progress?: JobProgress;
  /** What those who wait for the job should be told. */
  readonly trouble?: string;
}

export class Claim {
  readonly batch: Batch;

  constructor(
    readonly link: Link,
    private readonly taken: Job<unknown>,
  ) {
    const { id = "", name, data, timestamp } = taken;
    this.batch = { id, name, data, timestamp };
  }

  /** Runs a script that begins with HOLD. Its own arguments are from the fourth on. */
  async run(body: Script, values: readonly Argument[]): Promise<unknown> {
    const { token = "", attemptsStarted } = this.taken;
    const reply = await body(this.link, [this.batch.id, token, attemptsStarted, ...values]);
    if (reply === null) throw new Lost();
    return reply;
  }

  /** Returns those of the jobs that have not ended. */
  async renew(jobs: readonly Label[], { progress, trouble = "" }: Report = {}): Promise<Label[]> {
    const told = [progress ? progressFormat.toJson(progress) : 0, trouble];
    const isOpen = (await this.run(RENEW, [...told, ...jobs.map(({ id }) => id)])) as number[];
    return jobs.filter((_, k) => isOpen[k]);
  }

  /** `parts` is how many the first job's result has. Says which endings were the first. */
  async finish(
    all: readonly Finished[],
    { isLast, parts = 0 }: { isLast: boolean; parts?: number },
  ): Promise<{ isFull: boolean; isFirst: boolean[] }> {
    const kept = all.map(({ label, ending, text }) => ({
      label,
      ending,
      text,
      job: this.keptJob(label, ending),
    }));
    const values = [isLast ? "last" : "", parts, ...argumentsOf(kept)];
    const [full, firsts] = (await this.run(FINISH, values)) as [number, number[]];
    return { isFull: full === 1, isFirst: firsts.map(Boolean) };
  }

  async putResultPart({ id }: Label, index: number, bytes: Uint8Array): Promise<void> {
    while (!(await this.run(PUT, [id, index, bufferOf(bytes)])));
  }

  async inputPart({ id }: Label, index: number): Promise<Buffer> {
    const part = await this.link.redis.getBuffer(this.link.keys.part(id, "input", index));
    if (part) return part;
    throw new FormatError("a part of the job's input has gone from Redis; submit it again");
  }

  /** Queues each job by itself, in this order, ahead of all that wait with the same priority. */
  async dissolve(jobs: readonly Label[]): Promise<void> {
    const data = (job: Label): string => JSON.stringify(dataOfOne(this.batch, job));
    await this.run(
      DISSOLVE,
      jobs.flatMap((job) => [job.id, data(job)]),
    );
  }

  /** A failed job is kept for a retry. One that is done is kept for a trace, if it is small. */
  private keptJob(label: Label, ending: Ending): string | undefined {
    const job = JSON.stringify(
      Object.assign(dataOfOne(this.batch, label), { priority: this.taken.priority }),
    );
    if (ending.state === "failed") return job;
    return versionOf(this.batch.data) === 1 && job.length <= WHOLE_CHARACTERS ? job : undefined;
  }
}
