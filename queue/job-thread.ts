// The file that a worker's threads load.
export { runSlice } from "./split/run-slice.js";
