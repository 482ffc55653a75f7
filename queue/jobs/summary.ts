import type { Status } from "../../src/result/document.js";
import { FormatError } from "../redis/errors.js";
import { timeIn, type Label } from "./batch.js";
import { type JobProgress, type Outcome, outcomeFormat, progressFormat } from "./formats.js";

export const JOB_STATES = [
  "waiting",
  "running",
  "retrying",
  "done",
  "failed",
  "cancelled",
] as const;

export type JobState = (typeof JOB_STATES)[number];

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
  /** Why a job failed, is to be tried again, or cannot yet store its result. */
  readonly reason?: string;
  readonly progress?: JobProgress;
}

/** How a batch stands in BullMQ. `progress` is JSON; it and `reason` may be empty. */
export interface Standing {
  readonly state: JobState;
  readonly progress: string;
  readonly reason: string;
}

export function summaryOfOpen({ id, name, submitted }: Label, standing: Standing): JobSummary {
  const { state, reason, progress } = standing;
  return {
    id,
    name,
    state,
    submitted: new Date(submitted).toISOString(),
    ...(reason && { reason }),
    ...(state === "running" && progress.startsWith("{") && { progress: progressOf(progress) }),
  };
}

function progressOf(text: string): JobProgress {
  const { sweep, method, bits, moving, total } = progressFormat.read(text);
  return { sweep, method, bits, moving, total };
}

/** One damaged outcome must not keep the others from being listed, or itself from being removed. */
export function legibleOutcome(id: string, line: string): Outcome {
  try {
    return outcomeFormat.read(line);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const ending = { state: "failed", reason: error.message, badInput: false } as const;
    return { name: "", submitted: timeIn(id) ?? 0, ending };
  }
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
