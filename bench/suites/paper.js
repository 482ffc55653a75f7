import { availableParallelism } from "node:os";
import { CLI, figure, table, timeCommand } from "../measure.js";

export const summary =
  "the protocol of Shams and Carpentieri (2025) on its four polynomials; --speedup for that part alone";

// The sweeps that the paper reports, in its Tables 3, 5, 7 and 9.
const PROBLEMS = [
  {
    equation: 74,
    f: "(x^8-1)^3",
    claimed: { wkm: 8, wum: 6, wdk: 17, zhm: 13, mpm: 10, wwm: 11, flm: 10 },
  },
  {
    equation: 76,
    f: "x^18 - 81x^2 + 18x - 1",
    claimed: { wkm: 10, wum: 6, wdk: 18, zhm: 17, mpm: 10, wwm: 12, flm: 13 },
  },
  {
    equation: 83,
    f: "x (x-0.1121241057-3.877849332i)^3 (x+0.2242482115)^4 (x-0.1121241057+3.877849332i)^5",
    claimed: { wkm: 9, wum: 5, wdk: 13, zhm: 14, mpm: 10, wwm: 11, flm: 11 },
  },
  {
    equation: 85,
    f: "(x+0.7i)^4 (x-0.9i)^3 (x+1.7i)^2 (x-1.4i)^2 (x-0.765i)^3 (x-i)^4",
    claimed: { wkm: 9, wum: 5, wdk: 15, zhm: 17, mpm: 10, wwm: 10, flm: 10 },
  },
];

/** The paper expands each polynomial. A sum is never kept in factors. */
const expanded = (f) => `${f} + 1 - 1`;

function runsOf(f, ...flags) {
  const words = [CLI, "compare", expanded(f), "--json", ...flags];
  const { seconds, stdout, stderr } = timeCommand(process.execPath, words);
  if (seconds === Infinity) throw new Error(stderr);
  return JSON.parse(stdout).runs;
}

const ending = ({ outcome, sweeps }) => (outcome === "converged" ? String(sweeps.length) : outcome);

function protocol() {
  console.log("128 digits, to an error of 1e-64, in at most 100 sweeps.");
  for (const { equation, f, claimed } of PROBLEMS) {
    console.log(`\n(${equation}) ${f}`);
    const fromCircle = runsOf(f, "--start", "circle", "--repeats", "1");
    const row = table(
      ...["method", "sweeps claimed", "from the circle", "from near", "error", "order"],
      ...["CPU ms", "allocated MB", "operations", "efficiency index"],
    );
    for (const [k, near] of runsOf(f).entries()) {
      const { method, sweeps, order, cpuSeconds, memory, operations, efficiencyIndex } = near;
      row(
        ...[
          method,
          claimed[method.replace("-weighted", "")] ?? "-",
          ending(fromCircle[k]),
          ending(near),
        ],
        ...[sweeps.at(-1)?.maxError ?? "-", order?.toFixed(2) ?? "-", 1000 * cpuSeconds],
        memory?.allocatedBytes / 1e6,
        operations ? String(Object.values(operations).reduce((sum, count) => sum + count)) : "-",
        efficiencyIndex?.toExponential(2) ?? "-",
      );
    }
  }
}

function speedups() {
  const counts = [2, 4].filter((count) => count <= Math.max(2, availableParallelism()));
  console.log("\nSpeedup of wum from near the roots: the median, least and most of 7 runs.");
  const row = table("polynomial", "one thread, ms", "threads", "speedup", "efficiency");
  const larger = ["x^100 - x - 1", "x^200 - x - 1"].map((f) => ({ f }));
  for (const { equation, f } of [...PROBLEMS, ...larger]) {
    const [wum] = runsOf(f, "--methods", "wum", "--threads", counts.join(), "--repeats", "7");
    for (const { threads, speedup, efficiency } of wum.timings) {
      const [median, least, most] = [speedup.median, speedup.least, speedup.most].map(figure);
      const name = equation ? `(${equation})` : f;
      row(name, 1000 * wum.seconds, threads, `${median} (${least} to ${most})`, efficiency);
    }
  }
}

export function run(flags) {
  if (!flags.includes("--speedup")) protocol();
  speedups();
}
