// One BullMQ job is a batch of the user's jobs. Most hold one. But BullMQ takes as long over a job
// as a small solve does, so small jobs that are submitted together travel together.
import { randomBytes } from "node:crypto";
import type { Job } from "bullmq";
import { z } from "zod";
import { DEFAULT_KEEP_SECONDS, type JobData, keepSeconds, batchFormat } from "./formats.js";

export interface CheckedJob {
  readonly data: JobData;
  readonly priority: number;
  readonly isSmall: boolean;
}

/** What is needed of a job to say how it stands, or to record how it ended. */
export interface Label {
  readonly id: string;
  /** Its index in its batch. */
  readonly place: number;
  readonly name: string;
  readonly submitted: number;
  readonly keep: number;
}

export interface NewBatch {
  readonly name: string;
  readonly data: { readonly jobs: JobData[] };
  readonly opts: { readonly jobId: string; readonly priority: number };
}

const MOST_JOBS = 64;

export function packed(jobs: readonly CheckedJob[]): { batches: NewBatch[]; ids: string[] } {
  const stamp = Date.now().toString(36) + randomBytes(4).toString("hex");
  const batches: NewBatch[] = [];
  let open: NewBatch | undefined;
  const ids = jobs.map(({ data, priority, isSmall }) => {
    let batch = open;
    if (!isSmall || batch?.opts.priority !== priority || batch.data.jobs.length === MOST_JOBS) {
      const opts = { jobId: stamp + batches.length.toString(36), priority };
      batches.push((batch = { name: "solve", data: batchFormat.stamped({ jobs: [] }), opts }));
    }
    open = isSmall ? batch : undefined;
    return `${batch.opts.jobId}-${batch.data.jobs.push(data)}`;
  });
  return { batches, ids };
}

/** A job's id is its batch's and a number. The batch's is too long to be mistaken for one of BullMQ's own keys. */
export function batchIdOf(id: string): string | undefined {
  return /^([0-9a-z]{17,40})-\d+$/.exec(id)?.[1];
}

const ILLEGIBLE = { name: "", keep: DEFAULT_KEEP_SECONDS };
const legible = z
  .object({
    jobs: z.array(z.object({ name: z.string(), keep: keepSeconds }).catch(ILLEGIBLE)).min(1),
  })
  .catch({ jobs: [ILLEGIBLE] });

/** This accepts any data, since the jobs of a batch that is refused still need their outcomes. */
export function labelsOf({ id, data, timestamp }: Job<unknown>): Label[] {
  return legible.parse(data).jobs.map(({ name, keep }, place) => ({
    id: `${id}-${place + 1}`,
    place,
    name,
    keep,
    submitted: timestamp || 0,
  }));
}
