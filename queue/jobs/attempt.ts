// Watches a process while it runs a batch: serves it, holds it to the limits, and keeps the lock.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../src/errors.js";
import type { Log } from "../redis/log.js";
import { FormatError } from "../redis/errors.js";
import type { JobResult, News, Order, Piece } from "./child/messages.js";
import type { JobProgress } from "./formats.js";
import { type Hand, named, Unstorable } from "./hand.js";
import type { Client, Exit, JobProcess } from "./job-process.js";
import { savedPieces, savePieces } from "./store/checkpoints.js";
import { Lost } from "./store/claim.js";

const TICK_MILLISECONDS = 20;
/** From this age on a job is logged, and this often its lock is renewed and a cancel looked for. */
const RENEW_MILLISECONDS = 200;
/**
 * Small jobs that take longer than this together are parted, so that none waits for another. It is
 * computing that counts, since parting a batch would only add to the load of a busy machine.
 */
const BATCH_MILLISECONDS = { computing: 400, inAll: 10_000 };
/** A solve waits no longer than this for a part of its checkpoint to be saved. */
const SAVING_MILLISECONDS = 1000;

export interface Limits {
  /** In megabytes. */
  readonly maxMemory: number;
  readonly maxSeconds: number;
}

/** Why the worker broke an attempt off. */
type Break =
  | { readonly how: "slow" | "leaving" | "cancelled" | "lost" }
  /** The job that was running cannot succeed here. */
  | { readonly how: "refused"; readonly reason: string };

export type End = Break | Exclude<Exit, { how: "exhausted" }>;

export class Attempt implements Client {
  private broken: End | undefined;
  private began: number = performance.now();
  private cpuAtFirst: number | undefined;
  private renewed: number = performance.now();
  /** The process may by then have another batch. */
  private isOver: boolean = false;
  private isRenewing: boolean = false;
  private isLogged: boolean = false;
  private isSaving: boolean = false;
  private isStoring: boolean = false;
  private progress: JobProgress | undefined;
  private pieces: AsyncGenerator<Piece[], undefined> | undefined;

  constructor(
    private readonly hand: Hand,
    private readonly process: JobProcess,
    private readonly limits: Limits,
    private readonly log: Log,
    private readonly onMeasured: () => void,
  ) {}

  async run(order: Order): Promise<End> {
    const ticker = setInterval(() => this.tick(), TICK_MILLISECONDS);
    const exit = await this.process.run(order, this);
    clearInterval(ticker);
    this.isOver = true;
    return this.broken ?? (exit.how === "exhausted" ? this.overMemory() : exit);
  }

  /** A result that is on its way into Redis is left to get there. */
  leave(): void {
    if (!this.isStoring || this.hand.trouble) this.stop({ how: "leaving" });
  }

  tell(news: News): void {
    const { hand } = this;
    if ("progress" in news) this.progress = news.progress;
    else if ("results" in news) hand.record(news.results).catch((error) => this.failed(error));
    else this.log(`${named(hand.left)}: ${news.note}`, { kind: "note", job: hand.left[0].id });
  }

  measured(): void {
    if (this.process.isReady) this.cpuAtFirst ??= this.process.cpuMilliseconds;
    if (this.process.megabytes > this.limits.maxMemory) this.kill(this.overMemory());
    else this.onMeasured();
  }

  failed(error: unknown): void {
    const isFinal = error instanceof Unstorable || error instanceof FormatError;
    const reason = messageOf(error);
    this.kill(
      error instanceof Lost ? { how: "lost" } : { how: isFinal ? "refused" : "fault", reason },
    );
  }

  inputPart(index: number): Promise<Uint8Array> {
    return this.hand.claim.inputPart(this.hand.left[0], index);
  }

  async loadPieces(): Promise<Piece[] | undefined> {
    const { claim, left } = this.hand;
    const isFirst = !this.pieces;
    const { value } = await (this.pieces ??= savedPieces(claim)).next();
    if (isFirst && value)
      this.log(`${named(left)} resumes from a checkpoint`, { kind: "resumed", job: left[0].id });
    return value;
  }

  async savePieces(pieces: Piece[]): Promise<boolean> {
    const { claim } = this.hand;
    if (this.isSaving || claim.link.redis.status !== "ready") return false;
    this.isSaving = true;
    const saving = savePieces(claim, pieces)
      .catch(() => false)
      .finally(() => (this.isSaving = false));
    return Promise.race([saving, sleep(SAVING_MILLISECONDS, false, { ref: false })]);
  }

  putResultPart(index: number, bytes: Uint8Array): Promise<boolean> {
    this.isStoring = true;
    return this.hand.putPart(index, bytes);
  }

  async commitResult(result: JobResult, parts: number): Promise<boolean> {
    this.isStoring = true;
    this.isStoring = !(await this.hand.commit(result, parts));
    return !this.isStoring;
  }

  private overMemory(): Break {
    const { maxMemory } = this.limits;
    const reason = `it needs more than the worker's limit of ${maxMemory} MB; retry it on one with a larger --max-memory`;
    return { how: "refused", reason };
  }

  private stop(why: Break): void {
    if (this.isOver) return;
    this.broken ??= why;
    this.process.stop();
  }

  private kill(why: End): void {
    if (this.isOver) return;
    this.broken ??= why;
    this.process.kill();
  }

  private tick(): void {
    const now = performance.now();
    const { maxSeconds } = this.limits;
    this.process.measure();
    if (!this.process.isReady) this.began = now;
    if (now - this.renewed > RENEW_MILLISECONDS) this.renew();
    if (this.isStoring || this.hand.left.length === 0) return;
    if (this.hand.left.length > 1) {
      const computing = this.process.cpuMilliseconds - (this.cpuAtFirst ?? Infinity);
      if (computing > BATCH_MILLISECONDS.computing || now - this.began > BATCH_MILLISECONDS.inAll)
        this.stop({ how: "slow" });
    } else if (now - this.began > 1000 * maxSeconds) {
      const reason = `it ran for more than the worker's limit of ${maxSeconds} s; retry it on one with a larger --max-seconds`;
      this.kill({ how: "refused", reason });
    }
  }

  private renew(): void {
    const { claim, left, trouble } = this.hand;
    if (this.isRenewing || claim.link.redis.status !== "ready") return;
    if (!this.isLogged && this.process.isReady && left.length > 0) {
      this.log(`${named(left)} running`, { kind: "running", job: left[0].id });
      this.isLogged = true;
    }
    [this.isRenewing, this.renewed] = [true, performance.now()];
    claim
      .renew(left, { progress: left.length === 1 ? this.progress : undefined, trouble })
      .then(
        (open) =>
          open.length === 0 &&
          left.length > 0 &&
          !this.isStoring &&
          this.stop({ how: "cancelled" }),
        (error) => error instanceof Lost && this.stop({ how: "lost" }),
      )
      .finally(() => (this.isRenewing = false));
  }
}
