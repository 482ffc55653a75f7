import { serial } from "../execution/drive.js";
import type { Executor, Work } from "../execution/task.js";
import type { SchemeState } from "../sweeps/scheme-sweep.js";
import type { Run } from "./comparison.js";
import type { Settings } from "./options.js";
import { spreadOf, timed, type Timed } from "./resources.js";

/** Runs work to its end under the comparison's signal and time limit. */
export type Runner = <Result>(work: Work<Result>, executor?: Executor) => Promise<Result>;

const REPEATS = 5;
/** Without executors to compare, a run that is this long is timed only once. */
const LONG_SECONDS = 0.1;

function areIdentical(states: readonly SchemeState[], others: readonly SchemeState[]): boolean {
  return (
    states.length === others.length &&
    states.every(({ x, m }, k) =>
      x.every((point, i) => point.sub(others[k].x[i]).isZero && m[i] === others[k].m[i]),
    )
  );
}

/** Times a run that has been made once. The executors take turns, so that drift hits all alike. */
export async function timeRun(
  again: () => Work<SchemeState[]>,
  states: readonly SchemeState[],
  { executors, repeats }: Settings,
  run: Runner,
): Promise<Pick<Run, "seconds" | "cpuSeconds" | "timings">> {
  const all = [...new Set([serial, ...executors])];
  // The first run on an executor starts its threads and warms their compilers.
  for (const executor of all.slice(1)) await run(again(), executor);
  const samples = all.map((): Timed<boolean>[] => []);
  const [alone] = samples;
  while (alone.length < (repeats ?? REPEATS)) {
    for (const [k, executor] of all.entries()) {
      const { result, ...times } = await timed(() => run(again(), executor));
      samples[k].push({ ...times, result: areIdentical(states, result) });
    }
    if (repeats === undefined && executors.length === 0 && alone[0].seconds > LONG_SECONDS) break;
  }
  const timings = executors.map((executor) => {
    const own = samples[all.indexOf(executor)];
    const speedup = spreadOf(own.map(({ seconds }, k) => alone[k].seconds / seconds));
    return {
      threads: executor.workers,
      repeats: own.length,
      seconds: spreadOf(own.map(({ seconds }) => seconds)),
      speedup,
      efficiency: speedup.median / executor.workers,
      identical: own.every(({ result }) => result),
    };
  });
  const cpu = alone.flatMap(({ cpuSeconds }) => cpuSeconds ?? []);
  return {
    seconds: spreadOf(alone.map(({ seconds }) => seconds)).median,
    cpuSeconds: cpu.length > 0 ? spreadOf(cpu).median : undefined,
    timings: timings.length > 0 ? timings : undefined,
  };
}
