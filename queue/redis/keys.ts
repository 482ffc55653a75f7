import { InputError } from "../../src/errors.js";
import { quoted } from "../../src/input/place.js";

/** A working key lasts this long after its owner last renewed it. */
export const LEASE_MILLISECONDS = 30_000;

/** The name of the BullMQ queue of whole jobs. */
export const JOBS = "jobs";

/** Every key of one queue starts with its `prefix`, BullMQ's keys included. */
export class Keys {
  readonly prefix: string;
  /** Announcements, by the time at which each lapses. */
  readonly workers: string;
  /** The ids of finished jobs, by the time at which each result expires. */
  readonly finished: string;

  constructor(
    readonly queue: string,
    isCluster: boolean,
  ) {
    if (!/^[\w.-]{1,64}$/.test(queue)) {
      throw new InputError(
        `${quoted(String(queue))} cannot name a queue; use up to 64 letters, digits, dots, hyphens and underscores`,
      );
    }
    // The hash tag puts the whole queue in one slot of a Cluster, as its scripts need.
    this.prefix = isCluster ? `rootsweep:{${queue}}` : `rootsweep:${queue}`;
    this.workers = `${this.prefix}:workers`;
    this.finished = `${this.prefix}:finished`;
  }

  result(id: string): string {
    return `${this.prefix}:result:${id}`;
  }

  part(id: string, of: "input" | "result", index: number): string {
    return `${this.prefix}:part:${id}:${of}:${index}`;
  }

  checkpoint(batch: string): string {
    return `${this.prefix}:work:checkpoint:${batch}`;
  }

  /** The slices that any thread of this build may take. */
  slices(build: string): string {
    return `${this.prefix}:work:slices:${build}`;
  }

  /** The slices that one thread must take, since it owns their sectors. */
  inbox(worker: string, thread: number): string {
    return `${this.prefix}:work:inbox:${worker}:${thread}`;
  }

  shared(session: string, hash: string): string {
    return `${this.prefix}:work:${session}:shared:${hash}`;
  }

  task(session: string, task: number): string {
    return `${this.prefix}:work:${session}:task:${task}`;
  }

  replies(session: string, task: number): string {
    return `${this.prefix}:work:${session}:replies:${task}`;
  }
}
