// The file that a worker's threads load.
export { runJobs } from "./run-job.js";
export { runSlice } from "./run-slice.js";
