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

const WARM_UP_SECONDS = 0.2;
const warmed = new WeakSet<Executor>();

/** Starts an executor's threads and lets their compilers work, or the first method would pay for both. */
async function warmUp(run: () => Promise<unknown>, executor: Executor): Promise<void> {
  if (warmed.has(executor)) return;
  warmed.add(executor);
  if (executor !== serial) await run();
  for (let spent = 0; spent < WARM_UP_SECONDS;) spent += (await timed(run)).seconds;
}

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
  for (const executor of all) await warmUp(() => run(again(), executor), executor);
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
