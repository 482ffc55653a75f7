import { parentPort } from "node:worker_threads";
import { ExecutorError, InputError, UnavailableError } from "../src/errors.js";
import { serial } from "../src/execution/drive.js";
import type { SweepEvent } from "../src/solver/sweep-event.js";
import type { QueueAddress } from "./address.js";
import { BUILD } from "./build.js";
import type { Ending, JobData, JobProgress } from "./job-formats.js";
import { type Checkpoint, Journal } from "./journal.js";
import { messageOf } from "./log.js";
import { solveJob } from "./problem.js";
import type { Order } from "./threads.js";

export interface JobRequest {
  readonly data: JobData;
  readonly checkpoint?: Checkpoint;
  /** Where the sweeps go, if the job is split. */
  readonly address?: QueueAddress;
}

export type JobNews =
  | { readonly progress: JobProgress }
  | { readonly note: string }
  | { readonly hash: string; readonly bytes: Uint8Array };

export interface JobResult {
  readonly ending: Ending;
  /** The document, as JSON. */
  readonly text?: string;
  /** How many barriers came from the checkpoint. */
  readonly replayed?: number;
}

const LOOK_MILLISECONDS = 100;

/** A solve is deterministic, so any other failure would only happen again. */
function mayPass(error: unknown): boolean {
  return (
    error instanceof UnavailableError ||
    error instanceof ExecutorError ||
    /allocation failed|out of memory/i.test(messageOf(error))
  );
}

/** How a job ends; nothing, if it was stopped. Throws on a fault that may pass. */
export async function runJob(order: JobRequest & Order): Promise<JobResult | undefined> {
  const { data, checkpoint = new Map<string, Uint8Array>(), address, ticket, stop } = order;
  const tell = (news: JobNews): void => parentPort?.postMessage({ ticket, news });
  const splitter =
    address &&
    (await (
      await import("./executor.js")
    ).queueExecutor({ ...address, onNote: (note) => tell({ note }) }));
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
  const stopper = new AbortController();
  const look = setInterval(() => Atomics.load(stop, 0) && stopper.abort(), LOOK_MILLISECONDS);
  try {
    const document = await solveJob(data, { executor, onSweep, signal: stopper.signal });
    if (stopper.signal.aborted) return undefined;
    const ending = { state: "done", status: document.status } as const;
    return { ending, text: JSON.stringify(document), replayed: executor.replayed };
  } catch (error) {
    if (mayPass(error)) throw error;
    const badInput = error instanceof InputError;
    return { ending: { state: "failed", reason: messageOf(error), badInput } };
  } finally {
    clearInterval(look);
    await splitter?.close();
  }
}
