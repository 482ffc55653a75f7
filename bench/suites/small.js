import { roots } from "../../dist/index.js";
import { CLI, median, pythonWith, table, timeCommand } from "../measure.js";
import { random } from "../polynomials.js";

export const summary =
  "start-up beside a bare Node, and small solves in a warm loop beside numpy.roots";

const COUNT = 4000;
const ROUNDS = 15;

const NUMPY_LOOP = `
import json, statistics, sys, time, numpy
inputs = [numpy.array(p, float) for p in json.load(sys.stdin)]
def timed():
    started = time.perf_counter()
    for p in inputs: numpy.roots(p)
    return time.perf_counter() - started
print(1e6 * statistics.median(timed() for _ in range(${ROUNDS})) / len(inputs))`;

function microsecondsEach(inputs) {
  const timed = () => {
    const started = performance.now();
    for (const input of inputs)
      if (roots(input).status !== "certified") throw new Error(`not certified: ${input}`);
    return performance.now() - started;
  };
  return (1000 * median(Array.from({ length: ROUNDS }, timed))) / inputs.length;
}

export function run() {
  const runs = Array.from({ length: 15 }, () =>
    [
      ["-e", "0"],
      [CLI, "solve", "x^5-x-1"],
    ].map((words) => timeCommand(process.execPath, words).seconds),
  );
  const [bare, solve] = [0, 1].map((k) => median(runs.map((pair) => pair[k])));
  table("node -e 0", 'solve "x^5-x-1"', "ratio")(bare, solve, solve / bare);

  const python = pythonWith("numpy");
  const row = table("degree", "coefficients", "rootsweep, µs", "numpy.roots, µs", "ratio");
  for (const degree of [3, 5, 10]) {
    const integers = Array.from({ length: COUNT }, (_, k) =>
      random(degree, 7919 * (k + 1)).map(Number),
    );
    const doubles = integers.map((input, k) => input.map((a) => a / (1000 + Math.sqrt(k + 0.5))));
    for (const [kind, inputs] of Object.entries({ integers, doubles })) {
      const ours = microsecondsEach(inputs);
      const theirs = python
        ? Number(timeCommand(python, ["-c", NUMPY_LOOP], { input: JSON.stringify(inputs) }).stdout)
        : NaN;
      row(String(degree), kind, ours, theirs, theirs / ours);
    }
  }
}
