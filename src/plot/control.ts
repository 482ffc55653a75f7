// The pictures of control theory: zeros and poles, and the root locus.
import { dot, line, link, type Markish } from "@observablehq/plot";
import type { LocusPoint, RootDocument } from "../result/document.js";
import { type LegendEntry, PALETTE, svgOf, USUAL_WIDTH } from "./chart.js";
import type { Framing, Time } from "./framing.js";
import { type Place, type Plane, planeFor, type Point } from "./plane.js";
import { specks } from "./specks.js";

const UNIT_CIRCLE: readonly Point[] = Array.from({ length: 181 }, (_, k) => ({
  re: String(Math.cos((k * Math.PI) / 90)),
  im: String(Math.sin((k * Math.PI) / 90)),
}));

/** A view of the points that also shows the edge of stability. The imaginary axis is always drawn. */
export function planeWithEdge(
  points: readonly Point[],
  time: Time | undefined,
  { size = USUAL_WIDTH, limits }: Framing,
): Plane {
  if (time === undefined) return planeFor(points, size, limits);
  if (time === "continuous") return planeFor([...points, { re: "0", im: "0" }], size, limits);
  const plane = planeFor([...points, ...UNIT_CIRCLE.filter((_, k) => k % 45 === 0)], size, limits);
  const circle = line(UNIT_CIRCLE.map(plane.place), {
    stroke: "#777",
    strokeWidth: 1,
    strokeDasharray: "4 3",
    clip: true,
  });
  return { ...plane, backdrop: [...plane.backdrop, circle] };
}

/** More marks of their own than this would hide one another. */
const MOST_SYMBOLS = 2000;

function symbols(places: readonly Place[], kind: "ring" | "cross", colour: string): Markish {
  if (places.length > MOST_SYMBOLS) return specks(places, colour, 2);
  return dot(places, {
    symbol: kind === "ring" ? "circle" : "times",
    stroke: colour,
    r: 4.5,
    ariaLabel: kind,
  });
}

/** Rings for the zeros, and crosses for the poles. */
export function poleZeroMarks(
  zeros: readonly RootDocument[],
  poles: readonly RootDocument[],
  plane: Plane,
): [Markish[], LegendEntry[]] {
  const kinds = [
    { label: "zeros", roots: zeros, sample: "ring", colour: PALETTE[0] },
    { label: "poles", roots: poles, sample: "cross", colour: PALETTE[1] },
  ] as const;
  return [
    kinds.map(({ roots, sample, colour }) => symbols(roots.map(plane.place), sample, colour)),
    kinds.map(({ label, roots, sample, colour }) => ({
      label: `${label}: ${roots.reduce((count, root) => count + root.multiplicity, 0)}`,
      sample,
      colour,
    })),
  ];
}

const VERDICTS = { stable: PALETTE[0], marginal: PALETTE[2], unstable: PALETTE[1] };

/** Joining the points of a step to the nearest of the next takes time as the square of their number. */
const MOST_JOINED = { degree: 100, points: 20_000 };

/** The poles at each value if there are any, and otherwise the roots. */
export function locusSvg(
  points: readonly LocusPoint[],
  title: string,
  time: Time | undefined,
  framing: Framing,
): string {
  const solved = points.filter(({ problem }) => problem === undefined);
  const lists = solved.map(({ roots, poles }) => (poles?.length ? poles : roots));
  const plane = planeWithEdge(lists.flat(), time, framing);
  const places = lists.map((roots) => roots.map(plane.place));
  const { holds = () => true } = plane;
  const nearest = (from: Place, others: readonly Place[]): Place =>
    others.reduce((a, b) =>
      Math.hypot(b[0] - from[0], b[1] - from[1]) < Math.hypot(a[0] - from[0], a[1] - from[1])
        ? b
        : a,
    );
  const isJoined =
    places.flat().length <= MOST_JOINED.points &&
    places.every(({ length }) => length <= MOST_JOINED.degree);
  const steps = (isJoined ? places.slice(1) : []).flatMap((next, k) =>
    places[k].length === 0 ? [] : next.map((place) => [...nearest(place, places[k]), ...place]),
  );
  const marks: Markish[] = [
    link(steps, { x1: "0", y1: "1", x2: "2", y2: "3", stroke: "#bbb", clip: true }),
  ];
  const legend: LegendEntry[] = [];
  for (const [verdict, colour] of Object.entries(VERDICTS)) {
    const own = places
      .filter((_, k) => (solved[k].stability?.verdict ?? "stable") === verdict)
      .flat();
    marks.push(specks(own.filter(holds), colour, 4));
    if (own.length > 0 && solved[0].stability) legend.push({ label: verdict, colour });
  }
  for (const [k, sample] of solved.length > 0
    ? ([
        [0, "cross"],
        [solved.length - 1, "ring"],
      ] as const)
    : []) {
    marks.push(symbols(places[k].filter(holds), sample, "#222"));
    legend.push({
      label: Object.entries(solved[k].parameters)[0].join(" = "),
      colour: "#222",
      sample,
    });
  }
  return svgOf({ ...plane.layout, title, legend, marks: [...plane.backdrop, ...marks] });
}
