import { ExecutorError, InputError, messageOf, UnavailableError } from "../../../src/errors.js";
import { serial } from "../../../src/execution/drive.js";
import { MOST_PATHS } from "../../../src/plot/sweep-record.js";
import type { SolutionDocument } from "../../../src/result/document.js";
import type { SweepEvent } from "../../../src/solver/sweep-event.js";
import type { QueueAddress } from "../../redis/address.js";
import { BUILD } from "../../redis/build.js";
import { batchFormat, type JobData, type StoredJob } from "../formats.js";
import { type Checkpoint, Journal } from "../journal.js";
import { linesOf } from "../parts.js";
import { solveJob } from "../solve-job.js";
import { storeInParts, wholeText } from "./deliver.js";
import type { Host, JobResult } from "./messages.js";
import { Saver } from "./saving.js";

interface Setting {
  readonly host: Host;
  readonly address: QueueAddress;
  readonly checkpoint: Checkpoint;
  /** A batch that takes long is parted, so only its last job has use for progress or a checkpoint. */
  readonly isLast: boolean;
  /** How many bytes it may add to the checkpoint. */
  readonly room: number;
  readonly signal: AbortSignal;
}

interface Solved {
  readonly document: SolutionDocument;
  readonly replayed: number;
  readonly sweepLines?: readonly string[];
}

const PROGRESS_MILLISECONDS = 100;

/** A solve is deterministic, so any other failure would only happen again. */
function mayPass(error: unknown): boolean {
  return (
    error instanceof UnavailableError ||
    error instanceof ExecutorError ||
    /allocation failed|out of memory/i.test(messageOf(error))
  );
}

async function dataOf(job: StoredJob, host: Host): Promise<JobData> {
  if ("input" in job) return job;
  let text = "";
  const fetch = (index: number): Promise<Uint8Array> => host.inputPart(index);
  for await (const lines of linesOf(fetch, { from: 0, to: job.parts })) text = lines[0];
  return batchFormat.read(text).jobs[0];
}

async function solved(job: JobData, setting: Setting): Promise<Solved> {
  const { host, address, checkpoint, room, signal } = setting;
  if (!setting.isLast && !job.split && !job.record && checkpoint.size === 0)
    return { document: await solveJob(job, { signal }), replayed: 0 };
  const onNote = (note: string): void => host.tell({ note });
  const splitter = job.split
    ? await (await import("../../split/executor.js")).queueExecutor({ ...address, onNote })
    : undefined;
  const saver = new Saver(host, room);
  const executor = new Journal(splitter ?? serial, {
    build: BUILD,
    checkpoint,
    save: (hash, bytes) => saver.add(hash, bytes),
  });
  const sweepLines = job.record ? ([] as string[]) : undefined;
  let told = performance.now();
  const onSweep = (event: SweepEvent): void => {
    sweepLines?.push(
      JSON.stringify({ ...event, points: event.points(event.estimates ? Infinity : MOST_PATHS) }),
    );
    if (performance.now() - told < PROGRESS_MILLISECONDS) return;
    told = performance.now();
    const { sweep, method, bits, moving, total } = event;
    host.tell({ progress: { sweep, method, bits, moving, total } });
  };
  try {
    const document = await solveJob(job, { executor, onSweep, signal });
    return { document, replayed: executor.replayed, sweepLines };
  } finally {
    if (!signal.aborted) saver.discard();
    await (signal.aborted ? saver.flush() : saver.sent);
    await splitter?.close();
  }
}

/** How the job ended, unless that is already stored. Throws on a fault that may pass. */
export async function runJob(job: StoredJob, setting: Setting): Promise<JobResult | undefined> {
  const { host, signal } = setting;
  try {
    const { document, replayed, sweepLines } = await solved(await dataOf(job, host), setting);
    const { status, stats } = document;
    const text = sweepLines ? undefined : wholeText(document);
    const result: JobResult = {
      ending: { state: "done", status },
      text,
      seconds: stats.seconds,
      replayed,
    };
    if (text !== undefined) return result;
    while (!signal.aborted && !(await storeInParts(host, result, document, sweepLines)));
  } catch (error) {
    if (mayPass(error)) throw error;
    const [reason, badInput] = [messageOf(error), error instanceof InputError];
    return { ending: { state: "failed", reason, badInput } };
  }
}
