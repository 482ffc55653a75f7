// Decides what becomes of a batch that a worker has taken.
import type { Job } from "bullmq";
import { messageOf } from "../../src/errors.js";
import { FormatError } from "../redis/errors.js";
import type { Link } from "../redis/link.js";
import type { Log } from "../redis/log.js";
import { connectedWorkers } from "../redis/roster.js";
import { Attempt, type End, type Limits } from "./attempt.js";
import { labelsOf } from "./batch.js";
import { jobsOf, type StoredJob } from "./formats.js";
import { Hand, named } from "./hand.js";
import type { JobProcess } from "./job-process.js";
import { LEAST_MEGABYTES, MEGABYTE } from "./memory.js";
import type { Pool } from "./pool.js";
import { Claim, Lost } from "./store/claim.js";

const MOST_ATTEMPTS = 5;

/** A job whose workers have died this often, while it got no further, has a worker to itself. */
const DEATHS_TO_ISOLATE = 2;
/**
 * At this many it is taken to be what kills them. A job can seldom reach beyond its own process,
 * while one at the front of the queue is often the witness of several deaths in a row.
 */
const DEATHS_TO_FAIL = 10;

/** A checkpoint is at most this large, and at most this share of a job's memory. */
const CHECKPOINT = { megabytes: 512, share: 1 / 8 };

export type Fate =
  /** It goes back to the queue if it is `returned`, has `no room`, or needs a `larger` worker. */
  | { readonly is: "ended" | "lost" | "returned" | "no room" | "larger" }
  | { readonly is: "to retry"; readonly reason: string };

export interface RunnerSettings {
  readonly link: Link;
  readonly pool: Pool;
  readonly limits: Limits;
  readonly log: Log;
  readonly onFull: () => void;
}

/** Why a job's last attempt failed, if that was the death of its process. */
const PROCESS_DIED = /^its process /;

function mustRunAlone({ stalledCounter, failedReason = "" }: Job<unknown>): boolean {
  return stalledCounter >= DEATHS_TO_ISOLATE || PROCESS_DIED.test(failedReason);
}

export class Runner {
  /** A job has found no room. None may overtake it until another has ended, or it could wait for ever. */
  isCrowded: boolean = false;
  private readonly attempts = new Set<Attempt>();
  /** Resolves when every batch taken so far has been admitted or turned away. */
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(private readonly settings: RunnerSettings) {}

  /** Asks every job to save its checkpoint and stop. */
  leave(): void {
    for (const attempt of this.attempts) attempt.leave();
  }

  async run(taken: Job<unknown>): Promise<Fate> {
    const { link, log, onFull } = this.settings;
    const claim = new Claim(link, taken);
    const labels = labelsOf(claim.batch);
    const hand = new Hand(claim, labels, log, onFull);
    const before = this.lastTurn;
    let endTurn = (): void => undefined;
    this.lastTurn = new Promise<void>((resolve) => (endTurn = resolve));
    try {
      await before;
      if (taken.attemptsStarted > 1) hand.left = await claim.renew(labels);
      return await this.decide(hand, taken, endTurn);
    } catch (error) {
      if (!(error instanceof Lost)) throw error;
      const jobs = hand.left.length > 0 ? hand.left : labels;
      log(`${named(jobs)} stopped: cancelled, or given to another worker`, {
        kind: "dropped",
        job: jobs[0].id,
      });
      return { is: "lost" };
    } finally {
      endTurn();
    }
  }

  private async decide(hand: Hand, taken: Job<unknown>, endTurn: () => void): Promise<Fate> {
    const deaths = taken.stalledCounter;
    if (hand.left.length === 0) return this.fail(hand, "");
    // Which of them is to blame is not known, so each is given a process to itself.
    if (deaths > 0 && hand.left.length > 1) return this.dissolve(hand, "its worker died");
    if (deaths >= DEATHS_TO_FAIL)
      return this.fail(hand, `${deaths} workers died while they had it`);

    let all: StoredJob[];
    try {
      all = jobsOf(taken.data);
    } catch (error) {
      if (error instanceof FormatError) return this.fail(hand, messageOf(error));
      throw error;
    }
    const jobs = hand.left.map(({ place }) => all[place]);
    const need = jobs.reduce((most, { memory = 0 }) => Math.max(most, memory), LEAST_MEGABYTES);
    const { pool, limits } = this.settings;
    if (need > limits.maxMemory && (await this.isRoomElsewhere(need))) return { is: "larger" };
    const process = this.isCrowded
      ? undefined
      : pool.admit(mustRunAlone(taken) ? Infinity : Math.min(need, limits.maxMemory));
    this.isCrowded = !process;
    endTurn();
    if (!process) return { is: "no room" };
    return this.conclude(hand, taken, await this.attempt(hand, taken, jobs, process));
  }

  private async isRoomElsewhere(need: number): Promise<boolean> {
    const workers = await connectedWorkers(this.settings.link).catch(() => []);
    return workers.some(({ maxMemory = 0 }) => maxMemory >= need);
  }

  private async attempt(
    hand: Hand,
    taken: Job<unknown>,
    jobs: readonly StoredJob[],
    process: JobProcess,
  ): Promise<End> {
    const { link, pool, limits, log } = this.settings;
    const attempt = new Attempt(hand, process, limits, log, () => pool.relieve());
    this.attempts.add(attempt);
    const checkpointMegabytes = Math.min(CHECKPOINT.megabytes, CHECKPOINT.share * limits.maxMemory);
    const end = await attempt.run({
      jobs,
      address: link.address,
      mayHaveCheckpoint: taken.attemptsStarted > 1,
      checkpointBytes: checkpointMegabytes * MEGABYTE,
    });
    this.attempts.delete(attempt);
    pool.release(process);
    this.isCrowded = false;
    await hand.recorded;
    return end;
  }

  private async conclude(hand: Hand, taken: Job<unknown>, end: End): Promise<Fate> {
    if (end.how === "lost") throw new Lost();
    if (hand.left.length === 0) return { is: "ended" };
    const { log } = this.settings;
    const [jobs, job] = [named(hand.left), hand.left[0].id];
    switch (end.how) {
      case "cancelled":
        log(`${jobs} stopped: cancelled`, { kind: "dropped", job });
        return this.fail(hand, "");
      case "slow":
        return this.dissolve(hand, "one is slow");
      case "refused":
        return hand.left.length > 1 ? this.dissolve(hand, end.reason) : this.fail(hand, end.reason);
      case "died":
        if (hand.left.length > 1) return this.dissolve(hand, end.reason);
        if (!PROCESS_DIED.test(taken.failedReason ?? ""))
          return this.retry(hand, taken, end.reason);
        return this.fail(hand, `${end.reason}, though it had the worker to itself`);
      case "fault":
        return this.retry(hand, taken, end.reason);
      case "leaving":
      case "neglected":
      case "returned":
      case "killed":
        await hand.claim.renew([]);
        log(`${jobs} handed back`, { kind: "returned", job });
        return { is: "returned" };
    }
  }

  /** A job that has already ended stays as it is. */
  private async fail(hand: Hand, reason: string): Promise<Fate> {
    await hand.fail(reason);
    return { is: "ended" };
  }

  private async retry(hand: Hand, taken: Job<unknown>, reason: string): Promise<Fate> {
    if (taken.attemptsMade + 1 >= MOST_ATTEMPTS)
      return this.fail(hand, `${reason} (${MOST_ATTEMPTS} attempts)`);
    await hand.claim.renew([]);
    const fields = { kind: "retrying", level: "warning", job: hand.left[0].id, reason } as const;
    this.settings.log(`${named(hand.left)} will be tried again: ${reason}`, fields);
    return { is: "to retry", reason };
  }

  /** The first that is left is most likely the cause, so it goes last. */
  private async dissolve({ claim, left }: Hand, reason: string): Promise<Fate> {
    await claim.dissolve([...left.slice(1), left[0]]);
    const fields = { kind: "parted", job: left[0].id, reason };
    this.settings.log(`${named(left)} will run one by one: ${reason}`, fields);
    return { is: "ended" };
  }
}
