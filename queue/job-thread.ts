// The file that a worker's threads load.
export { runJobs } from "./jobs/run-job.js";
export { runSlice } from "./split/run-slice.js";
