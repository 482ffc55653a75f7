import { readFileSync } from "node:fs";
import { hashOf } from "./hash.js";

export const THREAD_FILE: URL = new URL("./job-thread.js", import.meta.url);

/**
 * Names the code that computes. The thread's file imports the rest by names that hold the hashes of
 * their contents. What a task and its items mean may change with the code, so neither a slice nor
 * a checkpoint passes between builds.
 */
export const BUILD: string = hashOf(readFileSync(THREAD_FILE)).slice(0, 12);
