import { serial } from "../execution/drive.js";
import type { Executor, TaskKind } from "../execution/task.js";
import type { Run, Spread } from "./comparison.js";

/** Node reports CPU time and memory. A browser does not, and those figures are then left out. */
const host = (globalThis as { process?: Partial<Pick<NodeJS.Process, "cpuUsage" | "memoryUsage">> })
  .process;

function cpuSeconds(): number | undefined {
  const usage = host?.cpuUsage?.();
  return usage && (usage.user + usage.system) / 1e6;
}

export interface Timed<Result> {
  readonly result: Result;
  readonly seconds: number;
  readonly cpuSeconds: number | undefined;
}

export async function timed<Result>(run: () => Promise<Result> | Result): Promise<Timed<Result>> {
  const [cpuBefore, before] = [cpuSeconds(), performance.now()];
  const result = await run();
  const [after, cpuAfter] = [performance.now(), cpuSeconds()];
  return {
    result,
    seconds: (after - before) / 1000,
    cpuSeconds: cpuAfter && cpuAfter - (cpuBefore ?? 0),
  };
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { median, least: sorted[0], most: sorted[sorted.length - 1] };
}

/** Runs work on an executor that adds up how the heap grows over each item of each task. */
export async function memoryOf(
  run: (executor: Executor) => Promise<unknown>,
): Promise<Run["memory"]> {
  const memoryUsage = host?.memoryUsage;
  if (!memoryUsage) return undefined;
  const memory = { allocatedBytes: 0, residentBytes: 0 };
  const metered = <Item>(kind: TaskKind<unknown, unknown, Item>): typeof kind => ({
    name: kind.name,
    prepare: (shared, input) => {
      const compute = kind.prepare(shared, input);
      return (index) => {
        const before = memoryUsage().heapUsed;
        const item = compute(index);
        const { heapUsed, rss } = memoryUsage();
        memory.allocatedBytes += Math.max(0, heapUsed - before);
        memory.residentBytes = Math.max(memory.residentBytes, rss);
        return item;
      };
    },
  });
  await run({
    ...serial,
    run: (task, signal) => serial.run({ ...task, kind: metered(task.kind) }, signal),
  });
  return memory;
}
