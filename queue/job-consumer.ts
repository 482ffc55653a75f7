import type { Job } from "bullmq";
import { StoredCheckpoint } from "./checkpoints.js";
import { Consumer, type ConsumerSettings } from "./consumer.js";
import { FormatError } from "./formats.js";
import { jobFormat, type JobProgress, progressFormat } from "./job-formats.js";
import { JOBS } from "./keys.js";
import { messageOf } from "./log.js";
import { finish, hasEnded } from "./outcomes.js";
import type { JobNews, JobRequest, JobResult } from "./run-job.js";
import { type Run, Threads } from "./threads.js";

const MOST_ATTEMPTS = 5;
/** A job that has outlived this many workers is taken to be what kills them. */
const MOST_DEATHS = 20;

/**
 * While jobs are this quick, a thread would spend most of its time waiting for the next, so several
 * are taken ahead. One that then has to wait for its thread is handed back.
 */
const QUICK_MILLISECONDS = 20;
const TAKEN_AHEAD = 16;

/** From this age on, a job is logged, saves its checkpoint, and is watched for a cancel. */
const LONG_MILLISECONDS = 200;

interface Hand {
  readonly job: Job<unknown>;
  readonly taken: number;
  readonly run: Run<JobResult>;
  readonly checkpoint: StoredCheckpoint;
  /** What has not yet been published. */
  progress?: JobProgress;
  isLogged?: boolean;
}

function failure(reason: string): JobResult {
  return { ending: { state: "failed", reason, badInput: false } };
}

/** Runs whole jobs, one on each thread. */
export class JobConsumer extends Consumer<Hand> {
  private readonly pool: Threads<JobRequest, JobResult, JobNews>;

  constructor(settings: ConsumerSettings) {
    super(JOBS, settings);
    this.pool = new Threads("runJob", settings.threads);
    this.worker.on("drained", () => this.takeAhead(false));
    this.worker.on("stalled", (id) => this.log(`job ${id} lost its worker, and is queued again`));
  }

  override async close(): Promise<void> {
    await super.close();
    await this.pool.close();
  }

  protected async process(job: Job<unknown>): Promise<void> {
    const started = performance.now();
    const result = await this.attempt(job).catch((error) => this.giveUpOrRetry(job, error));
    const milliseconds = performance.now() - started;
    if (milliseconds < QUICK_MILLISECONDS) this.takeAhead(true);

    if (result && (await finish(this.link, job, result.ending, result.text))) {
      const { ending, replayed } = result;
      const saved = replayed ? `, ${replayed} barriers from its checkpoint` : "";
      const time = `${(milliseconds / 1000).toFixed(3)} s`;
      if (ending.state === "done")
        this.log(`job ${job.id} done: ${ending.status}, ${time}${saved}`);
      if (ending.state === "failed") this.log(`job ${job.id} failed: ${ending.reason}`);
    } else if (result || (await hasEnded(this.link, job.id ?? ""))) {
      this.log(`job ${job.id} dropped: it was cancelled, or ended elsewhere`);
    } else {
      this.log(`job ${job.id} handed back`);
      await this.handBack(job);
    }
  }

  protected async tend(hand: Hand, place: number): Promise<void> {
    const { job, run, progress } = hand;
    if (performance.now() - hand.taken < LONG_MILLISECONDS) return;
    this.takeAhead(false);
    if (place >= this.threads) return run.stop(0);
    if (!hand.isLogged) this.log(`job ${job.id} running`);
    hand.isLogged = true;
    hand.progress = undefined;
    if (await hasEnded(this.link, job.id ?? "")) return run.stop();
    await hand.checkpoint.flush();
    if (progress && this.inHand.has(hand))
      await job.updateProgress(progressFormat.stamped(progress));
  }

  protected stop({ run }: Hand): void {
    run.stop();
  }

  /** How the job ends; nothing, if it was stopped. */
  private async attempt(job: Job<unknown>): Promise<JobResult | undefined> {
    const data = jobFormat.check(job.data);
    if (job.stalledCounter > MOST_DEATHS)
      return failure(`${job.stalledCounter} workers died while they had it`);
    const checkpoint = new StoredCheckpoint(this.link, job.id ?? "");
    const saved = job.attemptsStarted > 1 ? await checkpoint.load() : undefined;
    if (saved?.size) this.log(`job ${job.id} resumes from a checkpoint of ${saved.size} barriers`);

    const address = data.split ? this.link.address : undefined;
    const run = this.pool.start({ data, checkpoint: saved, address }, (news) => {
      if ("progress" in news) hand.progress = news.progress;
      else if ("note" in news) this.log(`job ${job.id}: ${news.note}`);
      else checkpoint.add(news.hash, news.bytes);
    });
    const hand: Hand = { job, taken: performance.now(), run, checkpoint };
    this.inHand.add(hand);
    const result = await run.result.finally(() => this.inHand.delete(hand));
    if (!result) await checkpoint.flush();
    return result;
  }

  private giveUpOrRetry({ id, attemptsMade }: Job<unknown>, error: unknown): JobResult {
    const reason = messageOf(error);
    if (error instanceof FormatError) return failure(reason);
    if (attemptsMade + 1 >= MOST_ATTEMPTS) return failure(`${reason} (${MOST_ATTEMPTS} attempts)`);
    this.log(`job ${id} will be tried again: ${reason}`);
    throw error;
  }

  private takeAhead(isQuick: boolean): void {
    this.worker.concurrency = this.threads * (isQuick ? TAKEN_AHEAD : 1);
  }
}
