import { UnavailableError } from "../../src/errors.js";
import type { SweepEvent } from "../../src/solver/sweep-event.js";
import { solveJob } from "./solve-job.js";
import type { StoredResult } from "./store/results.js";

interface Listeners {
  readonly onSweep: (event: SweepEvent) => void;
  readonly onNote: (note: string) => void;
  readonly signal?: AbortSignal;
}

/** A shorter solve than this is repeated without a word. */
const NOTED_SECONDS = 1;

/** Tells of a job's sweeps. The solver is deterministic, so those that were not recorded can be made again. */
export async function replaySweeps(stored: StoredResult, listeners: Listeners): Promise<void> {
  const { onSweep, onNote, signal } = listeners;
  if (stored.hasSweeps) {
    for await (const sweep of stored.sweeps()) onSweep(sweep);
    return;
  }
  const { id, job, head } = stored;
  const lack = `the sweeps of job ${id} were not recorded`;
  if (!job || head.status === "partial")
    throw new UnavailableError(`${lack}; submit it again with --record`);
  if (head.stats.seconds > NOTED_SECONDS)
    onNote(`${lack}, so it is solved again here; submit with --record to save that`);
  await solveJob(job, { onSweep, signal, timeout: undefined });
  signal?.throwIfAborted();
}
