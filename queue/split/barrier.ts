import type { Task } from "../../src/execution/task.js";
import { FormatError } from "../redis/errors.js";
import { readReply } from "./reply.js";

/** The items from `from` up to, but not including, `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A shorter slice is mostly overhead. A longer one is slow to redo, and to hand back. */
const SHORTEST_MILLISECONDS = 20;
const LONGEST_MILLISECONDS = 1000;

/** The items of one task as they come in: in any order, and perhaps more than once. */
export class Barrier<Item> {
  readonly items: Item[];
  missing: number;
  /** How long the workers say that they computed, and how many items that gave. */
  readonly measured = { milliseconds: 0, items: 0 };
  /** Steps whose owner did not hold their sector, as they are reported. */
  readonly lost: number[] = [];
  /** The CPU seconds that each worker had used before its first slice, and after its last. */
  readonly meters = new Map<string, [before: number, after: number]>();
  private readonly isIn: Uint8Array;

  constructor(private readonly task: Pick<Task, "count" | "nanoseconds" | "owned">) {
    this.items = new Array<Item>(task.count);
    this.missing = task.count;
    this.isIn = new Uint8Array(task.count);
  }

  /** The time for one item: as measured once a slice is in, and until then as estimated. */
  get itemMilliseconds(): number {
    const { milliseconds, items } = this.measured;
    return items > 0 ? milliseconds / items : this.task.nanoseconds / 1e6 / this.task.count;
  }

  lacks(index: number): boolean {
    return this.isIn[index] === 0;
  }

  put(from: number, items: readonly Item[]): void {
    items.forEach((item, k) => {
      if (this.isIn[from + k]) return;
      if (item === undefined && this.task.owned) return void this.lost.push(from + k);
      this.isIn[from + k] = 1;
      this.items[from + k] = item;
      this.missing--;
    });
  }

  /** Takes a worker's reply. Returns what is wrong with it, if it cannot be used. */
  accept(bytes: Uint8Array): string | undefined {
    try {
      const reply = readReply(bytes);
      if ("error" in reply) return reply.error;
      if (reply.from + reply.items.length > this.task.count) return "it sent too many items";
      this.put(reply.from, reply.items as Item[]);
      if (reply.meter) {
        const [worker, before, after] = reply.meter;
        this.meters.set(worker, [this.meters.get(worker)?.[0] ?? before, after]);
      }
      this.measured.milliseconds += reply.milliseconds;
      this.measured.items += reply.items.length;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      return error.message;
    }
  }

  /**
   * Cuts up what is missing. Each round of slices, one a thread, covers half of what is left, so the
   * last are short and the threads end together, whatever their speeds.
   */
  slices(threads: number): Range[] {
    const { itemMilliseconds } = this;
    const fewest = Math.min(SHORTEST_MILLISECONDS / itemMilliseconds, this.missing / threads);
    const most = LONGEST_MILLISECONDS / itemMilliseconds;
    const slices: Range[] = [];
    for (let left = this.missing, size = 0, to = 0; left > 0;) {
      if (slices.length % threads === 0) {
        const share = left < 3 * threads * fewest ? left / threads : left / (2 * threads);
        size = Math.ceil(Math.min(most, share));
      }
      const from = this.isIn.indexOf(0, to);
      for (to = from + 1; to < from + size && this.isIn[to] === 0;) to++;
      slices.push({ from, to });
      left -= to - from;
    }
    return slices;
  }
}
