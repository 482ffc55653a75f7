import { randomBytes } from "node:crypto";
import type { Queue } from "bullmq";
import type { Task } from "../../src/execution/task.js";
import type { Range } from "./barrier.js";
import { SLICES } from "../redis/build.js";
import { sliceFormat, taskFormat } from "../redis/formats.js";
import { LEASE_MILLISECONDS } from "../redis/keys.js";
import { addJobs, Link } from "../redis/link.js";
import { type SharedValue, sharedValueOf } from "../redis/shared-value.js";
import { renewSliceQueue } from "./slice-queue.js";

/** A task that workers can fetch. */
export interface Posting {
  readonly number: number;
  readonly bytes: Buffer;
  readonly shared: SharedValue;
  /** The ids of the slices that have been queued. */
  readonly slices: string[];
  /** Waits for the replies. That blocks a connection, so each open task has its own. */
  readonly listener: Link;
}

const LISTEN_SECONDS = 0.02;

const TAKE_ALL = `local all = redis.call("LRANGE", KEYS[1], 0, -1)
redis.call("DEL", KEYS[1])
return all`;

/** One coordinator's keys in Redis. All are leased, so they outlive it only briefly. */
export class Session {
  private readonly id: string = randomBytes(8).toString("hex");
  private readonly queue: Queue<unknown>;
  private readonly open = new Set<Posting>();
  private readonly idleListeners: Link[] = [];
  /** When each shared value that may still be stored was last used. */
  private readonly sharedKeys = new Map<string, number>();
  private tasks: number = 0;

  constructor(private readonly link: Link) {
    this.queue = link.bullQueue(SLICES);
  }

  async begin({ kind, shared, input, count }: Task): Promise<Posting> {
    const posting: Posting = {
      number: this.tasks++,
      bytes: taskFormat.toBytes({ kind: kind.name, input, count }),
      shared: sharedValueOf(shared),
      slices: [],
      listener: this.idleListeners.pop() ?? (await Link.open(this.link.address)),
    };
    this.open.add(posting);
    return posting;
  }

  /** Queues slices, after storing whatever they need that Redis lacks. */
  async post(posting: Posting, ranges: readonly Range[]): Promise<void> {
    const { number, bytes, shared, slices } = posting;
    await Promise.all([
      this.store(this.sharedKey(posting), shared.bytes, false),
      this.store(this.link.keys.task(this.id, number), bytes, slices.length === 0),
    ]);
    const jobs = ranges.map((range, k) => ({
      name: "slice",
      data: sliceFormat.stamped({ session: this.id, task: number, shared: shared.hash, ...range }),
      opts: { jobId: `${this.id}-${number}-${slices.length + k}` },
    }));
    for (const { opts } of jobs) slices.push(opts.jobId);
    await addJobs(this.queue, jobs);
    await renewSliceQueue(this.link, slices);
  }

  /** The replies that have come, after a short wait for the first. */
  async replies({ number, listener }: Posting, signal?: AbortSignal): Promise<Buffer[]> {
    const key = this.link.keys.replies(this.id, number);
    const [first, rest] = await listener.ask(
      Promise.all([
        listener.redis.blpopBuffer(key, LISTEN_SECONDS),
        listener.script(TAKE_ALL, [key]),
      ]),
      signal,
    );
    return [...(first?.slice(1) ?? []), ...(rest as Buffer[])];
  }

  /** Whether every slice of every coordinator has been taken, so that a worker may be idle. */
  async isDrained(): Promise<boolean> {
    return (await this.queue.getWaitingCount()) === 0;
  }

  /** Without its key, the workers drop what is left of a task. */
  end(posting: Posting): void {
    const { keys, redis } = this.link;
    this.open.delete(posting);
    this.idleListeners.push(posting.listener);
    redis
      .del(keys.task(this.id, posting.number), keys.replies(this.id, posting.number))
      .catch(() => undefined);
  }

  async renew(): Promise<void> {
    const open = [...this.open];
    const keys = open.flatMap((posting) => [
      this.sharedKey(posting),
      this.link.keys.task(this.id, posting.number),
    ]);
    for (const [key, used] of this.sharedKeys)
      if (performance.now() - used > 2 * LEASE_MILLISECONDS) this.sharedKeys.delete(key);
    const slices = open.flatMap((posting) => posting.slices);
    await Promise.all([this.link.renew(keys), renewSliceQueue(this.link, slices)]);
  }

  async close(): Promise<void> {
    for (const posting of this.open) this.end(posting);
    for (const listener of this.idleListeners) listener.close();
    await this.queue.waitUntilReady();
    await renewSliceQueue(this.link);
    if (this.sharedKeys.size > 0) await this.link.redis.del([...this.sharedKeys.keys()]);
  }

  /** The key of a task's shared value, which is noted as being in use. */
  private sharedKey({ shared }: Posting): string {
    const key = this.link.keys.shared(this.id, shared.hash);
    this.sharedKeys.set(key, performance.now());
    return key;
  }

  private async store(key: string, bytes: Buffer, isNew: boolean): Promise<void> {
    if (!isNew && (await this.link.redis.pexpire(key, LEASE_MILLISECONDS)) === 1) return;
    await this.link.redis.set(key, bytes, "PX", LEASE_MILLISECONDS);
  }
}
