import { InputError } from "../../src/errors.js";
import { breathe, isTimeToBreathe } from "../../src/execution/drive.js";
import type { Executor, Task } from "../../src/execution/task.js";
import type { QueueAddress } from "../redis/address.js";
import { Barrier } from "./barrier.js";
import { BUILD } from "../redis/build.js";
import { Link } from "../redis/link.js";
import { connectedWorkers, HEARTBEAT_MILLISECONDS, noWorkerNote } from "../redis/roster.js";
import { type Posting, Session } from "./session.js";

export interface QueueExecutorOptions extends QueueAddress {
  /** A step is split if it takes more seconds than this; by default, what a barrier costs. */
  readonly splitAbove?: number;
  /** Told when there is no worker, or one fails. By default these are process warnings. */
  readonly onNote?: (note: string) => void;
}

export interface QueueExecutor extends Executor {
  /** Removes its keys from Redis, and disconnects. */
  close(): Promise<void>;
}

/** A barrier costs this much computing, and this many round trips to Redis. */
const BARRIER_MILLISECONDS = 3;
const BARRIER_ROUND_TRIPS = 8;
const FIRST_PINGS = 10;

/** Slices are queued again once they are this late, and each time after twice as long. */
const LATENESS = 1.25;
/** Until a slice is in, only an estimate says what is late, so this much is added. */
const UNMEASURED_MILLISECONDS = 1000;
const MOST_BACKOFF = 8;

class Coordinator implements QueueExecutor {
  readonly name: string = "queue";
  /** The most that were connected at once. */
  workers: number = 0;
  private threads: number = 0;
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
    const usable = connected.filter(({ build }) => build === BUILD);
    if (usable.length > 0 && this.threads === 0) this.lastNote = undefined;
    this.threads = usable.reduce((sum, { threads }) => sum + threads, 0);
    this.workers = Math.max(this.workers, usable.length);
    if (usable.length > 0) return;
    const cause =
      connected.length > 0
        ? "every worker runs another release of rootsweep (install the same one everywhere)"
        : noWorkerNote(this.link);
    this.note(`${cause}; solving here meanwhile`);
  }

  declines({ count, nanoseconds }: Task): boolean {
    // One thread gains nothing, but was asked for, so it is given what two would be.
    const saved = 1 - 1 / Math.max(2, Math.min(count, this.threads));
    const barrier = BARRIER_MILLISECONDS + BARRIER_ROUND_TRIPS * this.roundTrip;
    const { splitAbove = barrier / saved / 1000 } = this.options;
    return this.threads === 0 || count < 2 || nanoseconds / 1e9 < splitAbove;
  }

  async run<Item>(task: Task<unknown, unknown, Item>, signal?: AbortSignal): Promise<Item[]> {
    const barrier = new Barrier<Item>(task);
    const posting = await this.session.begin(task);
    try {
      await this.gather(barrier, posting, signal);
    } finally {
      this.session.end(posting);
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

  /**
   * Waits for the workers, for as long as there are any and they give good replies. What is late is
   * queued again for whoever is idle: that covers a slow worker, a dead one, and a lost message.
   */
  private async gather<Item>(
    barrier: Barrier<Item>,
    posting: Posting,
    signal?: AbortSignal,
  ): Promise<void> {
    const { link, session } = this;
    const isWanted = (): boolean => barrier.missing > 0 && this.threads > 0;
    for (let backoff = 1; isWanted(); backoff = Math.min(2 * backoff, MOST_BACKOFF)) {
      const itemsEach = Math.ceil(barrier.missing / this.threads);
      await link.ask(session.post(posting, barrier.slices(this.threads)), signal);
      const posted = performance.now();
      const isLate = (): boolean => {
        const doubt = barrier.measured.items > 0 ? 0 : UNMEASURED_MILLISECONDS;
        const expected = itemsEach * barrier.itemMilliseconds + doubt;
        return performance.now() - posted > backoff * LATENESS * expected;
      };
      while (isWanted()) {
        const replies = await session.replies(posting, signal);
        const fault = replies.map((reply) => barrier.accept(reply)).find(Boolean);
        if (fault) return this.note(`a worker failed on a slice, which is done here: ${fault}`);
        if (replies.length === 0 && isLate() && (await link.ask(session.isDrained(), signal)))
          break;
      }
    }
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
  const coordinator = new Coordinator(await Link.open(options), options);
  try {
    await coordinator.refresh();
    return coordinator;
  } catch (error) {
    await coordinator.close();
    throw error;
  }
}
