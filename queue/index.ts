export type { WorkerEvent } from "./events.js";
export type { QueueAddress } from "./redis/address.js";
export { connect, type JobsOptions, type QueueClient, type ResultOptions } from "./jobs/client.js";
export { type QueueExecutor, queueExecutor, type QueueExecutorOptions } from "./split/executor.js";
export type { JobProgress } from "./jobs/formats.js";
export type { JobState, JobSummary } from "./jobs/summary.js";
export type { Submission, SubmitOptions } from "./jobs/submission.js";
export { type QueueWorker, startWorker, type WorkerOptions } from "./worker.js";
