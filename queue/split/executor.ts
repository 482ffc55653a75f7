import { checkCount } from "../../src/checks.js";
import { InputError } from "../../src/errors.js";
import { breathe, isTimeToBreathe } from "../../src/execution/drive.js";
import { Placement } from "../../src/execution/placement.js";
import type { Executor, Task } from "../../src/execution/task.js";
import type { QueueAddress } from "../redis/address.js";
import { Barrier } from "./barrier.js";
import { type Delivery, ToAnyone, ToOwners } from "./delivery.js";
import { BUILD } from "../redis/build.js";
import { Link } from "../redis/link.js";
import { connectedWorkers, HEARTBEAT_MILLISECONDS, noWorkerNote } from "../redis/roster.js";
import { type Posting, Session } from "./session.js";

export interface QueueExecutorOptions extends QueueAddress {
  /** A step is split if it takes more seconds than this; by default, what a barrier costs. */
  readonly splitAbove?: number;
  /** Use at most this many of the workers; by default, all. */
  readonly workers?: number;
  /** Told when there is no worker, or one fails. By default these are process warnings. */
  readonly onNote?: (note: string) => void;
}

export interface QueueExecutor extends Executor {
  /**
   * So far: the steps that were split, the CPU seconds of the busiest worker in each, summed, and those
   * of all the workers. A worker's seconds are for one of its threads.
   */
  readonly usage: { readonly barriers: number; readonly busiest: number; readonly all: number };
  /** Removes its keys from Redis, and disconnects. */
  close(): Promise<void>;
}

/** A barrier costs this much computing, and this many round trips to Redis. */
const BARRIER_MILLISECONDS = 3;
const BARRIER_ROUND_TRIPS = 8;
const FIRST_PINGS = 10;
/** After a silence of about what is left of a step, within these limits, late slices are looked for. */
const [SHORTEST_LISTEN_SECONDS, LONGEST_LISTEN_SECONDS] = [0.2, 1];
/** More threads than this are not believed of one worker. */
const MOST_THREADS = 4096;

class Coordinator implements QueueExecutor {
  readonly name: string = "queue";
  /** The most that were connected at once. */
  workers: number = 0;
  /** One for each thread of each worker. */
  private inboxes: readonly string[] = [];
  private readonly placements = new WeakMap<object, Placement<string>>();
  private readonly shunned = new Map<string, number>();
  private sets: number = 0;
  /** Whether some workers are left out, so that the list that all take from cannot be used. */
  private isLimited: boolean = false;
  private readonly meters = new Map<string, number>();
  usage: QueueExecutor["usage"] = { barriers: 0, busiest: 0, all: 0 };
  private readonly session: Session;
  private readonly heartbeat: NodeJS.Timeout;
  private roundTrip: number = Infinity;
  private lastNote: string | undefined;

  constructor(
    private readonly link: Link,
    private readonly options: QueueExecutorOptions,
  ) {
    this.session = new Session(link);
    // If Redis is away, the next barrier reports it.
    const beat = (): void => void this.refresh().catch(() => undefined);
    this.heartbeat = setInterval(beat, HEARTBEAT_MILLISECONDS).unref();
  }

  /** Renews the leases, and learns who is connected and how far away Redis is. */
  async refresh(): Promise<void> {
    await this.link.ask(this.session.renew());
    // One slow answer from a busy machine must not keep a whole solve at home.
    for (let pings = this.roundTrip === Infinity ? FIRST_PINGS : 1; pings > 0; pings--) {
      const asked = performance.now();
      await this.link.ask(this.link.redis.ping());
      this.roundTrip = Math.min(this.roundTrip, performance.now() - asked);
    }
    const connected = await connectedWorkers(this.link);
    const alike = connected.filter(({ build }) => build === BUILD);
    const usable = alike.sort((a, b) => (a.id < b.id ? -1 : 1)).slice(0, this.options.workers);
    this.isLimited = usable.length < alike.length;
    if (usable.length > 0 && this.inboxes.length === 0) this.lastNote = undefined;
    this.inboxes = usable.flatMap(({ id, threads }) =>
      Array.from({ length: Math.min(threads, MOST_THREADS) }, (_, k) =>
        this.link.keys.inbox(id, k),
      ),
    );
    this.workers = Math.max(this.workers, usable.length);
    if (usable.length > 0) return;
    const cause =
      connected.length > 0
        ? "every worker runs another release of rootsweep (install the same one everywhere)"
        : noWorkerNote(this.link);
    this.note(`${cause}; solving here meanwhile`);
  }

  declines({ count, nanoseconds, owned }: Task): boolean {
    const threads = this.inboxes.length;
    // However short a step of sectors is, their owners have the tables for it.
    if (threads === 0 || owned) return threads === 0;
    // One thread gains nothing, but was asked for, so it is given what two would be.
    const saved = 1 - 1 / Math.max(2, Math.min(count, threads));
    const barrier = BARRIER_MILLISECONDS + BARRIER_ROUND_TRIPS * this.roundTrip;
    const { splitAbove = barrier / saved / 1000 } = this.options;
    return count < 2 || nanoseconds / 1e9 < splitAbove;
  }

  async run<Item>(task: Task<unknown, unknown, Item>, signal?: AbortSignal): Promise<Item[]> {
    const barrier = new Barrier<Item>(task);
    const posting = await this.session.begin(task);
    try {
      await this.gather(barrier, this.deliveryOf(task, barrier), posting, signal);
    } finally {
      this.session.end(posting);
      this.count(barrier);
    }
    // Whatever the workers could not do is done here, where it fails as a serial solve would.
    if (barrier.missing > 0) await finishHere(barrier, task, signal);
    return barrier.items;
  }

  async close(): Promise<void> {
    clearInterval(this.heartbeat);
    // Keys that cannot be removed now will expire.
    await this.link.ask(this.session.close(), AbortSignal.timeout(1000)).catch(() => undefined);
    this.link.close();
  }

  /** Waits for the workers, for as long as there are any and they give good replies. */
  private async gather(
    barrier: Barrier<unknown>,
    delivery: Delivery,
    posting: Posting,
    signal?: AbortSignal,
  ): Promise<void> {
    const { link, session } = this;
    for (let isQuiet = true; barrier.missing > 0 && this.inboxes.length > 0;) {
      const slices = await link.ask(Promise.resolve(delivery.due(this.inboxes, isQuiet)), signal);
      if (slices.length > 0) await link.ask(session.post(posting, slices), signal);
      const left = (barrier.missing * barrier.itemMilliseconds) / this.inboxes.length / 1000;
      const seconds = Math.min(LONGEST_LISTEN_SECONDS, Math.max(SHORTEST_LISTEN_SECONDS, left));
      const replies = await session.replies(posting, seconds, signal);
      const fault = replies
        .map((reply) => barrier.accept(reply))
        .find((each) => each !== undefined);
      if (fault !== undefined)
        return this.note(`a worker failed on a slice, which is done here: ${fault}`);
      isQuiet = replies.length === 0;
    }
  }

  private count({ meters }: Barrier<unknown>): void {
    const { barriers, busiest, all } = this.usage;
    const used = [...meters].map(
      ([id, [before, after]]) => after - (this.meters.get(id) ?? before),
    );
    for (const [id, [, after]] of meters) this.meters.set(id, after);
    this.usage = {
      barriers: barriers + 1,
      busiest: busiest + Math.max(0, ...used),
      all: used.reduce((a, b) => a + b, all),
    };
  }

  private deliveryOf({ owned }: Task, barrier: Barrier<unknown>): Delivery {
    if (!owned) return new ToAnyone(barrier, this.link, this.isLimited);
    const placement =
      this.placements.get(owned.set) ??
      new Placement(owned.set.count, `${this.session.id}-${this.sets++}`);
    this.placements.set(owned.set, placement);
    return new ToOwners(barrier, owned, placement, this.shunned);
  }

  private note(note: string): void {
    const { onNote = (text: string) => process.emitWarning(text) } = this.options;
    if (note !== this.lastNote) onNote((this.lastNote = note));
  }
}

async function finishHere<Item>(
  barrier: Barrier<Item>,
  { kind, shared, input }: Task<unknown, unknown, Item>,
  signal?: AbortSignal,
): Promise<void> {
  const item = kind.prepare(shared, input);
  for (const { from, to } of barrier.slices(1)) {
    for (let index = from; index < to; index++) {
      if (isTimeToBreathe()) await breathe();
      signal?.throwIfAborted();
      barrier.put(index, [item(index)]);
    }
  }
}

/** An executor that cuts each sweep into slices for the queue's workers. */
export async function queueExecutor(options: QueueExecutorOptions): Promise<QueueExecutor> {
  if (!((options.splitAbove ?? 0) >= 0))
    throw new InputError("splitAbove must be a number of seconds");
  if (options.workers !== undefined) checkCount(options.workers, "the number of workers");
  const coordinator = new Coordinator(await Link.open(options), options);
  try {
    await coordinator.refresh();
    return coordinator;
  } catch (error) {
    await coordinator.close();
    throw error;
  }
}
