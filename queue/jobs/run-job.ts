import { parentPort } from "node:worker_threads";
import { ExecutorError, InputError, UnavailableError } from "../../src/errors.js";
import { serial } from "../../src/execution/drive.js";
import { solveDocument } from "../../src/solver/solve.js";
import type { SweepEvent } from "../../src/solver/sweep-event.js";
import type { QueueAddress } from "../redis/address.js";
import { BUILD } from "../redis/build.js";
import { type Ending, isBounded, type JobData, type JobProgress } from "./formats.js";
import { type Checkpoint, Journal } from "./journal.js";
import { messageOf } from "../redis/log.js";
import type { Order } from "../threads.js";

export interface JobRequest {
  readonly jobs: readonly JobData[];
  readonly checkpoint: Checkpoint;
  /** Where the sweeps of a split job go. */
  readonly address: QueueAddress;
}

export type JobNews =
  | { readonly progress: JobProgress }
  | { readonly note: string }
  | { readonly hash: string; readonly bytes: Uint8Array };

export interface JobResult {
  readonly ending: Ending;
  /** The document, as JSON. */
  readonly text?: string;
  /** For the log. */
  readonly detail: string;
}

/** The thread looks this often for an order to stop, and tells its progress no more often. */
const LOOK_MILLISECONDS = 100;

/** A solve is deterministic, so any other failure would only happen again. */
function mayPass(error: unknown): boolean {
  return (
    error instanceof UnavailableError ||
    error instanceof ExecutorError ||
    /allocation failed|out of memory/i.test(messageOf(error))
  );
}

async function runJob(
  job: JobData,
  { checkpoint, address, ticket }: JobRequest & Order,
  signal: AbortSignal,
): Promise<JobResult> {
  const tell = (news: JobNews): void => parentPort?.postMessage({ ticket, news });
  const onNote = (note: string): void => tell({ note });
  const splitter = job.split
    ? await (await import("../split/executor.js")).queueExecutor({ ...address, onNote })
    : undefined;
  const executor = new Journal(splitter ?? serial, {
    build: BUILD,
    checkpoint,
    save: (hash, bytes) => tell({ hash, bytes }),
  });
  let told = performance.now();
  const onSweep = ({ sweep, method, bits, moving, total }: SweepEvent): void => {
    if (performance.now() - told < LOOK_MILLISECONDS) return;
    told = performance.now();
    tell({ progress: { sweep, method, bits, moving, total } });
  };
  try {
    const solve = job.options.scan
      ? (await import("../../src/scan/locus.js")).solveLocus
      : isBounded(job)
        ? (await import("../../src/nonlinear/within.js")).solveWithin
        : solveDocument;
    const document = await solve(job.input, { ...job.options, executor, onSweep, signal });
    const { status, stats } = document;
    const saved =
      executor.replayed > 0 ? `, ${executor.replayed} barriers from its checkpoint` : "";
    return {
      ending: { state: "done", status },
      text: JSON.stringify(document),
      detail: `${status} in ${stats.seconds} s${saved}`,
    };
  } catch (error) {
    if (mayPass(error)) throw error;
    const [reason, badInput] = [messageOf(error), error instanceof InputError];
    return { ending: { state: "failed", reason, badInput }, detail: reason };
  } finally {
    await splitter?.close();
  }
}

/** How each job ends, up to the one that was stopped. Throws on a fault that may pass. */
export async function runJobs(order: JobRequest & Order): Promise<JobResult[]> {
  const stopper = new AbortController();
  const look = setInterval(() => Atomics.load(order.stop, 0) && stopper.abort(), LOOK_MILLISECONDS);
  const results: JobResult[] = [];
  try {
    for (const job of order.jobs) {
      const result = await runJob(job, order, stopper.signal);
      if (stopper.signal.aborted) break;
      results.push(result);
    }
    return results;
  } finally {
    clearInterval(look);
  }
}
