import type { Scan } from "../models/document.js";
import { bifurcationDiagram } from "./bifurcation-diagram.js";
import { stabilityMap } from "./stability-map.js";

export interface ScanPlotOptions {
  /** The variable or output on the vertical axis of a diagram; the model's principal by default. */
  readonly variable?: string;
}

/** A scan as SVG: its bifurcation diagram, or for two parameters a map of the number of stable states. */
export function scanPlot(scan: Scan, { variable = scan.principal }: ScanPlotOptions = {}): string {
  return scan.scanned.length > 1 ? stabilityMap(scan) : bifurcationDiagram(scan, variable);
}
