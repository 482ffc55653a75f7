import type { ScaleOptions } from "@observablehq/plot";
import { type Scan, scannedLabel } from "../models/document.js";

/** Plain where that is short. The default would print a nanomolar axis as a row of zeros. */
export function tickText(tick: number): string {
  const value = Number(tick.toPrecision(12));
  const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6);
  return isPlain ? String(value) : value.toExponential().replace("e+", "e");
}

/** The scale of the first or the second scanned parameter. */
export function scanAxis(scan: Scan, index: 0 | 1): ScaleOptions {
  const { parameter, scale } = scan.scanned[index];
  return {
    type: scale,
    label: scannedLabel(scan, parameter),
    labelArrow: "none",
    labelAnchor: "center",
    ticks: 7,
    tickFormat: tickText,
  };
}
