import type { Scan } from "../models/document.js";
import { bifurcationDiagram } from "./bifurcation-diagram.js";
import { type Chart, svgOf, USUAL_WIDTH } from "./chart.js";
import { checkScanFraming } from "./framing.js";
import { stabilityMap } from "./stability-map.js";

export interface ScanPlotOptions {
  /** The variable or output on the vertical axis of a diagram; the model's principal by default. */
  readonly variable?: string;
  /** By default, it names the model. */
  readonly title?: string;
  /** The width in pixels; 720 by default. */
  readonly size?: number;
  /** xMin, xMax, yMin, yMax; by default, what holds the whole scan. */
  readonly limits?: readonly number[];
}

/** A logarithmic axis cannot reach 0, so limits that do make it linear. */
function axisOver(axis: Chart["x"], domain: readonly number[]): Chart["x"] {
  return { ...axis, domain, inset: 0, type: domain[0] > 0 ? axis?.type : "linear" };
}

/** A scan as SVG: its bifurcation diagram, or for two parameters a map of the number of stable states. */
export function scanPlot(scan: Scan, options: ScanPlotOptions = {}): string {
  const { variable = scan.principal, title, size = USUAL_WIDTH, limits } = options;
  checkScanFraming({ size, limits });
  const chart = scan.scanned.length > 1 ? stabilityMap(scan) : bifurcationDiagram(scan, variable);
  return svgOf({
    ...chart,
    title: title ?? chart.title,
    width: size,
    height: chart.height && Math.round((chart.height * size) / USUAL_WIDTH),
    ...(limits && {
      clip: true,
      x: axisOver(chart.x, limits.slice(0, 2)),
      y: axisOver(chart.y, limits.slice(2)),
    }),
  });
}
