// Takes batches from BullMQ for as long as the worker is in a state to run them.
import { setTimeout as sleep } from "node:timers/promises";
import { DelayedError, type Job, WaitingError, Worker } from "bullmq";
import { messageOf } from "../../src/errors.js";
import { JOBS } from "../redis/keys.js";
import type { Link } from "../redis/link.js";
import type { Log } from "../redis/log.js";
import type { Limits } from "./attempt.js";
import { spareMegabytes } from "./memory.js";
import { Pool } from "./pool.js";
import { Runner } from "./runner.js";
import { fullNote, LOCK_MILLISECONDS, upkeep } from "./store/upkeep.js";

/** BullMQ must never give a job up, since its failure has first to be recorded. */
const RETRIES = { attempts: Infinity, backoff: { type: "exponential", delay: 1000, jitter: 0.25 } };

const UPKEEP_MILLISECONDS = 1000;
/** A job that is left for a larger worker is out of the queue for this long. */
const PASSING_MILLISECONDS = 1000;
/** After the grace, a shutdown waits no longer than this for Redis. */
const LEAVING_MILLISECONDS = 3500;

/** Errors that only say that Redis is away, or that a job was cancelled, which are logged elsewhere. */
const TOLD_ELSEWHERE = /ECONN|EPIPE|is closed|Missing (key|lock) for job|Lock mismatch/;

export interface ConsumerSettings {
  readonly link: Link;
  readonly threads: number;
  readonly limits: Limits;
  readonly log: Log;
}

export class JobConsumer {
  readonly pool: Pool;
  /** Why Redis, though it answers, gives out no job. */
  trouble: string | undefined;
  private readonly link: Link;
  private readonly log: Log;
  private readonly runner: Runner;
  private readonly worker: Worker<unknown>;
  private readonly ticker: NodeJS.Timeout;
  private taken: number = 0;

  private isLeaving: boolean = false;
  private isKeepingUp: boolean = false;

  constructor({ link, threads, limits, log }: ConsumerSettings) {
    [this.link, this.log] = [link, log];
    const pool = new Pool(Math.max(spareMegabytes(threads), limits.maxMemory), limits.maxMemory);
    const onFull = (): void => this.setTrouble(fullNote(link));
    this.pool = pool;
    this.runner = new Runner({ link, pool, limits, log, onFull });
    this.worker = new Worker<unknown>(JOBS, (batch) => this.take(batch), {
      connection: link.redis,
      prefix: link.keys.prefix,
      concurrency: threads,
      // Its check of the server prints warnings of its own. Its locks lapse when Redis is full.
      skipVersionCheck: true,
      skipLockRenewal: true,
      skipStalledCheck: true,
      lockDuration: LOCK_MILLISECONDS,
      runRetryDelay: 500,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    this.worker.on("error", (error) => this.report(error));
    this.ticker = setInterval(() => this.keepUp(), UPKEEP_MILLISECONDS);
  }

  /** BullMQ's own gentle close never ends while Redis is away, so the waiting is done here. */
  async close(graceSeconds: number): Promise<void> {
    this.isLeaving = true;
    this.gate();
    const graceEnds = performance.now() + 1000 * graceSeconds;
    const isInTime = (): boolean => performance.now() < graceEnds + LEAVING_MILLISECONDS;
    let wasBusy: boolean;
    do {
      wasBusy = this.taken > 0;
      if (performance.now() >= graceEnds) this.runner.leave();
      await sleep(20);
      // Replies come in order, so this one follows those of BullMQ's last moves.
      if (this.taken === 0) await this.sync();
    } while ((wasBusy || this.taken > 0) && isInTime());
    clearInterval(this.ticker);
    await Promise.all([this.pool.close(), this.worker.close(true)]);
  }

  private async sync(): Promise<void> {
    const { link } = this;
    if (link.redis.status !== "ready") return;
    const reply = link.redis.exists(link.keys.finished);
    await link.ask(reply, AbortSignal.timeout(LEAVING_MILLISECONDS)).catch(() => undefined);
  }

  private async take(batch: Job<unknown>): Promise<void> {
    this.taken++;
    try {
      Object.assign(batch.opts, RETRIES);
      const fate = this.isLeaving ? ({ is: "returned" } as const) : await this.runner.run(batch);
      // With no room, it takes no more until a job ends. Another worker may then have this one.

      this.gate();
      switch (fate.is) {
        case "ended":
          return;
        case "to retry":
          throw new Error(fate.reason);
        case "larger":
          await batch.moveToDelayed(Date.now() + PASSING_MILLISECONDS, batch.token);
          throw new DelayedError();
        case "returned":
        case "no room":
          await batch.moveToWait(batch.token);
          throw new WaitingError();
        case "lost":
          throw new WaitingError();
      }
    } finally {
      this.taken--;
    }
  }

  private gate(): void {
    if (this.isLeaving || this.runner.isCrowded || this.trouble) void this.worker.pause(true);
    else void this.worker.resume();
  }

  private keepUp(): void {
    this.pool.measure();
    if (this.isKeepingUp || this.link.redis.status !== "ready") return;
    this.isKeepingUp = true;
    upkeep(this.link)
      .then(({ isFull, orphans }) => {
        this.setTrouble(isFull ? fullNote(this.link) : undefined);
        for (const job of orphans) {
          const fields = { kind: "orphaned", level: "warning", job } as const;
          this.log(`job ${job} lost its worker, and is queued again`, fields);
        }
      })
      .catch((error) => this.report(error))
      .finally(() => (this.isKeepingUp = false));
  }

  /** BullMQ asks again at once after any refusal, so it is paused until the next upkeep succeeds. */
  private report(error: unknown): void {
    const { link } = this;
    if (link.redis.status !== "ready" || TOLD_ELSEWHERE.test(messageOf(error))) return;
    const isFull = /\bOOM\b/.test(messageOf(error));
    this.setTrouble(isFull ? fullNote(link) : `${link.place}: ${link.causeOf(error)}`);
  }

  private setTrouble(reason: string | undefined): void {
    if (reason !== this.trouble && reason)
      this.log(reason, { kind: "paused", level: "error", reason });
    else if (reason !== this.trouble) this.log("taking jobs again", { kind: "unpaused" });
    this.trouble = reason;
    this.gate();
  }
}
