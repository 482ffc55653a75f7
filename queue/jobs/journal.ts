import { breathe, isTimeToBreathe, serial } from "../../src/execution/drive.js";
import type { Executor, Task } from "../../src/execution/task.js";
import { encode } from "../../workers/bytes.js";
import { hashOf } from "../redis/hash.js";
import { FormatError } from "../redis/errors.js";
import { barrierFormat } from "../redis/formats.js";
import { sharedValueOf } from "../redis/shared-value.js";

/** What barriers gave, by the hashes of their tasks. */
export type Checkpoint = Map<string, Uint8Array>;

export interface JournalSettings {
  readonly build: string;
  readonly checkpoint: Checkpoint;
  /** The solve waits for what this returns. */
  readonly save: (hash: string, bytes: Uint8Array) => unknown;
}

/** A step that is quicker than this, or quicker than storing its bytes, is simply redone. */
const QUICK_NANOSECONDS = 200_000;
const STORING_NANOSECONDS_A_BYTE = 30;

/** One barrier may be most of a solve, so its items are saved in runs of about this length. */
const RUN_MILLISECONDS = 200;

/**
 * Saves what each barrier gives, and replays what a checkpoint holds. The solver is deterministic, so
 * a solve that starts again asks for the same tasks, and is soon back in the state that it had. A
 * task that is not found is computed, so a checkpoint may be incomplete, damaged or of another build.
 */
export class Journal implements Executor {
  replayed: number = 0;
  private used: Executor = serial;

  constructor(
    private readonly inner: Executor,
    private readonly settings: JournalSettings,
  ) {}

  get name(): string {
    return this.used.name;
  }

  get workers(): number {
    return this.used.workers;
  }

  declines({ nanoseconds }: Task): boolean {
    return nanoseconds < QUICK_NANOSECONDS;
  }

  async run<Item>(task: Task<unknown, unknown, Item>, signal?: AbortSignal): Promise<Item[]> {
    const { kind, shared, input, count } = task;
    const { build } = this.settings;
    const hash = hashOf(encode([build, kind.name, sharedValueOf(shared).hash, input, count]));
    const saved = this.take(hash);
    if (saved?.length === count) {
      this.replayed++;
      return saved as Item[];
    }
    const runner = this.inner.declines?.(task) ? serial : (this.used = this.inner);
    if (runner === serial && !task.owned) return this.inRuns(task, hash, signal);
    const started = performance.now();
    const items = await runner.run(task, signal);
    await this.save(hash, items, started);
    return items;
  }

  /** A run is saved under the task's hash and its first index, unless it is the whole task. */
  private async inRuns<Item>(
    { kind, shared, input, count }: Task<unknown, unknown, Item>,
    hash: string,
    signal?: AbortSignal,
  ): Promise<Item[]> {
    const { checkpoint } = this.settings;
    const items: Item[] = [];
    let item: ((index: number) => Item) | undefined;
    while (items.length < count) {
      const [from, started] = [items.length, performance.now()];
      const saved = this.take(`${hash}:${from}`) as Item[] | undefined;
      if (saved?.length && from + saved.length <= count) {
        for (const known of saved) items.push(known);
        this.replayed++;
        continue;
      }
      item ??= kind.prepare(shared, input);
      // A run also ends where a saved one begins.
      for (let isOver = false; !isOver;) {
        if (isTimeToBreathe()) await breathe();
        signal?.throwIfAborted();
        const next = items.push(item(items.length));
        const isLong = performance.now() - started > RUN_MILLISECONDS;
        isOver =
          next === count || isLong || (checkpoint.size > 0 && checkpoint.has(`${hash}:${next}`));
      }
      const run = items.slice(from);
      await this.save(run.length === count ? hash : `${hash}:${from}`, run, started);
    }
    return items;
  }

  private async save(hash: string, items: unknown[], started: number): Promise<void> {
    const nanoseconds = 1e6 * (performance.now() - started);
    const bytes = barrierFormat.toBytes({ items });
    if (nanoseconds > STORING_NANOSECONDS_A_BYTE * bytes.length)
      await this.settings.save(hash, bytes);
  }

  private take(hash: string): unknown[] | undefined {
    const bytes = this.settings.checkpoint.get(hash);
    this.settings.checkpoint.delete(hash);
    try {
      return bytes && barrierFormat.read(bytes).items;
    } catch (error) {
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  }
}
