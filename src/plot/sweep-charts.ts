// Charts of what happened from sweep to sweep, and from one thread to many.
import { dot, line, ruleX, ruleY } from "@observablehq/plot";
import type { Timing } from "../compare/comparison.js";
import { largest } from "../number/order.js";
import { type Chart, PALETTE, svgOf } from "./chart.js";
import { decadesOf } from "./plane.js";

type ColourOf = (method: string) => string;

/** Gives each of these methods a colour of its own. */
export function coloursFor(methods: readonly string[]): ColourOf {
  const distinct = [...new Set(methods)];
  return (method) => PALETTE[distinct.indexOf(method) % PALETTE.length];
}

function legendFor(rows: readonly { method: string }[], colourOf: ColourOf): Chart["legend"] {
  const methods = new Set(rows.map(({ method }) => method));
  return Array.from(methods, (label) => ({ label, colour: colourOf(label), sample: "line" }));
}

function sweepAxis(rows: readonly { sweep: number }[]): Chart["x"] {
  const sweeps = [...new Set(rows.map(({ sweep }) => sweep))];
  return { label: "sweep", tickFormat: "d", ticks: sweeps.length <= 12 ? sweeps : 6, inset: 12 };
}

export interface SweepSize {
  readonly method: string;
  readonly sweep: number;
  /** A numeral. Zero has no place on the scale, and is left out. */
  readonly size: string;
}

/** The exponents -1, -2, -4, ...: evenly spaced where the number of digits is on a log scale. */
function doublingExponents(least: number, most: number): number[] {
  const powers = Array.from({ length: 24 }, (_, k) => 2 ** k);
  return [0, ...powers, ...powers.map((power) => -power)].filter((k) => k >= least && k <= most);
}

/** For each method, how many layers of later ones mostly run along it. Its line is drawn wider than all. */
function coversOf(
  rows: readonly (SweepSize & { height: number })[],
  within: number,
): Map<string, number> {
  const methods = [...new Set(rows.map(({ method }) => method))];
  const curves = methods.map(
    (name) =>
      new Map(
        rows.filter(({ method }) => method === name).map(({ sweep, height }) => [sweep, height]),
      ),
  );
  const covers = methods.map(() => 0);
  for (let k = methods.length - 1; k >= 0; k--)
    for (let later = k + 1; later < methods.length; later++) {
      const alike = [...curves[k]].filter(
        ([sweep, y]) => Math.abs((curves[later].get(sweep) ?? NaN) - y) <= within,
      );
      if (4 * alike.length > 3 * curves[k].size) covers[k] = Math.max(covers[k], covers[later] + 1);
    }
  return new Map(methods.map((method, k) => [method, covers[k]]));
}

/** Errors or steps. Where they fall far, the exponent is on a log scale, so a slope shows an order. */
export function sizesSvg(title: string, sizes: readonly SweepSize[], colourOf: ColourOf): string {
  const rows = sizes
    .map((row) => ({ ...row, decades: decadesOf(row.size) }))
    .filter(({ decades }) => Number.isFinite(decades));
  const exponents = rows.length > 0 ? rows.map(({ decades }) => decades) : [0];
  const [least, most] = [
    Math.floor(-largest(exponents.map((k) => -k))),
    Math.ceil(largest(exponents)),
  ];
  const isSteep = least < -30 && Math.abs(most) < -least / 4;
  const channels = { x: "sweep", y: "decades", z: "method" };
  const colour = ({ method }: SweepSize): string => colourOf(method);
  const heightOf = (k: number): number => (isSteep ? Math.sign(k) * Math.log1p(Math.abs(k)) : k);
  // About two pixels, on the scale as it is drawn.
  const covers = coversOf(
    rows.map((row) => ({ ...row, height: heightOf(row.decades) })),
    (heightOf(most) - heightOf(least)) / 170,
  );
  const wider = ({ method }: SweepSize): number => covers.get(method) ?? 0;
  return svgOf({
    title,
    legend: legendFor(sizes, colourOf),
    marginLeft: 64,
    marginBottom: 38,
    x: sweepAxis(rows),
    y: {
      label: null,
      grid: true,
      inset: 8,
      domain: [least, most],
      tickFormat: (k: number) => (Number.isInteger(k) ? (k === 0 ? "1" : `1e${k}`) : ""),
      ...(isSteep && { type: "symlog", ticks: doublingExponents(least, most) }),
    },
    color: { type: "identity" },
    r: { type: "identity" },
    marks: [
      line(rows, {
        ...channels,
        stroke: colour,
        strokeWidth: (row: SweepSize) => 1.5 + 3 * wider(row),
      }),
      dot(rows, {
        ...channels,
        fill: colour,
        r: (row: SweepSize) => 2.5 + 1.5 * wider(row),
        sort: null,
      }),
    ],
  });
}

export interface SweepEstimates {
  readonly sweep: number;
  readonly estimates: readonly number[];
}

/**
 * One line for each point of each stage. Wild early estimates run off the chart, so that the rest
 * can be read.
 */
export function estimatesSvg(
  title: string,
  stages: readonly (readonly SweepEstimates[])[],
  width: number,
): string {
  const rows = stages.flatMap((sweeps, stage) =>
    sweeps.flatMap(({ sweep, estimates }) =>
      estimates.map((estimate, i) => ({
        sweep,
        estimate,
        point: `${stage} ${i}`,
        colour: PALETTE[i % PALETTE.length],
      })),
    ),
  );
  const last = stages.at(-1)?.at(-1)?.estimates ?? [];
  const top = Math.ceil(1.25 * Math.max(1, largest(last)));
  const channels = { x: "sweep", y: "estimate", z: "point", clip: true };
  return svgOf({
    title,
    width,
    height: 280,
    marginBottom: 38,
    x: sweepAxis(rows),
    y: { label: "multiplicity", domain: [0, top], ticks: Math.min(top, 8), grid: true },
    color: { type: "identity" },
    marks: [
      line(rows, { ...channels, stroke: "colour" }),
      dot(rows, { ...channels, fill: "colour", r: 2 }),
    ],
  });
}

/** The median speedup on each number of threads, with a bar from the least to the most. */
export function speedupSvg(
  timings: readonly (Timing & { method: string })[],
  colourOf: ColourOf,
): string {
  const rows = timings
    .map(({ method, threads, speedup }) => ({
      method,
      threads,
      ...speedup,
      colour: colourOf(method),
    }))
    .sort((a, b) => a.threads - b.threads);
  const counts = [...new Set([1, ...rows.map(({ threads }) => threads)])];
  return svgOf({
    title: "Speedup against threads",
    legend: [
      ...(legendFor(timings, colourOf) ?? []),
      { label: "ideal", colour: "#999", sample: "dashes" },
    ],
    marginBottom: 38,
    x: { label: "threads", ticks: counts, tickFormat: "d", inset: 24 },
    y: { label: "speedup", grid: true },
    color: { type: "identity" },
    marks: [
      ruleY([0]),
      line(
        counts.map((count) => [count, count]),
        { stroke: "#999", strokeDasharray: "4 3" },
      ),
      ruleX(rows, { x: "threads", y1: "least", y2: "most", stroke: "colour", strokeOpacity: 0.5 }),
      line(rows, { x: "threads", y: "median", z: "method", stroke: "colour" }),
      dot(rows, { x: "threads", y: "median", fill: "colour" }),
    ],
  });
}
