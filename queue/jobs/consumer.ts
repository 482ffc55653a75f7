import type { Job } from "bullmq";
import { StoredCheckpoint } from "./checkpoints.js";
import { Consumer, type ConsumerSettings } from "../consumer.js";
import { FormatError } from "../redis/errors.js";
import { type JobProgress, batchFormat, progressFormat } from "./formats.js";
import { JOBS } from "../redis/keys.js";
import { messageOf } from "../redis/log.js";
import { finish, unended } from "./outcomes.js";
import { type Label, labelsOf } from "./batch.js";
import type { JobNews, JobRequest, JobResult } from "./run-job.js";
import { type Run, Threads } from "../threads.js";

/** BullMQ must never give a job up, since its failure has first to be recorded. */
const RETRIES = { attempts: Infinity, backoff: { type: "exponential", delay: 1000, jitter: 0.25 } };
const MOST_ATTEMPTS = 5;
/** A job that has outlived this many workers is taken to be what kills them. */
const MOST_DEATHS = 10;

/** From this age on, a job is logged, saves its checkpoint, and is watched for a cancel. */
const LONG_MILLISECONDS = 200;

interface Work {
  readonly batch: Job<unknown>;
  /** The batch's jobs that had not ended when it was taken. */
  readonly jobs: readonly Label[];
  readonly checkpoint: StoredCheckpoint;
}

interface Hand extends Work {
  readonly taken: number;
  readonly run: Run<JobResult[]>;
  /** What has not yet been published. */
  progress?: JobProgress;
  isLogged?: boolean;
}

function named(jobs: readonly Label[]): string {
  return `job ${jobs[0].id}${jobs.length > 1 ? ` (and ${jobs.length - 1} more)` : ""}`;
}

function failures({ jobs }: Work, reason: string): JobResult[] {
  return jobs.map(() => ({ ending: { state: "failed", reason, badInput: false }, detail: reason }));
}

/** Runs whole jobs, one on each thread. */
export class JobConsumer extends Consumer<Hand> {
  private readonly pool: Threads<JobRequest, JobResult[], JobNews>;

  constructor(settings: ConsumerSettings) {
    super(JOBS, settings);
    this.pool = new Threads("runJobs", settings.threads);
    this.worker.on("stalled", (id) => this.log(`job ${id}-1 lost its worker, and is queued again`));
  }

  override async close(): Promise<void> {
    await super.close();
    await this.pool.close();
  }

  protected async process(batch: Job<unknown>): Promise<void> {
    const { link } = this;
    Object.assign(batch.opts, RETRIES);
    const isFresh = batch.attemptsStarted <= 1;
    const jobs = isFresh ? labelsOf(batch) : await unended(link, labelsOf(batch));
    const checkpoint = new StoredCheckpoint(link, batch.id ?? "", isFresh);
    if (jobs.length > 0) {
      const work = { batch, jobs, checkpoint };
      const results = await this.attempt(work).catch((error) => this.giveUpOrRetry(work, error));
      await this.record(jobs, results);
      const stopped = jobs.slice(results.length);
      const left = await unended(link, stopped);
      if (left.length > 0) {
        await checkpoint.flush();
        this.log(`${named(left)} handed back`);
        await this.handBack(batch);
      }
      if (stopped.length > 0) this.log(`${named(stopped)} stopped: cancelled, or done elsewhere`);
    }
    await checkpoint.remove();
  }

  protected async tend(hand: Hand): Promise<void> {
    const { batch, jobs, run, progress } = hand;
    if (performance.now() - hand.taken < LONG_MILLISECONDS) return;
    if (!hand.isLogged) this.log(`${named(jobs)} running`);
    hand.isLogged = true;
    hand.progress = undefined;
    const [left] = await Promise.all([
      unended(this.link, jobs),
      hand.checkpoint.flush().catch((error) => this.report(error)),
    ]);
    if (left.length < jobs.length) run.stop();
    else if (progress && this.inHand.has(hand))
      await batch.updateProgress(progressFormat.stamped(progress));
  }

  /** How the jobs end, in order. There are fewer results than jobs if the run was stopped. */
  private async attempt(work: Work): Promise<JobResult[]> {
    const { batch, jobs, checkpoint } = work;
    const all = batchFormat.check(batch.data).jobs;
    if (batch.stalledCounter > MOST_DEATHS)
      return failures(work, `${batch.stalledCounter} workers died while they had it`);
    const saved = await checkpoint.load();
    if (saved.size > 0) this.log(`${named(jobs)} resumes from a checkpoint`);

    const request = {
      jobs: jobs.map(({ place }) => all[place]),
      checkpoint: saved,
      address: this.link.address,
    };
    const run = this.pool.start(request, (news) => {
      if ("progress" in news) hand.progress = news.progress;
      else if ("note" in news) this.log(`${named(jobs)}: ${news.note}`);
      else checkpoint.add(news.hash, news.bytes);
    });
    const hand: Hand = { ...work, taken: performance.now(), run };
    this.inHand.add(hand);
    return (await run.result.finally(() => this.inHand.delete(hand))) ?? [];
  }

  private giveUpOrRetry(work: Work, error: unknown): JobResult[] {
    const reason = messageOf(error);
    if (error instanceof FormatError) return failures(work, reason);
    if (work.batch.attemptsMade + 1 >= MOST_ATTEMPTS)
      return failures(work, `${reason} (${MOST_ATTEMPTS} attempts)`);
    this.log(`${named(work.jobs)} will be tried again: ${reason}`);
    throw error;
  }

  private async record(jobs: readonly Label[], results: readonly JobResult[]): Promise<void> {
    const finished = results.map((result, k) => ({ ...result, label: jobs[k] }));
    const isFirst = await finish(this.link, finished).catch((error) => {
      this.report(error);
      throw error;
    });
    for (const { label, ending, detail } of finished.filter((_, k) => isFirst[k]))
      this.log(`job ${label.id} ${ending.state}: ${detail}`);
  }
}
