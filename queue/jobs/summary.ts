import type { Job } from "bullmq";
import type { Status } from "../../src/result/document.js";
import { type JobProgress, type Outcome, progressFormat } from "./formats.js";
import { labelsOf } from "./batch.js";

export type JobState = "waiting" | "running" | "retrying" | "done" | "failed" | "cancelled";

export interface JobSummary {
  readonly id: string;
  readonly name: string;
  readonly state: JobState;
  /** Times are in ISO 8601. */
  readonly submitted: string;
  /** When a finished job's result is removed. */
  readonly expires?: string;
  /** Of a job that is done. */
  readonly status?: Status;
  /** Why a job failed, or is to be tried again. */
  readonly reason?: string;
  readonly progress?: JobProgress;
}

/** BullMQ's states of a job that has not ended, in the order in which a job passes through them. */
export const OPEN_STATES = {
  prioritized: "waiting",
  delayed: "retrying",
  waiting: "waiting",
  active: "running",
} as const;

/** The jobs of a batch that is in BullMQ, as if none of them had ended. */
export function summariesOfOpen(batch: Job<unknown>, state: JobState): JobSummary[] {
  const labels = labelsOf(batch);
  const hasProgress = state === "running" && labels.length === 1 && batch.progress !== 0;
  return labels.map(({ id, name, submitted }) => ({
    id,
    name,
    state,
    submitted: new Date(submitted).toISOString(),
    ...(state === "retrying" && { reason: batch.failedReason }),
    ...(hasProgress && { progress: progressOf(batch) }),
  }));
}

function progressOf(batch: Job<unknown>): JobProgress {
  const { sweep, method, bits, moving, total } = progressFormat.check(batch.progress);
  return { sweep, method, bits, moving, total };
}

export function summaryOfEnded(id: string, outcome: Outcome, expires?: string): JobSummary {
  const { name, ending } = outcome;
  return {
    id,
    name,
    state: ending.state,
    submitted: new Date(outcome.submitted).toISOString(),
    expires,
    ...(ending.state === "done" && { status: ending.status }),
    ...(ending.state === "failed" && { reason: ending.reason }),
  };
}

/** The ids of batches begin with the time, and count up within a batch. */
export function bySubmission(a: JobSummary, b: JobSummary): number {
  const [[x, i], [y, j]] = [a.id.split("-"), b.id.split("-")];
  const byTime = Date.parse(a.submitted) - Date.parse(b.submitted);
  return byTime || x.length - y.length || Number(x > y) - Number(x < y) || Number(i) - Number(j);
}
