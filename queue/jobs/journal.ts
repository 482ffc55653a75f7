import { serial } from "../../src/execution/drive.js";
import type { Executor, Task } from "../../src/execution/task.js";
import { encode, hashOf } from "../redis/bytes.js";
import { FormatError } from "../redis/errors.js";
import { barrierFormat } from "../redis/formats.js";
import { sharedValueOf } from "../redis/shared-value.js";

/** What barriers gave, by the hashes of their tasks. */
export type Checkpoint = Map<string, Uint8Array>;

export interface JournalSettings {
  readonly build: string;
  readonly checkpoint: Checkpoint;
  readonly save: (hash: string, bytes: Uint8Array) => void;
}

/** A step that is quicker than this, or quicker than storing its bytes, is simply redone. */
const QUICK_NANOSECONDS = 200_000;
const STORING_NANOSECONDS_A_BYTE = 30;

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
    const { build, save } = this.settings;
    const hash = hashOf(encode([build, kind.name, sharedValueOf(shared).hash, input, count]));
    const saved = this.take(hash);
    if (saved?.length === count) {
      this.replayed++;
      return saved as Item[];
    }
    const runner = this.inner.declines?.(task) ? serial : (this.used = this.inner);
    const started = performance.now();
    const items = await runner.run(task, signal);
    const nanoseconds = 1e6 * (performance.now() - started);
    const bytes = barrierFormat.toBytes({ items });
    if (nanoseconds > STORING_NANOSECONDS_A_BYTE * bytes.length) save(hash, bytes);
    return items;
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
