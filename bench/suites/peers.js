import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { figure, pythonWith, table, timeCommand } from "../measure.js";
import * as make from "../polynomials.js";
import { timeSolve } from "../solve-command.js";

export const summary =
  "(default) whole commands beside MPSolve, PARI and NumPy [--limit SECONDS] [--only TEXT]";

const THREADS = 2;
const CASES = [
  ["random", 20, 15],
  ["random", 1000, 15],
  ["random", 5000, 15],
  ["random", 1000, 100],
  ["random", 200, 2000],
  ["wilkinson", 320, 15],
  ["chebyshev", 320, 15],
  ["mandelbrot", 1023, 15],
  ["mignotte", 500, 15],
  ["multiple", 200, 15],
];

const isInstalled = (command) =>
  spawnSync(command, ["--version"], { input: "" }).error === undefined;

/** The faster of its two algorithms. The second is stopped once it has lost. */
function mpsolve(goal, file, digits, limit) {
  return ["-as", "-au"].reduce((best, algorithm) => {
    const words = [algorithm, goal, `-o${digits}`, `-j${THREADS}`, file];
    const { seconds, stdout } = timeCommand("mpsolve", words, { timeout: Math.min(best, limit) });
    return stdout?.startsWith("(") ? Math.min(best, seconds) : best;
  }, Infinity);
}

function pari(coefficients, digits, timeout) {
  const input = `default(realprecision, ${digits}); print(polroots(Polrev([${coefficients}])));\n`;
  const { seconds, stdout } = timeCommand("gp", ["-q", "-f", "-s", "1G"], { input, timeout });
  return stdout?.startsWith("[") ? seconds : Infinity;
}

function numpy(python, coefficients, timeout) {
  const program =
    "import sys, numpy; print(numpy.roots([float(a) for a in sys.stdin.read().split()][::-1]).tolist())";
  return timeCommand(python, ["-c", program], { input: coefficients.join(" "), timeout }).seconds;
}

export function run(words) {
  const options = {
    limit: { type: "string", default: "30" },
    only: { type: "string", default: "" },
  };
  const { values } = parseArgs({ args: words, options });
  const limit = Number(values.limit);
  const [hasMpsolve, hasPari, python] = [
    isInstalled("mpsolve"),
    isInstalled("gp"),
    pythonWith("numpy"),
  ];
  const cell = (seconds) =>
    seconds === undefined ? "absent" : Number.isFinite(seconds) ? figure(seconds) : `over ${limit}`;

  console.log(`Seconds, on ${THREADS} threads. NumPy proves nothing, and works in doubles only.`);
  const row = table(
    "polynomial",
    "degree",
    "digits",
    "rootsweep",
    "MPSolve",
    "ratio",
    "MPSolve, isolating",
    "PARI",
    "NumPy",
  );
  for (const [name, degree, digits] of CASES.filter((entry) =>
    entry.join(" ").includes(values.only),
  )) {
    const coefficients = make[name](degree);
    const file = make.polFile(coefficients);
    const { seconds } = timeSolve(file, { digits, threads: THREADS });
    const [approximating, isolating] = ["-Ga", "-Gi"].map((goal) =>
      hasMpsolve ? mpsolve(goal, file, digits, limit) : undefined,
    );
    const fitsDoubles = digits <= 15 && coefficients.every((a) => Number.isFinite(Number(a)));
    row(
      name,
      String(degree),
      String(digits),
      seconds,
      cell(approximating),
      approximating === Infinity ? `over ${figure(limit / seconds)}` : approximating / seconds,
      cell(isolating),
      cell(hasPari ? pari(coefficients, digits, limit) : undefined),
      fitsDoubles ? cell(python && numpy(python, coefficients, limit)) : "-",
    );
  }
}
