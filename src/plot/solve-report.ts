import type { RootDocument, SolutionDocument } from "../result/document.js";
import { USUAL_WIDTH } from "./chart.js";
import { type Estimator, estimatorFor } from "./estimator.js";
import { page, paragraph, section, table } from "./page.js";
import { type AnyRoot, documentOf, rootsSvg } from "./roots.js";
import { type Flight, trajectoriesSvg } from "./trajectories.js";
import { coloursFor, estimatesSvg, sizesSvg } from "./sweep-charts.js";
import { MOST_PATHS, type SweepRecord } from "./sweep-record.js";

export interface SolveReportOptions {
  readonly title?: string;
  /** From `sweepRecord`, one for each sweep. */
  readonly sweeps?: readonly SweepRecord[];
  /** The CPU time of the solve, on all threads together. */
  readonly cpuSeconds?: number;
}

const MOST_ROWS = 200;

function rootTable(roots: readonly RootDocument[]): string {
  const rows = roots
    .slice(0, MOST_ROWS)
    .map(({ re, im, multiplicity, radius }) => [re, im, String(multiplicity), radius]);
  return (
    table([["real part", "imaginary part", "multiplicity", "radius"], ...rows], "numerals") +
    (roots.length > MOST_ROWS
      ? paragraph(`These are the first ${MOST_ROWS} of ${roots.length}.`)
      : "")
  );
}

/** A point keeps its place in the list only while one method works on one set of points. */
function stagesOf(sweeps: readonly SweepRecord[]): SweepRecord[][] {
  const stages: SweepRecord[][] = [];
  for (const [k, record] of sweeps.entries()) {
    if (k === 0 || sweeps[k - 1].method !== record.method || sweeps[k - 1].count !== record.count)
      stages.push([]);
    stages[stages.length - 1].push(record);
  }
  return stages;
}

function sweepSections(
  roots: readonly RootDocument[],
  sweeps: readonly SweepRecord[],
  estimator: Estimator | undefined,
): string[] {
  if (sweeps.length === 0) return [section("Sweeps", paragraph("No sweep was recorded."))];
  const colourOf = coloursFor(sweeps.map(({ method }) => method));
  const stages = stagesOf(sweeps);
  const flights = stages.map((stage): Flight => ({
    method: stage[0].method,
    sweeps: stage.map(({ points }) => points),
  }));
  const steps = sweeps.map(({ method, sweep, maxCorrection: size }) => ({ method, sweep, size }));
  const estimates = stages.map((stage) =>
    stage.map(({ sweep, points, estimates, multiplicities }) => ({
      sweep,
      estimates: estimates ?? (estimator ? points.map(estimator) : multiplicities),
    })),
  );
  return [
    section(
      "Trajectories",
      paragraph(
        `Each ring is a point after a method's first sweep. At most ${MOST_PATHS} points are followed.`,
      ),
      trajectoriesSvg("Paths to the roots", roots, flights, colourOf, USUAL_WIDTH),
    ),
    section(
      "Error against sweep",
      paragraph("The longest step of a sweep estimates the error before it."),
      sizesSvg("Longest step", steps, colourOf),
    ),
    section(
      "Multiplicity estimates against sweep",
      paragraph(
        estimator
          ? "The estimate 1/N′ at each point, with N = f/f′. It tends to the multiplicity of the root that the point nears."
          : "The estimates of a method that makes them, and otherwise what each point was taken to be.",
      ),
      estimatesSvg("Multiplicities", estimates, USUAL_WIDTH),
    ),
  ];
}

function speedupSection(
  { executor, workers, seconds }: SolutionDocument["stats"],
  cpuSeconds?: number,
): string {
  const busy =
    executor === "threads" && cpuSeconds !== undefined
      ? ` It kept ${(cpuSeconds / seconds).toFixed(1)} cores busy, which its speedup cannot exceed.`
      : "";
  const where = executor === "serial" ? "on one thread" : `on ${workers} workers (${executor})`;
  return section(
    "Speedup",
    paragraph(`The solve ran once, ${where}, in ${Number(seconds.toPrecision(2))} s.${busy}`),
    paragraph("To measure a speedup from repeated runs, use rootsweep compare with --threads."),
  );
}

/** One HTML file on a solve, which needs no network. */
export function solveReport(
  solution: Omit<SolutionDocument, "roots" | "poles"> & {
    readonly roots: readonly AnyRoot[];
    readonly poles?: readonly AnyRoot[];
  },
  { title = "Roots", sweeps = [], cpuSeconds }: SolveReportOptions = {},
): string {
  const { status, reason, digits, stats } = solution;
  const [roots, poles] = [solution.roots.map(documentOf), solution.poles?.map(documentOf)];
  const verdict = {
    certified: `Certified to ${digits} digits`,
    converged: `Converged to ${digits} digits, but not proven`,
    partial: `Partial, and not proven: ${reason}`,
  }[status];
  return page(
    title,
    paragraph(`${verdict}. Distinct roots: ${roots.length}. Sweeps: ${stats.sweeps}.`),
    section("Roots", rootsSvg({ roots, poles, status }), rootTable(roots)),
    ...(poles?.length ? [section("Poles", rootTable(poles))] : []),
    ...sweepSections(
      roots,
      sweeps,
      status === "certified" ? estimatorFor(roots, solution.degree) : undefined,
    ),
    speedupSection(stats, cpuSeconds),
  );
}
