/** A cache of the most recently used values. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly most: number) {}

  get(key: string, make: () => Value): Value {
    const value = this.values.has(key) ? (this.values.get(key) as Value) : make();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.most) this.values.delete([...this.values.keys()][0]);
    return value;
  }

  clear(): void {
    this.values.clear();
  }

  forget(key: string): void {
    this.values.delete(key);
  }
}
