import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { checkCount } from "../../src/checks.js";
import { InputError, UnavailableError } from "../../src/errors.js";
import type { Input } from "../../src/input/input.js";
import { quoted } from "../../src/input/place.js";
import { type Solution, solutionOf } from "../../src/result/solution.js";
import type { SweepEvent } from "../../src/solver/sweep-event.js";
import { type QueueAddress, withoutPasswords } from "../redis/address.js";
import { Link } from "../redis/link.js";
import { oneLine } from "../redis/log.js";
import { connectedWorkers, noWorkerNote } from "../redis/roster.js";
import { type CheckedJob, timeIn } from "./batch.js";
import { replaySweeps } from "./replay.js";
import { enqueue } from "./store/enqueue.js";
import { type Cursor, type Listed, pagesOf } from "./store/listing.js";
import { type Found, look } from "./store/lookup.js";
import { cancel, remove, retry } from "./store/orders.js";
import { keptOf, StoredResult } from "./store/results.js";
import { evictionNote, fullNote, isFull } from "./store/upkeep.js";
import { checkedAll, type Submission, type SubmitOptions } from "./submission.js";
import { JOB_STATES, type JobState, type JobSummary } from "./summary.js";

export interface ResultOptions {
  /** Wait for the job to end. Otherwise one that has not ended is an UnavailableError. */
  readonly wait?: boolean;
  /** Ends the waiting, but not the job. */
  readonly signal?: AbortSignal;
  /** Told how the job stands, a few times a second. */
  readonly onProgress?: (job: JobSummary) => void;
  /** Told of each sweep, once the job is done. Without `record`, it is solved again here. */
  readonly onSweep?: (event: SweepEvent) => void;
  /** Told of what keeps the job from ending. By default that is a process warning. */
  readonly onNote?: (note: string) => void;
}

export interface JobsOptions {
  readonly state?: JobState;
  /** At most this many; by default, all. */
  readonly limit?: number;
  /** Only those that follow this job, which is the last of the page before. */
  readonly after?: string;
}

export interface QueueClient {
  /** Queues a job, and returns its id once Redis has it. */
  submit(input: Input, options?: SubmitOptions): Promise<string>;
  /** Queues every job, or none. */
  submitAll(submissions: readonly Submission[]): Promise<string[]>;
  result(id: string, options?: ResultOptions): Promise<Solution>;
  /** The jobs that have not ended, and those whose results are kept, oldest first. */
  jobs(options?: JobsOptions): Promise<JobSummary[]>;
  /** Stops a job wherever it is, and returns how it then stands. One that has ended is left as it is. */
  cancel(id: string): Promise<JobSummary>;
  /** Queues a failed job again under the same id, and returns how it then stands. */
  retry(id: string): Promise<JobSummary>;
  /** Deletes all trace of a job, or of every job in a state, after stopping it. Returns how many. */
  remove(which: string | { readonly state: JobState }): Promise<number>;
  /** The workers that are connected. */
  workers(): Promise<{ id: string; threads: number }[]>;
  close(): Promise<void>;
}

/** Waiting is by asking, which cannot miss an event, and outlasts a restart of Redis. */
const FIRST_PAUSE_MILLISECONDS = 5;
const LONGEST_PAUSE_MILLISECONDS = 200;

/** Jobs that will be sent together, and the ids that they then get. */
interface Consignment {
  readonly gathered: CheckedJob[];
  readonly ids: Promise<string[]>;
}

type OnNote = (note: string) => void;

const warn: OnNote = (note) => process.emitWarning(note);

export class Client implements QueueClient {
  private consignment: Consignment | undefined;
  private lastHindrance: string | undefined;

  private constructor(private readonly link: Link) {}

  static async open(address: QueueAddress): Promise<Client> {
    return new Client(await Link.open(address));
  }

  async submit(input: Input, options: SubmitOptions = {}): Promise<string> {
    return (await this.submitAll([Object.assign({}, options, { input })]))[0];
  }

  async submitAll(submissions: readonly Submission[]): Promise<string[]> {
    return this.add(checkedAll(submissions));
  }

  /** Jobs that are added in one turn of the event loop are packed and sent together. */
  async add(jobs: readonly CheckedJob[]): Promise<string[]> {
    const { gathered, ids } = (this.consignment ??= this.consign());
    const first = gathered.length;
    for (const job of jobs) gathered.push(job);
    return (await ids).slice(first, first + jobs.length);
  }

  async result(id: string, options: ResultOptions = {}): Promise<Solution> {
    const stored = await this.stored(id, options);
    const { onSweep, onNote = warn, signal } = options;
    if (onSweep) await replaySweeps(stored, { onSweep, onNote, signal });
    return solutionOf(await stored.whole());
  }

  async stored(id: string, options: ResultOptions): Promise<StoredResult> {
    const { link } = this;
    const { wait, signal, onProgress, onNote = warn } = options;
    let told: string | undefined;
    for (let pause = FIRST_PAUSE_MILLISECONDS; ; pause *= 2) {
      const kept = await link.ask(keptOf(link, id), signal);
      if (kept) return new StoredResult(link, id, kept, signal);

      const { kind, summary } = await link.ask(this.existing(id), signal);
      const { state, reason } = summary;
      id = summary.id;
      if (kind === "ended") continue;
      const why = reason ? `: ${oneLine(reason)}` : "";
      if (!wait) throw new UnavailableError(`job ${id} is still ${state}${why}; ask with --wait`);
      onProgress?.(summary);
      if (reason && reason !== told) onNote(`job ${id} is ${state}${why}`);
      told = reason ?? told;
      pause = Math.min(pause, LONGEST_PAUSE_MILLISECONDS);
      if (pause === LONGEST_PAUSE_MILLISECONDS && !reason)
        await this.tellOfHindrance(onNote, state);
      await sleep(pause, undefined, { signal });
    }
  }

  async jobs(options: JobsOptions = {}): Promise<JobSummary[]> {
    const jobs: JobSummary[] = [];
    for await (const page of this.pages(options)) jobs.push(...page);
    return jobs;
  }

  async *pages(options: JobsOptions): AsyncGenerator<JobSummary[]> {
    for await (const page of await this.listed(options)) yield page.map(({ summary }) => summary);
  }

  async cancel(id: string): Promise<JobSummary> {
    const { link } = this;
    let job = await link.ask(this.existing(id));
    for (; job.kind === "open"; job = await link.ask(this.existing(job.summary.id)))
      await link.ask(cancel(link, [job]));
    return job.summary;
  }

  async retry(id: string): Promise<JobSummary> {
    const { link } = this;
    const { summary } = await link.ask(this.existing(id));
    if (summary.state !== "failed")
      throw new UnavailableError(
        `job ${summary.id} cannot be retried: it is ${summary.state}, not failed`,
      );
    await link.ask(retry(link, summary.id));
    return (await link.ask(this.existing(summary.id))).summary;
  }

  async remove(which: string | { readonly state: JobState }): Promise<number> {
    const { link } = this;
    if (typeof which !== "string") return this.removeAll(which?.state);
    const [id, { kind }] = await link.ask(this.known(which));
    if (kind === "open") await this.cancel(id);
    return (await link.ask(remove(link, [id]))).length;
  }

  async workers(): Promise<{ id: string; threads: number }[]> {
    return (await connectedWorkers(this.link)).map(({ id, threads }) => ({ id, threads }));
  }

  /** Tells why no job can start, once for each time that it becomes so. */
  async tellOfHindrance(onNote: OnNote, state: JobState = "waiting"): Promise<void> {
    const { link } = this;
    let note: string | undefined;
    if ((await this.workers()).length === 0) note = `${noWorkerNote(link)}; jobs wait for one`;
    else if (state !== "running" && (await link.ask(isFull(link)))) note = fullNote(link);
    if (note && note !== this.lastHindrance) onNote(note);
    this.lastHindrance = note;
  }

  async tellOfEviction(onNote: OnNote): Promise<void> {
    const note = await this.link.ask(evictionNote(this.link));
    if (note) onNote(note);
  }

  close(): Promise<void> {
    return Promise.resolve(this.link.close());
  }

  private consign(): Consignment {
    const gathered: CheckedJob[] = [];
    const ids = nextTurn().then(() => {
      this.consignment = undefined;
      return enqueue(this.link, gathered);
    });
    return { gathered, ids };
  }

  private async removeAll(state: JobState | undefined): Promise<number> {
    const { link } = this;
    if (state === undefined) throw new InputError("give the id of a job to remove, or a state");
    let count = 0;
    for await (const page of await this.listed({ state })) {
      const open = page.filter((job) => job.kind === "open");
      let ids = page.map(({ summary }) => summary.id);
      if (open.length > 0) {
        await link.ask(cancel(link, open));
        // One that was done before it could be cancelled keeps its result.
        const found = await link.ask(look(link, ids));
        ids = ids.filter((_, k) => found[k].summary?.state === "cancelled");
      }
      count += (await link.ask(remove(link, ids))).length;
    }
    return count;
  }

  private async listed({ state, limit, after }: JobsOptions): Promise<AsyncGenerator<Listed[]>> {
    if (state !== undefined && !JOB_STATES.includes(state))
      throw new InputError(`${quoted(String(state))} is not a state; use ${JOB_STATES.join(", ")}`);
    if (limit !== undefined && limit !== Infinity) checkCount(limit, "the limit");
    const cursor = after === undefined ? undefined : await this.link.ask(this.cursorAt(after));
    return pagesOf(this.link, { state, limit, after: cursor });
  }

  /** The job may have gone since it was listed. */
  private async cursorAt(after: string): Promise<Cursor> {
    const time = timeIn(after);
    const [found] = await look(this.link, [after]);
    if (!found.summary && time !== undefined) return { id: after, submitted: time };
    const { id, submitted } = found.summary ?? (await this.existing(after)).summary;
    return { id, submitted: Date.parse(submitted) };
  }

  /** The id that BullMQ gave a batch stands for its first job. */
  private async known(id: string): Promise<[id: string, job: Exclude<Found, { kind: "unknown" }>]> {
    for (const candidate of [id, `${id}-1`]) {
      const [job] = await look(this.link, [candidate]);
      if (job.kind !== "unknown") return [candidate, job];
    }
    const [job, queue] = [quoted(withoutPasswords(String(id))), this.link.keys.queue];
    throw new UnavailableError(
      `job ${job} is unknown to the queue "${queue}"; check the id and --queue`,
    );
  }

  private async existing(given: string): Promise<Listed> {
    const [id, job] = await this.known(given);
    if (job.summary) return job;
    throw new UnavailableError(
      `the result of job ${id} expired at ${job.time}; submit it again, with a longer --keep`,
    );
  }
}

export function connect(address: QueueAddress): Promise<QueueClient> {
  return Client.open(address);
}
