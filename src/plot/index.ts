export { type Chart, type LegendEntry, svgOf } from "./chart.js";
