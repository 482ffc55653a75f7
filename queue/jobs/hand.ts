import { setTimeout as sleep } from "node:timers/promises";
import type { Log } from "../redis/log.js";
import type { Label } from "./batch.js";
import type { JobResult } from "./child/messages.js";
import { type Claim, Lost } from "./store/claim.js";

/** A result that Redis refuses is kept for as long as it took to compute, within these bounds. */
const PATIENCE_SECONDS = { least: 30, most: 3600 };
const PAUSE_SECONDS = { least: 0.25, most: 4 };

/** Redis has refused a result for too long. */
export class Unstorable extends Error {}

export function named(jobs: readonly Label[]): string {
  return `job ${jobs[0].id}${jobs.length > 1 ? ` (and ${jobs.length - 1} more)` : ""}`;
}

/** A batch in a worker's hand. It records how each job ends, in order, and never computes one twice. */
export class Hand {
  /** What those who wait for the job should be told. */
  trouble: string | undefined;
  private readonly taken: number = performance.now();
  private recording: Promise<void> = Promise.resolve();
  private refused: { at: number; patience: number } | undefined;

  constructor(
    readonly claim: Claim,
    /** The jobs that have no result yet. */
    public left: readonly Label[],
    private readonly log: Log,
    private readonly onFull: () => void,
  ) {}

  /** Resolves once every result so far is in Redis. */
  get recorded(): Promise<void> {
    return this.recording;
  }

  /** Takes the results of the next jobs. */
  record(results: readonly JobResult[]): Promise<void> {
    const jobs = this.left.slice(0, results.length);
    this.left = this.left.slice(results.length);
    const isLast = this.left.length === 0;
    return (this.recording = this.recording.then(async () => {
      while (!(await this.tryTo(jobs, () => this.finish(jobs, results, { isLast }))));
    }));
  }

  /** Fails every job that is left. */
  fail(reason: string): Promise<void> {
    const ending = { state: "failed", reason, badInput: false } as const;
    this.refused = undefined;
    return this.record(this.left.map(() => ({ ending })));
  }

  putPart(index: number, bytes: Uint8Array): Promise<boolean> {
    return this.tryTo(this.left, () => this.claim.putResultPart(this.left[0], index, bytes));
  }

  /** Takes the result of the next job, whose parts have been put. */
  commit(result: JobResult, parts: number): Promise<boolean> {
    const [job, ...rest] = this.left;
    return this.tryTo([job], async () => {
      await this.finish([job], [result], { isLast: rest.length === 0, parts });
      this.left = rest;
    });
  }

  private async finish(
    jobs: readonly Label[],
    results: readonly JobResult[],
    options: { isLast: boolean; parts?: number },
  ): Promise<void> {
    const all = results.map(({ ending, text }, k) => ({ label: jobs[k], ending, text }));
    const { isFull, isFirst } = await this.claim.finish(all, options);
    this.refused = this.trouble = undefined;
    for (const [k, result] of results.entries()) if (isFirst[k]) this.logEnd(jobs[k], result);
    if (isFull) this.onFull();
  }

  private logEnd({ id: job, name }: Label, { ending, seconds, replayed }: JobResult): void {
    if (ending.state === "failed") {
      const { reason } = ending;
      this.log(`job ${job} failed: ${reason}`, {
        kind: "failed",
        level: "error",
        job,
        name,
        reason,
      });
    } else if (ending.state === "done") {
      const { status } = ending;
      const saved = replayed ? `, ${replayed} barriers from its checkpoint` : "";
      const fields = { kind: "done", job, name, status, seconds };
      this.log(`job ${job} done: ${status} in ${seconds} s${saved}`, fields);
    }
  }

  /** Whether a write succeeded. If Redis refused it, the answer comes when it is time to try again. */
  private async tryTo(jobs: readonly Label[], write: () => Promise<void>): Promise<boolean> {
    try {
      await write();
      return true;
    } catch (error) {
      if (error instanceof Lost || jobs.length === 0) throw error;
      const { link } = this.claim;
      const cause = `${link.place}: ${link.causeOf(error)}`;
      const { at, patience } = (this.refused ??= this.beginWaiting(jobs[0], cause));
      const waited = (performance.now() - at) / 1000;
      if (waited > patience)
        throw new Unstorable(`its result could not be stored in ${patience} s (${cause})`);
      await sleep(1000 * Math.min(Math.max(waited, PAUSE_SECONDS.least), PAUSE_SECONDS.most));
      return false;
    }
  }

  private beginWaiting({ id }: Label, cause: string): { at: number; patience: number } {
    const at = performance.now();
    const { least, most } = PATIENCE_SECONDS;
    const patience = Math.round(Math.min(Math.max((at - this.taken) / 1000, least), most));
    const reason = `its result cannot be stored yet, and is kept for ${patience} s (${cause})`;
    this.trouble = reason;
    this.log(`job ${id}: ${reason}`, { kind: "unstored", level: "warning", job: id, reason });
    return { at, patience };
  }
}
