import { dot, frame, rect } from "@observablehq/plot";
import type { Scan, ScanPoint } from "../models/document.js";
import type { Chart } from "./chart.js";
import { scanAxis } from "./scan-axis.js";

/** Darker for more states. */
const SHADES = ["#f2f2f2", "#bcdcf0", "#56a3d6", "#0a5f9c", "#093a61", "#04182b"];
const UNLISTED = "#e69f00";
const FOLD = "#000000";

/** Where the cells of an axis meet: halfway between its values, on its own scale. */
function edgesOf(values: readonly number[], scale: "linear" | "log"): number[] {
  const inner = values
    .slice(1)
    .map((b, k) => (scale === "log" ? b * Math.sqrt(values[k] / b) : (values[k] + b) / 2));
  return [values[0], ...inner, values[values.length - 1]];
}

/** The number of stable states over a scan in two parameters; of all states, if there are no dynamics. */
export function stabilityMap(scan: Scan): Chart {
  const { points, scanned, folds } = scan;
  const [across] = scanned;
  const [xs, ys] = [
    points.slice(0, across.steps),
    points.filter((_, index) => index % across.steps === 0),
  ].map((line, k) =>
    edgesOf(
      line.map(({ parameters }) => Number(parameters[scanned[k].parameter])),
      scanned[k].scale,
    ),
  );
  const countAt = ({ equilibria, problem }: ScanPoint): number =>
    problem
      ? -1
      : equilibria.filter(({ stability }) => (stability ?? "stable") === "stable").length;
  const colourOf = (count: number): string =>
    count < 0 ? UNLISTED : SHADES[Math.min(count, SHADES.length - 1)];

  // A run of equal cells is one rectangle, which keeps the file small.
  const runs: { x1: number; x2: number; y1: number; y2: number; count: number }[] = [];
  points.forEach((point, index) => {
    const [column, row] = [index % across.steps, Math.floor(index / across.steps)];
    const [count, last] = [countAt(point), runs.at(-1)];
    if (column > 0 && last?.count === count) last.x2 = xs[column + 1];
    else runs.push({ x1: xs[column], x2: xs[column + 1], y1: ys[row], y2: ys[row + 1], count });
  });

  const isStatic = points.some(({ equilibria }) => equilibria.at(0)?.stability === null);
  const noun = isStatic ? "state" : "stable state";
  const counts = [...new Set(runs.map(({ count }) => count))].sort((a, b) => a - b);
  return {
    title: `Number of ${noun}s of ${scan.model}`,
    legend: [
      ...counts.map((count) => ({
        label: count < 0 ? "not listed" : `${count} ${noun}${count === 1 ? "" : "s"}`,
        colour: colourOf(count),
      })),
      ...(folds.length > 0 ? [{ label: "fold", colour: FOLD }] : []),
    ],
    height: 520,
    marginLeft: 64,
    marginBottom: 44,
    x: scanAxis(scan, 0),
    y: scanAxis(scan, 1),
    color: { type: "identity" },
    marks: [
      rect(runs, {
        x1: "x1",
        x2: "x2",
        y1: "y1",
        y2: "y2",
        fill: ({ count }: (typeof runs)[number]) => colourOf(count),
        shapeRendering: "crispEdges",
      }),
      dot(
        folds.map(({ parameters }) =>
          scanned.map(({ parameter }) => Number(parameters[parameter])),
        ),
        { r: 1.6, fill: FOLD, ariaDescription: "fold" },
      ),
      frame(),
    ],
  };
}
