import type { Job } from "bullmq";
import { SLICES } from "../redis/build.js";
import { bufferOf } from "../redis/bytes.js";
import { Consumer, type ConsumerSettings } from "../consumer.js";
import { replyFormat, sliceFormat, type ValueOf } from "../redis/formats.js";
import { LEASE_MILLISECONDS } from "../redis/keys.js";
import { messageOf } from "../redis/log.js";
import { Recent } from "../../workers/recent.js";
import type { Fetched, SliceRequest } from "./run-slice.js";
import { type Run, Threads } from "../threads.js";

type Slice = ValueOf<typeof sliceFormat>;

interface Hand {
  readonly taskKey: string;
  readonly run: Run<Uint8Array>;
  isWanted: boolean;
}

const REPLY = `if redis.call("EXISTS", KEYS[1]) == 0 then return 0 end
redis.call("RPUSH", KEYS[2], ARGV[1])
return redis.call("PEXPIRE", KEYS[2], ${LEASE_MILLISECONDS})`;

/** Computes slices. It has threads of its own, so that no whole job can keep them waiting. */
export class SliceConsumer extends Consumer<Hand> {
  private readonly pool: Threads<SliceRequest, Uint8Array>;
  private readonly tasks = new Recent<Promise<Fetched | undefined>>(4);
  private readonly sharedValues = new Recent<Promise<Fetched | undefined>>(8);
  private readonly sessions = new Recent<void>(64);

  constructor(settings: ConsumerSettings) {
    super(SLICES, settings);
    this.pool = new Threads("runSlice", settings.threads);
  }

  override async close(): Promise<void> {
    await super.close();
    await this.pool.close();
  }

  protected async process(job: Job<unknown>): Promise<void> {
    let slice: Slice;
    try {
      slice = sliceFormat.check(job.data);
    } catch (error) {
      return this.log(`refused a slice: ${messageOf(error)}`);
    }
    const { keys } = this.link;
    const taskKey = keys.task(slice.session, slice.task);
    const [task, shared] = await Promise.all([
      this.fetch(this.tasks, taskKey),
      this.fetch(this.sharedValues, keys.shared(slice.session, slice.shared)),
    ]);
    // The barrier has been passed, or its coordinator is dead.
    if (!task || !shared) return;
    this.sessions.get(slice.session, () => this.log(`serving slices of solve ${slice.session}`));

    const run = this.pool.start({ task, shared, from: slice.from, to: slice.to });
    const hand: Hand = { taskKey, run, isWanted: true };
    this.inHand.add(hand);
    const reply = await run.result.catch((error) => {
      this.log(`a slice of solve ${slice.session} failed: ${messageOf(error)}`);
      return replyFormat.toBytes({ error: messageOf(error) });
    });
    this.inHand.delete(hand);
    // The next slice need not wait for the reply to arrive: a lost one is asked for again.
    if (reply) this.send(slice, reply).catch((error) => this.report(error));
    else if (hand.isWanted) await this.handBack(job);
  }

  protected async tend(hand: Hand): Promise<void> {
    if (await this.link.redis.exists(hand.taskKey)) return;
    this.tasks.forget(hand.taskKey);
    hand.isWanted = false;
    hand.run.stop();
  }

  private async send({ session, task }: Slice, reply: Uint8Array): Promise<void> {
    const keys = [this.link.keys.task(session, task), this.link.keys.replies(session, task)];
    if ((await this.link.script(REPLY, keys, bufferOf(reply))) === 0) this.tasks.forget(keys[0]);
  }

  /** Reads a key once, however many slices and threads need it. */
  private async fetch(
    cache: Recent<Promise<Fetched | undefined>>,
    name: string,
  ): Promise<Fetched | undefined> {
    const fetched = await cache.get(name, async () => {
      const stored = await this.link.redis.getBuffer(name).catch((error) => this.report(error));
      if (!stored) return undefined;
      const bytes = new Uint8Array(new SharedArrayBuffer(stored.length));
      bytes.set(stored);
      return { name, bytes };
    });
    if (!fetched) cache.forget(name);
    return fetched;
  }
}
