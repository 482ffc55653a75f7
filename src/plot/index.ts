export { basinsSvg } from "./basins.js";
export { compareReport } from "./compare-report.js";
export { rootsSvg } from "./roots.js";
export { scanPlot, type ScanPlotOptions } from "./scan-plot.js";
export { solveReport, type SolveReportOptions } from "./solve-report.js";
export { sweepRecord, type SweepRecord } from "./sweep-record.js";
