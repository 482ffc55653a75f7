// A comparison as tables of text, for the terminal and the report alike.
import type { Comparison, Operations, Run, Spread } from "./comparison.js";

/** The headings, then the rows. */
export type Table = readonly (readonly string[])[];

function figure(value: number | null | undefined, unit: number = 1): string {
  return typeof value === "number" ? String(Number((value / unit).toPrecision(3))) : "";
}

function withSpread({ median, least, most }: Spread, unit: number = 1): string {
  return `${figure(median, unit)} (${figure(least, unit)} to ${figure(most, unit)})`;
}

function totalOf({ additions, multiplications, divisions, radicals }: Operations): number {
  return additions + multiplications + divisions + radicals;
}

const COLUMNS: Record<string, (run: Run) => string | null | undefined> = {
  method: ({ method }) => method,
  outcome: ({ outcome }) => outcome,
  sweeps: ({ sweeps }) => (sweeps.length > 0 ? String(sweeps.length) : ""),
  error: ({ sweeps }) => sweeps.at(-1)?.maxError,
  residual: ({ sweeps }) => sweeps.at(-1)?.residual,
  order: ({ order }) => order?.toFixed(2),
  "wall ms": ({ seconds }) => figure(seconds, 1e-3),
  "CPU ms": ({ cpuSeconds }) => figure(cpuSeconds, 1e-3),
  "allocated MB": ({ memory }) => figure(memory?.allocatedBytes, 1e6),
  operations: ({ operations }) => operations && String(totalOf(operations)),
  evaluations: ({ evaluations }) => evaluations?.toString(),
  "efficiency index": ({ efficiencyIndex }) => efficiencyIndex?.toExponential(2),
};

/** A row for each run, without the columns that no run has. */
export function runTable({ runs }: Comparison): Table {
  const columns = Object.entries(COLUMNS).filter(([, cell]) => runs.some(cell));
  return [
    columns.map(([heading]) => heading),
    ...runs.map((run) => columns.map(([, cell]) => cell(run) || "-")),
  ];
}

/** A row for each run on each executor. */
export function timingTable({ runs }: Comparison): Table {
  return [
    ["method", "threads", "wall ms", "speedup", "efficiency", "same points"],
    ...runs.flatMap(({ method, timings = [] }) =>
      timings.map(({ threads, seconds, speedup, efficiency, identical }) => [
        method,
        String(threads),
        withSpread(seconds, 1e-3),
        withSpread(speedup),
        `${Math.round(100 * efficiency)}%`,
        identical ? "yes" : "NO",
      ]),
    ),
  ];
}

/** Why runs, or the whole comparison, ended early. */
export function remarksOn({ runs, reason }: Comparison): string[] {
  const remarks = runs.flatMap(({ method, reason: why }) =>
    why === undefined ? [] : why.startsWith(method) ? `${why}.` : `${method}: ${why}.`,
  );
  return reason === undefined ? remarks : [...remarks, `The comparison is partial: ${reason}.`];
}
