import type { Comparison } from "../compare/comparison.js";
import { remarksOn, runTable, timingTable } from "../compare/summary.js";
import { evenSample } from "../solver/sweep-event.js";
import { page, paragraph, section, table } from "./page.js";
import { rootsSvg } from "./roots.js";
import { trajectoriesSvg } from "./trajectories.js";
import { coloursFor, estimatesSvg, sizesSvg, speedupSvg } from "./sweep-charts.js";
import { MOST_PATHS } from "./sweep-record.js";

/** Two of these stand side by side. */
const PANEL_WIDTH = 460;

/** One HTML file on a comparison, which needs no network. */
export function compareReport(
  comparison: Comparison,
  { title = "Comparison" }: { readonly title?: string } = {},
): string {
  const { kind, roots, start } = comparison;
  const runs = comparison.runs.filter(({ sweeps }) => sweeps.length > 0);
  const colourOf = coloursFor(comparison.runs.map(({ method }) => method));
  const sizes = runs.flatMap(({ method, sweeps }) =>
    sweeps.map(({ maxError, residual }, k) => ({
      method,
      sweep: k + 1,
      size: residual ?? maxError ?? "0",
    })),
  );
  const overview = [
    section("Runs", table(runTable(comparison)), ...remarksOn(comparison).map(paragraph)),
    section(
      "Error against sweep",
      sizesSvg(kind === "simultaneous" ? "Largest error" : "Residual", sizes, colourOf),
    ),
  ];
  if (kind !== "simultaneous") return page(title, ...overview);

  const trajectories = runs.map(({ method, outcome, sweeps }) => {
    const flight = { method, sweeps: [start, ...sweeps.map(({ points }) => points)] };
    return trajectoriesSvg(`${method}: ${outcome}`, roots, [flight], colourOf, PANEL_WIDTH);
  });
  const estimates = runs
    .filter(({ sweeps }) => sweeps[0].points[0].estimate !== undefined)
    .map(({ method, sweeps }) => {
      const rows = sweeps.map(({ points }, k) => ({
        sweep: k + 1,
        estimates: evenSample(points, MOST_PATHS).flatMap(({ estimate }) => estimate ?? []),
      }));
      return estimatesSvg(method, [rows], PANEL_WIDTH);
    });
  const timings = runs.flatMap(({ method, timings = [] }) =>
    timings.map((timing) => ({ ...timing, method })),
  );
  return page(
    title,
    ...overview,
    section("Roots", rootsSvg({ roots }, { title: "The certified reference" })),
    section("Trajectories", paragraph("Each ring is a starting point."), ...trajectories),
    section(
      "Multiplicity estimates against sweep",
      estimates.join("") || paragraph("None of these runs estimated multiplicities."),
    ),
    section(
      "Speedup",
      timings.length > 0
        ? speedupSvg(timings, colourOf) + table(timingTable(comparison))
        : paragraph("Not measured. Add --threads 1,2 to measure it."),
    ),
  );
}
