export type { QueueAddress } from "./address.js";
export { connect, type QueueClient, type ResultOptions } from "./client.js";
export { type QueueExecutor, queueExecutor, type QueueExecutorOptions } from "./executor.js";
export type { JobProgress } from "./job-formats.js";
export type { JobState, JobSummary } from "./job-summary.js";
export type { Submission, SubmitOptions } from "./submission.js";
export { type QueueWorker, startWorker, type WorkerOptions } from "./worker.js";
