import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { solveSystem } from "rootsweep/nonlinear";
import { median, pythonWith, table, timeCommand } from "../measure.js";
import { monotone } from "../systems/monotone.js";
import { cases } from "../systems/more-garbow-hillstrom.js";

export const summary =
  "systems of equations beside SciPy's root: how many are solved, and how fast [--python PATH]";

const PEER = fileURLToPath(new URL("../systems/scipy-peer.py", import.meta.url));
const PROBE = fileURLToPath(new URL("../systems/memory-probe.js", import.meta.url));

/** Either solver has solved a system if ‖F‖ is this small at its answer, whatever it claims. */
const SOLVED = 1e-6;
const [SIZE, TOLERANCE, REPEATS] = [100_000, 1e-8, 11];

function askScipy(python) {
  const request = {
    square: cases.map(({ name, start }) => ({ name, start })),
    monotone: Object.entries(monotone).map(([name, [, start]]) => ({
      name,
      start,
      n: SIZE,
      tolerance: TOLERANCE,
      repeats: REPEATS,
    })),
  };
  const { seconds, stdout, stderr } = timeCommand(python, [PEER], {
    input: JSON.stringify(request),
    // Both sides get one thread. More only slow down sums of this length.
    env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
  });
  if (seconds === Infinity) throw new Error(`SciPy failed: ${stderr}`);
  return JSON.parse(stdout);
}

function squareSystems(scipy) {
  const results = cases.map(({ name, factor, start, F }, k) => {
    const peer = scipy?.square[k];
    const scale = Math.hypot(...F(start));
    if (peer && F(start).some((value, i) => Math.abs(value - peer.atStart[i]) > 1e-9 * scale))
      throw new Error(`the two versions of ${name} differ`);
    const { x, status } = solveSystem(F, { start });
    const residuals = [x, peer?.hybr, peer?.lm].map((point) =>
      point ? Math.hypot(...F(point)) : NaN,
    );
    return { label: `${name}, n = ${start.length}`, factor, status, residuals };
  });

  console.log(
    `Moré-Garbow-Hillstrom systems, with no Jacobian; solved means a residual below ${SOLVED}.`,
  );
  const total = table("starts", "cases", "rootsweep", "SciPy hybr (its default)", "SciPy lm");
  for (const factor of [1, 10, 100]) {
    const group = results.filter((result) => result.factor === factor);
    const solved = [0, 1, 2].map(
      (k) => group.filter(({ residuals }) => residuals[k] <= SOLVED).length,
    );
    total(
      factor === 1 ? "standard" : `${factor} × standard`,
      group.length,
      ...(scipy ? solved : [solved[0], "-", "-"]),
    );
  }
  const row = table("missed by some", "start ×", "status", "rootsweep", "hybr", "lm");
  for (const { label, factor, status, residuals } of results)
    if (status !== "converged" || residuals.some((residual) => residual > SOLVED))
      row(label, factor, status, ...residuals);
}

/** In milliseconds. Other work on the machine disturbs it less than it does the clock. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** F is the user's code, in JavaScript here and NumPy there, so its time is also taken out. */
function timedSolve(F, start) {
  let inside = 0;
  const timed = (x, out) => {
    inside -= processorTime();
    F(x, out);
    inside += processorTime();
  };
  const began = processorTime();
  const { status, evaluations } = solveSystem(timed, { start, tolerance: TOLERANCE });
  const total = status === "converged" ? processorTime() - began : Infinity;
  return { evaluations, total, outside: total - inside };
}

function largeSystems(scipy) {
  console.log(
    `\nMonotone systems of ${SIZE} unknowns, to a residual of ${TOLERANCE}; the median processor time of ${REPEATS} runs.`,
  );
  const row = table(
    "system",
    "evaluations",
    "SciPy's",
    "ms",
    "SciPy's",
    "speedup",
    "ms outside F",
    "SciPy's",
    "speedup",
  );
  Object.entries(monotone).forEach(([name, [F, value]], k) => {
    const start = new Float64Array(SIZE).fill(value);
    const runs = Array.from({ length: REPEATS }, () => timedSolve(F, start));
    const peer = scipy?.monotone[k];
    const cells = ["total", "outside"].flatMap((part) => {
      const ours = median(runs.map((timed) => timed[part]));
      const theirs = peer?.converged ? 1000 * median(peer[part]) : NaN;
      return [ours, theirs, theirs / ours];
    });
    row(name, runs[0].evaluations, peer?.evaluations ?? "-", ...cells);
  });
}

function memory() {
  console.log(
    "\nMemory of a solve, and what it allocates between its 500th and 1000th evaluations.",
  );
  const row = table(
    "method",
    "unknowns",
    "vectors reserved",
    "vector bytes in the loop",
    "heap bytes an evaluation",
  );
  for (const method of ["df-sane", "dai-kou-clustered"])
    for (const n of [SIZE / 10, SIZE]) {
      const words = ["--expose-gc", PROBE, method, String(n)];
      const { vectors, arrayBytes, heapBytes } = JSON.parse(
        timeCommand(process.execPath, words).stdout,
      );
      row(method, String(n), vectors, arrayBytes, heapBytes);
    }
}

export function run(flags) {
  const { values } = parseArgs({ args: flags, options: { python: { type: "string" } } });
  const python = values.python ?? pythonWith("scipy");
  const scipy = python && askScipy(python);
  console.log(
    scipy ? `SciPy ${scipy.version}\n` : "SciPy was not found, so rootsweep runs alone.\n",
  );
  squareSystems(scipy);
  largeSystems(scipy);
  memory();
}
