import { setTimeout as sleep } from "node:timers/promises";
import { type Job, WaitingError, Worker } from "bullmq";
import type { Link } from "./redis/link.js";
import { type Log, messageOf } from "./redis/log.js";
import type { Run } from "./threads.js";

/** A dead worker's jobs are queued again once their locks have lapsed, and two checks have run. */
const LOCK_MILLISECONDS = 8000;
const CHECK_MILLISECONDS = 1500;

/** What is in hand at a shutdown may run this long, and is then handed back. */
const GRACE_MILLISECONDS = 1500;
/** A shutdown waits no longer than this for Redis. */
const LEAVING_MILLISECONDS = 5000;

const TICK_MILLISECONDS = 200;

export interface ConsumerSettings {
  readonly link: Link;
  readonly threads: number;
  readonly log: Log;
}

/** Takes the jobs of one BullMQ queue. `Hand` is what is known of a job while a thread has it. */
export abstract class Consumer<Hand extends { readonly run: Run<unknown> }> {
  protected readonly link: Link;
  protected readonly threads: number;
  protected readonly log: Log;
  protected readonly worker: Worker<unknown>;
  protected readonly inHand = new Set<Hand>();
  private readonly ticker: NodeJS.Timeout;
  private taken: number = 0;
  private isLeaving: boolean = false;
  private lastFault: string = "";

  protected constructor(name: string, { link, threads, log }: ConsumerSettings) {
    [this.link, this.threads, this.log] = [link, threads, log];
    const take = async (job: Job<unknown>): Promise<void> => {
      this.taken++;
      await (this.isLeaving ? this.handBack(job) : this.process(job)).finally(() => this.taken--);
    };
    this.worker = new Worker<unknown>(name, take, {
      ...link.bullOptions,
      concurrency: threads,
      lockDuration: LOCK_MILLISECONDS,
      stalledInterval: CHECK_MILLISECONDS,
      maxStalledCount: 2 ** 30,
      runRetryDelay: 500,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    this.worker.on("error", (error) => this.report(error));
    this.ticker = setInterval(() => {
      if (link.redis.status !== "ready") return;
      for (const hand of this.inHand) this.tend(hand).catch((error) => this.report(error));
    }, TICK_MILLISECONDS);
  }

  protected abstract process(job: Job<unknown>): Promise<void>;

  /** Called several times a second for each job in hand. */
  protected abstract tend(hand: Hand): Promise<void>;

  /** Puts a job back at the front of the queue. That does not count as an attempt. */
  protected async handBack(job: Job<unknown>): Promise<never> {
    await job.moveToWait(job.token);
    throw new WaitingError();
  }

  /** Logs a fault, unless it repeats the last one, or is only the absence of Redis. */
  protected report(error: unknown): void {
    const fault = messageOf(error);
    const isAbsence = this.link.redis.status !== "ready" || /ECONN|EPIPE|is closed/.test(fault);
    if (isAbsence || fault === this.lastFault) return;
    this.lastFault = fault;
    this.log(`${this.link.place}: ${this.link.causeOf(error)}`);
  }

  /** BullMQ's own gentle close never ends while Redis is away, so the waiting is done here. */
  async close(): Promise<void> {
    this.isLeaving = true;
    await this.worker.pause(true);
    const grace = setTimeout(
      () => this.inHand.forEach(({ run }) => run.stop()),
      GRACE_MILLISECONDS,
    );
    const signal = AbortSignal.timeout(LEAVING_MILLISECONDS);
    let wasBusy: boolean;
    do {
      wasBusy = this.taken > 0;
      await sleep(20);
      // Replies come in order, so this one follows those of BullMQ's last moves.
      await this.link.ask(this.link.redis.ping(), signal).catch(() => undefined);
    } while ((wasBusy || this.taken > 0) && !signal.aborted);
    clearTimeout(grace);
    clearInterval(this.ticker);
    await this.worker.close(true);
  }
}
