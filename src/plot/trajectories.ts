import { dot, line } from "@observablehq/plot";
import { evenSample } from "../solver/sweep-event.js";
import { svgOf } from "./chart.js";
import { planeFor, type Point } from "./plane.js";
import { specks } from "./specks.js";
import { MOST_PATHS } from "./sweep-record.js";

/** Points that moved together: one list for each sweep, in one order. */
export interface Flight {
  readonly method: string;
  readonly sweeps: readonly (readonly Point[])[];
}

const MOST_BACKGROUND_ROOTS = 2000;

/** The path of each point, from a ring at its first place, over the roots. */
export function trajectoriesSvg(
  title: string,
  roots: readonly Point[],
  flights: readonly Flight[],
  colourOf: (method: string) => string,
  width: number,
): string {
  const shown = evenSample(roots, MOST_BACKGROUND_ROOTS);
  const plane = planeFor(
    [...shown, ...evenSample(flights.at(0)?.sweeps[0] ?? [], MOST_PATHS)],
    width,
  );
  const paths = flights.map(({ method, sweeps }) => {
    const places = sweeps.map((points) => evenSample(points, MOST_PATHS).map(plane.place));
    const style = { stroke: colourOf(method), strokeWidth: 1.2, clip: true };
    const z = places.flatMap((points) => [...points.keys()]);
    return [line(places.flat(), { ...style, z }), dot(places[0], { ...style, r: 4 })];
  });
  const methods = [...new Set(flights.map(({ method }) => method))];
  return svgOf({
    ...plane.layout,
    title,
    legend: [
      { label: "root", colour: "#222" },
      ...methods.map((label) => ({ label, colour: colourOf(label), sample: "ring" as const })),
    ],
    marks: [
      ...plane.backdrop,
      ...paths,
      specks(shown.map(plane.place), "#222", shown.length > MOST_PATHS ? 2 : 4),
    ],
  });
}
