// The critical path on more machines than there are, from its parts on fewer.
import { Matrix, solve as leastSquares } from "ml-matrix";

/** The a + b x that is nearest to the values, in relative error. */
function lineThrough(runs, x, value) {
  const rows = new Matrix(runs.map((run) => [1 / value(run), x(run.workers) / value(run)]));
  const [a, b] = leastSquares(rows, Matrix.ones(runs.length, 1)).to1DArray();
  return (workers) => Math.max(0, a) + Math.max(0, b) * x(workers);
}

/** The busiest worker has a fixed cost and its share. The centre has a fixed cost, and one for each worker. */
function pathFrom(runs) {
  const busiest = lineThrough(
    runs,
    (workers) => 1 / workers,
    (run) => run.busiest,
  );
  const central = lineThrough(
    runs,
    (workers) => workers,
    (run) => run.central,
  );
  return (workers) => busiest(workers) + central(workers);
}

export const PROJECTED_WORKERS = 64;

/** The check leaves the largest run out of the fit, and predicts it. There is none with under three runs. */
export function projectionOf(runs) {
  if (runs.length < 3) return undefined;
  const { workers, path } = runs.at(-1);
  return {
    workers: PROJECTED_WORKERS,
    path: pathFrom(runs)(PROJECTED_WORKERS),
    check: { workers, measured: path, predicted: pathFrom(runs.slice(0, -1))(workers) },
  };
}
