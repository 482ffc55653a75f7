import { randomBytes } from "node:crypto";
import { ExecutorError } from "../../src/errors.js";
import type { Task } from "../../src/execution/task.js";
import type { Errands } from "../../workers/message.js";
import { sliceFormat, taskFormat } from "../redis/formats.js";
import { LEASE_MILLISECONDS } from "../redis/keys.js";
import { Link } from "../redis/link.js";
import { type SharedValue, sharedValueOf } from "../redis/shared-value.js";
import type { Range } from "./barrier.js";
import { keysOf, partCount, pushAll, storeParts } from "./parts.js";

/** A task that workers can fetch. */
export interface Posting {
  readonly number: number;
  readonly bytes: Buffer;
  readonly shared: SharedValue;
  /** The lists that its slices were put in. */
  readonly lists: Set<string>;
  /** Waits for the replies. That blocks a connection, so each open task has its own. */
  readonly listener: Link;
}

/** Items of a task, and the list in which a worker will find them. */
export interface Slice extends Range {
  readonly list: string;
  readonly errands?: Errands;
}

/** One coordinator's keys in Redis. All are leased, so they outlive it only briefly. */
export class Session {
  readonly id: string = randomBytes(8).toString("hex");
  private readonly open = new Set<Posting>();
  private readonly idleListeners: Link[] = [];
  /** When each part of a shared value that may still be stored was last used. */
  private readonly sharedKeys = new Map<string, number>();
  private tasks: number = 0;
  private isClosed: boolean = false;

  constructor(private readonly link: Link) {}

  async begin({ kind, shared, input, count, owned }: Task): Promise<Posting> {
    const posting: Posting = {
      number: this.tasks++,
      bytes: taskFormat.toBytes({ kind: kind.name, input: owned ? owned.input : input, count }),
      shared: sharedValueOf(shared),
      lists: new Set(),
      listener: this.idleListeners.pop() ?? (await Link.open(this.link.address)),
    };
    if (this.isClosed) {
      posting.listener.close();
      throw new ExecutorError("the executor has been closed");
    }
    this.open.add(posting);
    return posting;
  }

  /**
   * Queues slices, behind what they need. A shared value that was in use lately is taken to be there,
   * unless slices went unanswered: Redis may have lost it.
   */
  async post(posting: Posting, slices: readonly Slice[]): Promise<void> {
    const { link } = this;
    const { number, bytes, shared, lists } = posting;
    const sharedKey = link.keys.shared(this.id, shared.hash);
    const age = performance.now() - (this.sharedKeys.get(sharedKey) ?? -Infinity);
    const keys = this.sharedKeysOf(posting);
    const isStored =
      age < LEASE_MILLISECONDS / 2 &&
      (lists.size === 0 || (await link.redis.exists(keys)) === keys.length);
    const header = {
      session: this.id,
      task: number,
      taskParts: partCount(bytes),
      shared: shared.hash,
      sharedParts: keys.length,
    };
    const messages = slices.map(({ from, to, errands }) =>
      sliceFormat.toBytes({ ...header, from, to, errands }),
    );
    for (const { list } of slices) lists.add(list);
    await Promise.all([
      isStored || storeParts(link, sharedKey, shared.bytes),
      storeParts(link, link.keys.task(this.id, number), bytes),
      pushAll(
        link,
        slices.map(({ list }, k) => [list, messages[k]]),
      ),
    ]);
  }

  /** The replies that have come, after a wait of at most these seconds for the first. */
  async replies(
    { number, listener }: Posting,
    seconds: number,
    signal?: AbortSignal,
  ): Promise<Buffer[]> {
    const { redis } = listener;
    const key = this.link.keys.replies(this.id, number);
    const [first, rest] = await listener.ask(
      Promise.all([redis.blpopBuffer(key, seconds), redis.lrangeBuffer(key, 0, -1)]),
      signal,
    );
    if (rest.length > 0) redis.ltrim(key, rest.length, -1).catch(() => undefined);
    return [...(first?.slice(1) ?? []), ...rest];
  }

  /** Without its key, the workers drop what is left of a task. */
  end(posting: Posting): void {
    const { keys, redis } = this.link;
    if (!this.open.delete(posting)) return;
    this.idleListeners.push(posting.listener);
    redis
      .del(...this.taskKeysOf(posting), keys.replies(this.id, posting.number))
      .catch(() => undefined);
  }

  async renew(): Promise<void> {
    const now = performance.now();
    const keys = [...this.open].flatMap((posting) => [
      ...this.taskKeysOf(posting),
      ...posting.lists,
    ]);
    for (const posting of this.open) if (posting.lists.size > 0) this.sharedKeysOf(posting);
    for (const [key, used] of this.sharedKeys) {
      if (now - used > 2 * LEASE_MILLISECONDS) this.sharedKeys.delete(key);
      else if (now - used < LEASE_MILLISECONDS / 2) keys.push(key);
    }
    if (keys.length > 0) await this.link.renew(keys);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const posting of this.open) this.end(posting);
    for (const listener of this.idleListeners.splice(0)) listener.close();
    if (this.sharedKeys.size > 0) await this.link.redis.del([...this.sharedKeys.keys()]);
  }

  private taskKeysOf({ number, bytes }: Posting): string[] {
    return keysOf(this.link.keys.task(this.id, number), partCount(bytes));
  }

  /** The keys of a task's shared value, which are noted as being in use. */
  private sharedKeysOf({ shared }: Posting): string[] {
    const keys = keysOf(this.link.keys.shared(this.id, shared.hash), partCount(shared.bytes));
    for (const key of keys) this.sharedKeys.set(key, performance.now());
    return keys;
  }
}
