/** A value that has not been used for this long is of a solve that has ended. It may hold gigabytes. */
const STALE_MILLISECONDS = 30_000;

/** A cache of the most recently used values. Using one lets go of those that are stale. */
export class Recent<Value> {
  /** In order of last use. */
  private readonly entries = new Map<string, { value: Value; used: number }>();

  constructor(private readonly most: number) {}

  get(key: string, make: () => Value): Value {
    const { value } = this.entries.get(key) ?? { value: make() };
    const now = performance.now();
    this.entries.delete(key);
    this.entries.set(key, { value, used: now });
    for (const [oldest, { used }] of this.entries) {
      if (this.entries.size <= this.most && now - used < STALE_MILLISECONDS) break;
      this.entries.delete(oldest);
    }
    return value;
  }

  clear(): void {
    this.entries.clear();
  }

  forget(key: string): void {
    this.entries.delete(key);
  }
}
