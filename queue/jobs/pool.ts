// A worker's job processes, and the memory that they share. All figures are in megabytes.
import { JobProcess } from "./job-process.js";
import { LEAST_MEGABYTES } from "./memory.js";

/** Node is slow to give memory back, so a process that has grown to this is not used again. */
const MOST_IDLE_MEGABYTES = 2.5 * LEAST_MEGABYTES;

export class Pool {
  private readonly idle: JobProcess[] = [];
  /** The memory that each was admitted with. */
  private readonly busy = new Map<JobProcess, number>();

  constructor(
    /** For all the processes together. */
    private readonly budget: number,
    /** For each. */
    private readonly maxMemory: number,
  ) {}

  get running(): number {
    return this.busy.size;
  }

  get megabytes(): number {
    return this.all.reduce((sum, { isAlive, megabytes }) => sum + (isAlive ? megabytes : 0), 0);
  }

  /** A process, if a job that needs so much fits beside the others. Alone, any job is admitted. */
  admit(need: number): JobProcess | undefined {
    let claimed = need;
    for (const [process, admitted] of this.busy) claimed += Math.max(admitted, process.megabytes);
    if (this.busy.size > 0 && claimed > this.budget) return undefined;
    let process = this.idle.pop();
    while (process && !process.isAlive) process = this.idle.pop();
    this.busy.set((process ??= new JobProcess(this.maxMemory)), need);
    return process;
  }

  release(process: JobProcess): void {
    this.busy.delete(process);
    if (process.megabytes > Math.min(MOST_IDLE_MEGABYTES, 0.8 * this.maxMemory)) process.kill();
    if (process.isAlive) this.idle.push(process);
  }

  /** Over the budget, the idle go first, and then the job that is furthest over its estimate. */
  relieve(): void {
    if (this.megabytes <= this.budget) return;
    for (const process of this.idle.splice(0)) process.kill();
    const excesses = [...this.busy]
      .filter(([process]) => process.isAlive)
      .map(([process, admitted]) => ({ process, excess: process.megabytes - admitted }))
      .sort((a, b) => b.excess - a.excess);
    if (this.megabytes > this.budget && excesses.length > 1)
      excesses[0].process.kill({
        how: "died",
        reason: "its process had no room beside other jobs",
      });
  }

  /** Must be called every few seconds, or the idle processes end. */
  measure(): void {
    for (const process of this.idle) process.measure();
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((process) => (process.kill(), process.closed)));
  }

  private get all(): JobProcess[] {
    return [...this.idle, ...this.busy.keys()];
  }
}
