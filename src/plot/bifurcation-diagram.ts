import { dot, frame, line } from "@observablehq/plot";
import { InputError } from "../errors.js";
import { quoted } from "../input/place.js";
import { labelOf, type Meeting, type Scan, type Values } from "../models/document.js";
import { suggestionFor } from "../input/nearest-name.js";
import { type Spot, strokesOf } from "./branches.js";
import { type Chart, type LegendEntry, PALETTE } from "./chart.js";
import { extentOf } from "./extent.js";
import { scanAxis, tickText } from "./scan-axis.js";

const [BLUE, RED, GREEN, PINK, , , BLACK, , , GREY] = PALETTE;

const STYLES = [
  { stability: "stable", label: "stable", colour: BLUE, sample: "line" },
  { stability: "unstable", label: "unstable", colour: RED, sample: "dashes" },
  { stability: "saddle", label: "saddle", colour: PINK, sample: "dashes" },
  { stability: "degenerate", label: "degenerate", colour: GREY, sample: "dashes" },
  { stability: null, label: "equilibrium", colour: BLUE, sample: "line" },
] as const;

/** Positive values that span more than this ratio get a logarithmic axis. */
const WIDEST_LINEAR = 1e4;

/** One variable of every state against the scanned parameter. */
export function bifurcationDiagram(scan: Scan, variable: string): Chart {
  const { variables, points } = scan;
  if (!variables.includes(variable)) {
    const advice = suggestionFor(variable, variables);
    throw new InputError(`the model has no variable ${quoted(variable)}; ${advice}`);
  }
  const [{ parameter }] = scan.scanned;
  const states = points.flatMap(({ equilibria }) => equilibria.map(({ state }) => state));
  const extents = variables.map((name) => extentOf(states.map((state) => Number(state[name]))));
  const spotOf = (parameters: Values, state: Values): Spot => ({
    x: Number(parameters[parameter]),
    y: Number(state[variable]),
    place: variables.map((name, k) => Number(state[name]) / (extents[k][1] - extents[k][0]) || 0),
  });
  const spotsOf = (meetings: readonly Meeting[]): Spot[] =>
    meetings.map(({ parameters, state }) => spotOf(parameters, state));
  const [folds, crossings] = [spotsOf(scan.folds), spotsOf(scan.crossings)];
  const columns = points.map(({ parameters, equilibria }) => ({
    x: Number(parameters[parameter]),
    states: equilibria.map(({ state, stability }) => ({ ...spotOf(parameters, state), stability })),
  }));
  const hopf = (scan.hopf ?? []).map(({ parameters, state, before, after }) => ({
    ...spotOf(parameters, state),
    before,
    after,
  }));
  const strokes = strokesOf(columns, { folds, crossings, hopf });

  const styles = STYLES.filter((style) => strokes.some((s) => s.stability === style.stability));
  const markers: (LegendEntry & { spots: Spot[] })[] = [
    { label: "fold", colour: BLACK, sample: "dot", spots: folds },
    { label: "crossing", colour: GREEN, sample: "ring", spots: crossings },
    { label: "Hopf point", colour: RED, sample: "ring", spots: hopf },
  ];
  const shown = markers.filter(({ spots }) => spots.length > 0);
  const [low, high] = extents[variables.indexOf(variable)];
  const isLog = low > 0 && high > WIDEST_LINEAR * low;
  return {
    title: `Steady states of ${scan.model}`,
    legend: [...styles, ...shown],
    height: 440,
    marginLeft: 64,
    marginBottom: 44,
    x: { ...scanAxis(scan, 0), domain: extentOf(columns.map(({ x }) => x)), grid: true },
    y: {
      label: labelOf(scan, variable),
      labelArrow: "none",
      labelAnchor: "center",
      grid: true,
      inset: 12,
      ...(isLog ? { type: "log", ticks: 6 } : {}),
      tickFormat: tickText,
    },
    marks: [
      frame({ stroke: GREY }),
      ...styles.map(({ stability, label, colour, sample }) =>
        line(
          strokes.flatMap((stroke, z) =>
            stroke.stability === stability ? stroke.spots.map(({ x, y }) => ({ x, y, z })) : [],
          ),
          {
            x: "x",
            y: "y",
            z: "z",
            stroke: colour,
            strokeWidth: 2,
            strokeDasharray: sample === "dashes" ? "6 5" : undefined,
            ariaDescription: label,
          },
        ),
      ),
      ...shown.map(({ spots, label, colour, sample }) =>
        dot(spots, {
          x: "x",
          y: "y",
          r: 4.5,
          stroke: colour,
          fill: sample === "dot" ? colour : "white",
          ariaDescription: label,
        }),
      ),
    ],
  };
}
