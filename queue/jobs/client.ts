import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { UnavailableError } from "../../src/errors.js";
import { quoted } from "../../src/input/place.js";
import type { Input } from "../../src/input/input.js";
import type { SolutionDocument } from "../../src/result/document.js";
import { type Solution, solutionOf } from "../../src/result/solution.js";
import type { QueueAddress } from "../redis/address.js";
import {
  bySubmission,
  type JobSummary,
  OPEN_STATES,
  summaryOfEnded,
  summariesOfOpen,
} from "./summary.js";
import { JOBS } from "../redis/keys.js";
import { addJobs, Link } from "../redis/link.js";
import { expiryOf, finish, keptIds, outcomeOf, resultOf, unended } from "./outcomes.js";
import { type CheckedJob, labelsOf, packed, batchIdOf } from "./batch.js";
import { connectedWorkers, noWorkerNote } from "../redis/roster.js";
import { checkedAll, type Submission, type SubmitOptions } from "./submission.js";

export interface ResultOptions {
  /** Wait for the job to end. Otherwise one that has not ended is an UnavailableError. */
  readonly wait?: boolean;
  /** Ends the waiting, but not the job. */
  readonly signal?: AbortSignal;
  /** Told how the job stands, a few times a second. */
  readonly onProgress?: (job: JobSummary) => void;
  /** Told if no worker is connected. By default that is a process warning. */
  readonly onNote?: (note: string) => void;
}

export interface QueueClient {
  /** Queues a job, and returns its id once Redis has it. */
  submit(input: Input, options?: SubmitOptions): Promise<string>;
  /** Queues every job, or none if any is bad. */
  submitAll(submissions: readonly Submission[]): Promise<string[]>;
  result(id: string, options?: ResultOptions): Promise<Solution>;
  /** The jobs that have not ended, and those whose results are kept, oldest first. */
  jobs(): Promise<JobSummary[]>;
  /** Stops a job wherever it is, and returns how it then stands. One that has ended is left as it is. */
  cancel(id: string): Promise<JobSummary>;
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

export class Client implements QueueClient {
  private readonly queue: Queue<unknown>;
  private consignment: Consignment | undefined;
  private hasToldOfNoWorker: boolean = false;

  private constructor(private readonly link: Link) {
    this.queue = link.bullQueue(JOBS);
  }

  static async open(address: QueueAddress): Promise<Client> {
    return new Client(await Link.open(address));
  }

  async submit(input: Input, options: SubmitOptions = {}): Promise<string> {
    return (await this.submitAll([{ ...options, input }]))[0];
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

  private consign(): Consignment {
    const gathered: CheckedJob[] = [];
    const ids = nextTurn().then(() => {
      this.consignment = undefined;
      return this.send(gathered);
    });
    return { gathered, ids };
  }

  private async send(jobs: readonly CheckedJob[]): Promise<string[]> {
    const { batches, ids } = packed(jobs);
    await this.link.ask(addJobs(this.queue, batches));
    return ids;
  }

  async result(id: string, options: ResultOptions = {}): Promise<Solution> {
    return solutionOf(await this.document(id, options));
  }

  async document(id: string, options: ResultOptions): Promise<SolutionDocument> {
    const { link } = this;
    const { wait, signal, onProgress, onNote } = options;
    for (let pause = FIRST_PAUSE_MILLISECONDS; ; pause *= 2) {
      const result = await link.ask(resultOf(link, id), signal);
      if (result) return result;

      const job = await link.ask(this.summary(id), signal);
      if (job.expires) continue;
      if (!wait) throw new UnavailableError(`job ${id} is still ${job.state}; ask with --wait`);
      onProgress?.(job);
      pause = Math.min(pause, LONGEST_PAUSE_MILLISECONDS);
      if (pause === LONGEST_PAUSE_MILLISECONDS) await this.tellIfNoWorker(onNote);
      await sleep(pause, undefined, { signal });
    }
  }

  async jobs(): Promise<JobSummary[]> {
    const { link, queue } = this;
    // A job that moves on while the list is made is met twice, and the later state stands.
    const found = new Map<string, JobSummary>();
    for (const [type, state] of Object.entries(OPEN_STATES)) {
      const batches = await link.ask(queue.getJobs(type as keyof typeof OPEN_STATES));
      for (const job of batches.flatMap((batch) => summariesOfOpen(batch, state)))
        found.set(job.id, job);
    }
    const ids = await link.ask(keptIds(link));
    for (const job of await link.ask(Promise.all(ids.map((id) => this.ended(id)))))
      if (job) found.set(job.id, job);
    return [...found.values()].sort(bySubmission);
  }

  async cancel(id: string): Promise<JobSummary> {
    await this.link.ask(this.withdraw(id));
    return this.link.ask(this.summary(id));
  }

  async workers(): Promise<{ id: string; threads: number }[]> {
    return (await connectedWorkers(this.link)).map(({ id, threads }) => ({ id, threads }));
  }

  /** Tells it once for each time that the last worker goes. */
  async tellIfNoWorker(onNote = (note: string): void => process.emitWarning(note)): Promise<void> {
    const isNone = (await this.workers()).length === 0;
    if (isNone && !this.hasToldOfNoWorker) onNote(`${noWorkerNote(this.link)}; jobs wait for one`);
    this.hasToldOfNoWorker = isNone;
  }

  close(): Promise<void> {
    return Promise.resolve(this.link.close());
  }

  private async withdraw(id: string): Promise<void> {
    const { link, queue } = this;
    const batchId = batchIdOf(id);
    const batch = batchId && (await queue.getJob(batchId));
    const labels = batch ? labelsOf(batch) : [];
    const label = labels.find((candidate) => candidate.id === id);
    if (!batchId || !label) return;
    await finish(link, [{ label, ending: { state: "cancelled" } }]);
    // A batch that is running is locked, and stays until its worker sees the outcome.
    if ((await unended(link, labels)).length === 0 && (await queue.remove(batchId)) === 1)
      await link.redis.del(link.keys.checkpoint(batchId));
  }

  private async ended(id: string): Promise<JobSummary | undefined> {
    const { link } = this;
    const [outcome, expires] = await Promise.all([outcomeOf(link, id), expiryOf(link, id)]);
    return outcome && summaryOfEnded(id, outcome, expires);
  }

  /** A job has its outcome before it leaves BullMQ, so asking in this order cannot miss it. */
  private async summary(id: string): Promise<JobSummary> {
    const { link, queue } = this;
    const batchId = batchIdOf(id);
    const [batch, type] = batchId
      ? await Promise.all([queue.getJob(batchId), queue.getJobState(batchId)])
      : [];
    const expired = await expiryOf(link, id);
    const ended = await this.ended(id);
    if (ended) return ended;
    const state = OPEN_STATES[type as keyof typeof OPEN_STATES] ?? "running";
    const open = batch && summariesOfOpen(batch, state).find((job) => job.id === id);
    if (open && !expired) return open;
    throw new UnavailableError(
      expired
        ? `the result of job ${id} expired at ${expired}; submit it again, with a longer --keep`
        : `job ${quoted(id)} is unknown to the queue "${link.keys.queue}"; check the id and --queue`,
    );
  }
}

export function connect(address: QueueAddress): Promise<QueueClient> {
  return Client.open(address);
}
