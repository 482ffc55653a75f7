// How much memory a job will need, and how much a worker has to give. All figures are in megabytes.
import { totalmem } from "node:os";
import type { Size } from "./checks.js";

export const MEGABYTE = 2 ** 20;

/** A job's process, with the solver loaded. */
export const LEAST_MEGABYTES = 80;

/** A thread for slices, while it is idle. */
const THREAD_MEGABYTES = 15;

/** Fitted to the peaks of solves, and rounded up. */
const BYTES = { root: 1000, digit: 8, character: 20 };

/** The rest allows for what a job takes between two measurements. */
const USABLE_SHARE = 0.95;

/** It decides which jobs run side by side, and never whether a job fails. */
export function estimatedMegabytes({ degree = 0, digits, characters }: Size): number {
  const bytes = degree * (BYTES.root + BYTES.digit * digits) + BYTES.character * characters;
  return LEAST_MEGABYTES + Math.ceil(bytes / MEGABYTE);
}

/** What the machine, or the cgroup if that is less, has beside this process and the threads that it will start. */
export function spareMegabytes(threads: number): number {
  const total = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const spare = Math.floor((USABLE_SHARE * total - process.memoryUsage.rss()) / MEGABYTE);
  return Math.max(spare - THREAD_MEGABYTES * threads, LEAST_MEGABYTES);
}
