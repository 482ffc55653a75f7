import { availableParallelism } from "node:os";
import { checkLimit } from "../src/limits.js";
import { checkCount } from "../src/checks.js";
import { Pool, type ThreadPool } from "./pool.js";

export type { ThreadPool };

/**
 * An executor that spreads sweeps over `count` threads, the caller's among them; by default, one
 * for each core. The other threads start only when a solve is large enough to gain from them.
 */
export function threads(count: number = availableParallelism()): ThreadPool {
  checkCount(count, "the number of threads");
  checkLimit("threads", count);
  return new Pool({ workers: count, callerWorks: true });
}
