// What a barrier costs, and what that implies for more machines than there are.
import { Matrix, solve as leastSquares } from "ml-matrix";
import { solve } from "../../dist/index.js";
import { figure, median, table } from "../measure.js";
import { runHere } from "./solves.js";

/** A real step whose items take next to no time, so that splitting it shows the overhead alone. */
async function lightTask() {
  let light;
  const run = (task) => ((light ??= task.input.length >= 64 ? task : undefined), runHere(task));
  await solve("x^200 - x - 1", { executor: { name: "probe", workers: 1, run } });
  return light;
}

/** Fits seconds = barrier + slice × slices + byte × bytes, in relative error. */
export async function fitCosts({ executor, workers }) {
  const task = await lightTask();
  const [rows, times] = [[], []];
  for (const slices of [2, 8, 24, 64]) {
    for (const size of [0, 200_000, 1_000_000]) {
      const input = { ...task.input, length: slices, block: 1, padding: new Uint8Array(size) };
      const samples = [];
      for (let repeat = 0; repeat < 11; repeat++) {
        const started = performance.now();
        // An estimate this large makes each item a slice.
        await executor.run({ ...task, input, count: slices, nanoseconds: 1e9 * slices });
        samples.push((performance.now() - started) / 1000);
      }
      times.push(median(samples));
      rows.push([1, slices, size * (1 + Math.min(slices, workers.length))]);
    }
  }
  const scaled = new Matrix(rows).divColumnVector(times);
  const fitted = leastSquares(scaled, Matrix.ones(rows.length, 1));
  const [barrier, slice, byte] = fitted.to1DArray();
  console.log(
    `\nA barrier costs ${figure(1e3 * barrier)} ms, and ${figure(1e3 * slice)} ms a slice, ` +
      `and ${figure(1e9 * byte)} ms a megabyte ` +
      `(worst misfit ${figure(100 * scaled.mmul(fitted).sub(1).abs().max())}%).`,
  );
  return { barrier, slice, byte };
}

/** The time that the model gives for a solve, from the steps of its serial run. */
function projected({ seconds, steps }, costs, machines, threadsEach) {
  const threads = machines * threadsEach;
  return steps.reduce((total, { seconds: work, count, sent, returned }) => {
    if (count === 0) return total;
    // As in queue/barrier.ts: slices last 0.5 s at most, and halve from round to round down to 8 ms.
    const each = work / threads;
    const rounds = Math.max(0, 2 * each - 2) + Math.max(1, Math.log2(Math.min(each, 1) / 0.008));
    const slices = Math.min(count, threads * rounds);
    const bytes = sent * (1 + Math.min(slices, machines)) + 2 * returned;
    const split =
      (work * Math.ceil(count / threads)) / count +
      costs.barrier +
      costs.slice * slices +
      costs.byte * bytes;
    return total - work + Math.min(work, split);
  }, seconds);
}

export function printProjection(solves, costs, { workers, threads }) {
  const sizes = [workers.length, 8, 64];
  console.log(
    `\nSpeedup that the model projects, at ${figure(threads / workers.length)} thread(s) a machine:`,
  );
  const row = table(
    "solve",
    "outside the steps",
    `measured, ${workers.length}`,
    ...sizes.map((machines) => `model, ${machines}`),
  );
  for (const { label, serial, split } of solves) {
    const inSteps = serial.steps.reduce((sum, { seconds }) => sum + seconds, 0);
    row(
      label,
      `${figure(100 * (1 - inSteps / serial.seconds))}%`,
      serial.seconds / split.seconds,
      ...sizes.map((n) => serial.seconds / projected(serial, costs, n, threads / workers.length)),
    );
  }
}
