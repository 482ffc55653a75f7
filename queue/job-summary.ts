import type { Job } from "bullmq";
import type { Status } from "../src/result/document.js";
import { type JobProgress, type Outcome, progressFormat } from "./job-formats.js";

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

export function summaryOfOpen(job: Job<unknown>, state: JobState): JobSummary {
  const summary = {
    id: job.id ?? "",
    name: job.name,
    state,
    submitted: new Date(job.timestamp || 0).toISOString(),
  };
  if (state === "retrying") return { ...summary, reason: job.failedReason };
  if (state !== "running" || typeof job.progress !== "object") return summary;
  const { sweep, method, bits, moving, total } = progressFormat.check(job.progress);
  return { ...summary, progress: { sweep, method, bits, moving, total } };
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

/** The ids of one batch differ only in a number at the end. */
export function bySubmission(a: JobSummary, b: JobSummary): number {
  const compare = (x: string, y: string): number => Number(x > y) - Number(x < y);
  return compare(a.submitted, b.submitted) || a.id.length - b.id.length || compare(a.id, b.id);
}
