import { ExecutorError } from "../src/errors.js";
import type { TaskKind } from "../src/execution/task.js";
import { climbing } from "../src/solver/refine/ladder.js";
import { bursting } from "../src/solver/separate/bursts.js";
import { sweepKinds } from "../src/sweeps/kinds.js";

/** Where the kinds of task are. A thread loads a source only when the earlier ones lack the kind. */
const sources: readonly (() => Promise<readonly TaskKind[]>)[] = [
  () => Promise.resolve([...sweepKinds, bursting, climbing]),
  async () => (await import("../src/models/kinds.js")).modelsKinds,
  async () => (await import("../src/nonlinear/kinds.js")).nonlinearKinds,
  async () => (await import("../src/systems/kinds.js")).systemsKinds,
  async () => [(await import("../src/solver/batch.js")).wholeSolves],
  async () => [(await import("../src/scan/locus.js")).locusPoints],
  async () => (await import("../src/solver/programs/tasks.js")).programKinds,
];

export async function kindNamed(name: string): Promise<TaskKind> {
  for (const source of sources) {
    const kind = (await source()).find((candidate) => candidate.name === name);
    if (kind) return kind;
  }
  throw new ExecutorError(`there is no kind of task named ${JSON.stringify(name)}`);
}
