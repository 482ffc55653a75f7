// One BullMQ job is a batch of the user's jobs. Most hold one. But BullMQ takes as long over a job
// as a small solve does, so small jobs that are submitted together travel together.
import { randomInt } from "node:crypto";
import * as z from "zod";
import { DEFAULT_KEEP_SECONDS, type JobData, keepSeconds } from "./formats.js";

export interface CheckedJob {
  readonly data: JobData;
  readonly priority: number;
  readonly isSmall: boolean;
}

/** What BullMQ holds. Any client may have added it, so the data may be anything. */
export interface Batch {
  readonly id: string;
  readonly name: string;
  readonly data: unknown;
  readonly timestamp: number;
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
  readonly id: string;
  readonly priority: number;
  readonly jobs: JobData[];
}

/** BullMQ's name for a job that has left its batch, or is tried again. It goes under its own id. */
export const SINGLE = "rootsweep-single";

const MOST_JOBS = 64;

/** It counts up, so that submissions of one millisecond are listed in order. */
let serial = randomInt(2 ** 32);

/** A batch's id is the time, a number for the submission, and its own number within that. */
export function packed(
  jobs: readonly CheckedJob[],
  time: number,
): { batches: NewBatch[]; ids: string[] } {
  const stamp = time.toString(36) + (serial++ % 2 ** 32).toString(16).padStart(8, "0");
  const batches: NewBatch[] = [];
  let open: NewBatch | undefined;
  const ids = jobs.map(({ data, priority, isSmall }) => {
    let batch = open;
    if (!isSmall || batch?.priority !== priority || batch.jobs.length === MOST_JOBS)
      batches.push((batch = { id: stamp + batches.length.toString(36), priority, jobs: [] }));
    open = isSmall ? batch : undefined;
    return `${batch.id}-${batch.jobs.push(data)}`;
  });
  return { batches, ids };
}

/** When a job was submitted, if `packed` gave it its id. */
export function timeIn(id: string): number | undefined {
  const time = /^([0-9a-z]{8})[0-9a-f]{8}[0-9a-z]+-\d+$/.exec(id)?.[1];
  return time === undefined ? undefined : parseInt(time, 36);
}

const ILLEGIBLE = { name: "", keep: DEFAULT_KEEP_SECONDS };
const legible = z
  .object({
    jobs: z.array(z.object({ name: z.string(), keep: keepSeconds }).catch(ILLEGIBLE)).min(1),
  })
  .catch({ jobs: [ILLEGIBLE] });

const LATEST_TIME = 8e15;

/** This accepts any data, since the jobs of a batch that is refused still need their outcomes. */
export function labelsOf(batch: Batch): Label[] {
  const submitted = Math.min(Math.max(Math.floor(batch.timestamp) || 0, 0), LATEST_TIME);
  return legible.parse(batch.data).jobs.map(({ name, keep }, place) => ({
    id: batch.name === SINGLE ? batch.id : `${batch.id}-${place + 1}`,
    place,
    name,
    keep,
    submitted,
  }));
}

/** The data of a batch that holds just one job of this one. */
export function dataOfOne({ data }: Batch, { place }: Label): object {
  const { jobs } = Object(data) as { jobs?: unknown };
  return { ...(Object(data) as object), jobs: Array.isArray(jobs) ? [jobs[place]] : jobs };
}
