import type { ScanPlotOptions } from "../../src/plot/scan-plot.js";
import type { ExecutorFlags } from "../executor.js";
import type { OutputFlags } from "../output.js";

export interface EquilibriaFlags extends ExecutorFlags, OutputFlags, ScanPlotOptions {
  readonly set?: readonly string[];
  readonly within?: readonly string[];
  readonly parameters?: string;
  readonly rate?: string;
  readonly digits?: number;
  readonly all?: boolean;
  readonly scan?: readonly string[];
  readonly timeout?: number;
  readonly plot?: string;
  readonly help?: boolean;
}
