// A submission is all or nothing. Its batches are first stored under a lease, where no worker sees
// them, and one script then queues them all. What a dead client has stored lapses by itself.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../../src/errors.js";
import { RedisError } from "../../redis/errors.js";
import { LEASE_MILLISECONDS } from "../../redis/keys.js";
import type { Link } from "../../redis/link.js";
import { type CheckedJob, type NewBatch, packed } from "../batch.js";
import { batchFormat, partedBatchFormat } from "../formats.js";
import { PART_BYTES, partsOf, WHOLE_CHARACTERS } from "../parts.js";
import { type Argument, script } from "./script.js";

/** Submissions stop at this share of maxmemory, since BullMQ hands out no job once Redis is full. */
const ADMITTED_SHARE = 0.9;
const ENTRY_BYTES = 128;

/** Redis says nothing while it queues the jobs, and a slow one is allowed this long for each. */
const SLOWEST_MILLISECONDS_A_JOB = 0.5;

/** A command whose reply was lost is sent again, and must then change nothing. */
const UNLESS_QUEUED = `
local first = string.match(ARGV[1], "%S+")
if call("PTTL", bull .. first) == -1 or call("ZSCORE", finished, first .. "-1")
  or call("EXISTS", bull .. first .. "-1") == 1 then return end`;

/** Its arguments: the batches so far, what to do, the time, and then five for each new batch. */
const STORE = script(
  UNLESS_QUEUED,
  `
for k = 4, #ARGV, 5 do
  create(ARGV[k], "solve", ARGV[k + 1], ARGV[k + 2], ARGV[3])
  call("HSET", bull .. ARGV[k], "jobs", ARGV[k + 3], "parts", ARGV[k + 4])
  call("PEXPIRE", bull .. ARGV[k], ${LEASE_MILLISECONDS})
end
if ARGV[2] == "store" then return end

local batches, jobs = {}, 0
for batch in string.gmatch(ARGV[1], "%S+") do
  local count, parts = unpack(call("HMGET", bull .. batch, "jobs", "parts"))
  call("PEXPIRE", bull .. batch, ${LEASE_MILLISECONDS})
  if not count or onParts("PEXPIRE", batch .. "-1", "input", ${LEASE_MILLISECONDS}) < tonumber(parts) then
    return redis.error_reply("it lost a part of the submission")
  end
  batches[#batches + 1], jobs = { batch, count }, jobs + count
end
if ARGV[2] == "renew" then return end
if not hasRoom(${ENTRY_BYTES} * (jobs + #batches), ${ADMITTED_SHARE}) then return redis.error_reply("OOM") end

for _, stored in ipairs(batches) do
  local batch, entries = stored[1], {}
  call("PERSIST", bull .. batch)
  onParts("PERSIST", batch .. "-1", "input")
  enqueue(batch)
  -- A batch has under 100 jobs, so their entries differ in the last two digits.
  local start = string.sub(entryOf(batch .. "-1"), 1, -3)
  for number = 1, stored[2] do
    entries[2 * number - 1], entries[2 * number] = ARGV[3], start .. (number < 10 and "0" or "") .. number
  end
  call("ZADD", list .. "open", unpack(entries))
end
call("HSETNX", bull .. "meta", "opts.maxLenEvents", 100)`,
);

const DISCARD = script(
  UNLESS_QUEUED,
  `
for batch in string.gmatch(ARGV[1], "%S+") do
  call("DEL", bull .. batch)
  onParts("DEL", batch .. "-1", "input")
end`,
);

class Upload {
  /** Whether the last script has been sent, so that only Redis can say what became of the jobs. */
  isCommitting: boolean = false;
  private readonly begun: string[] = [];
  private readonly unsent: Argument[] = [];
  private jobs: number = 0;
  private unsentSize: number = 0;
  private renewed: number = performance.now();

  constructor(
    private readonly link: Link,
    private readonly time: number,
  ) {}

  async add({ id, priority, jobs }: NewBatch): Promise<void> {
    let data = batchFormat.toJson({ jobs });
    const parts = jobs.length === 1 && data.length > WHOLE_CHARACTERS ? [...partsOf([data])] : [];
    if (parts.length > 0) {
      const [{ name, keep, memory }] = jobs;
      data = partedBatchFormat.toJson({ jobs: [{ name, keep, memory, parts: parts.length }] });
    }
    this.begun.push(id);
    this.jobs += jobs.length;
    const keys = parts.map((_, index) => this.link.keys.part(`${id}-1`, "input", index));
    for (const [index, part] of parts.entries()) {
      await this.link.ask(this.link.redis.set(keys[index], part, "PX", LEASE_MILLISECONDS));
      if (!this.isLeaseOld) continue;
      await this.link.ask(this.link.renew(keys));
      if (this.begun.length > 1) await this.send("renew", this.begun.slice(0, -1));
      this.renewed = performance.now();
    }
    this.unsent.push(id, data, priority, jobs.length, parts.length);
    this.unsentSize += data.length;
    if (this.isLeaseOld) {
      await this.send("renew", this.begun);
      this.renewed = performance.now();
    } else if (this.unsentSize >= PART_BYTES) await this.send("store", this.begun.slice(0, 1));
  }

  async commit(): Promise<void> {
    // A command for an absent Redis waits, and would queue the jobs after they had been refused.
    if (this.link.redis.status !== "ready") await this.link.ask(this.link.redis.ping());
    this.isCommitting = true;
    await this.send("commit", this.begun);
  }

  /** Frees the memory now, and not when the lease ends. */
  async discard(): Promise<void> {
    const discarding = DISCARD(this.link, [this.begun.join(" ")]);
    await this.link.ask(discarding, AbortSignal.timeout(1000)).catch(() => undefined);
  }

  private get isLeaseOld(): boolean {
    return performance.now() - this.renewed > LEASE_MILLISECONDS / 4;
  }

  private async send(step: "store" | "renew" | "commit", batches: string[]): Promise<void> {
    const values = [batches.join(" "), step, this.time, ...this.unsent.splice(0)];
    this.unsentSize = 0;
    const sent = STORE(this.link, values).catch((error: Error) => {
      if (error.name === "ReplyError") this.isCommitting = false;
      throw error;
    });
    const allowed = step === "store" ? 0 : SLOWEST_MILLISECONDS_A_JOB * this.jobs;
    if (allowed > 1000)
      await Promise.race([sent.catch(() => undefined), sleep(allowed, 0, { ref: false })]);
    await this.link.ask(sent);
  }
}

/** Queues every job or none, and returns their ids. */
export async function enqueue(link: Link, jobs: readonly CheckedJob[]): Promise<string[]> {
  const time = Date.now();
  const { batches, ids } = packed(jobs, time);
  if (ids.length === 0) return ids;
  const upload = new Upload(link, time);
  try {
    for (const batch of batches) await upload.add(batch);
    await upload.commit();
    return ids;
  } catch (error) {
    const fate = upload.isCommitting
      ? `either every job was queued or none; ask for the result of the first, ${ids[0]}`
      : "nothing was queued";
    await upload.discard();
    throw error instanceof RedisError ? new RedisError(`${messageOf(error)}; ${fate}`) : error;
  }
}
