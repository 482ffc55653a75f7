import { type Markish, text } from "@observablehq/plot";
import type { LocusPoint, RootDocument } from "../result/document.js";
import { type LegendEntry, PALETTE, svgOf } from "./chart.js";
import { locusSvg, planeWithEdge, poleZeroMarks, type Time } from "./control.js";
import { type Place, type Plane } from "./plane.js";
import { specks } from "./specks.js";

/** A root of the library's, or of a stored result. */
export type AnyRoot = RootDocument | { toJSON(): RootDocument };

export function documentOf(root: AnyRoot): RootDocument {
  return "toJSON" in root ? root.toJSON() : root;
}

/** More labels than this would hide the roots. */
const MOST_LABELS = 60;

/** The points that fall in each cell of a grid. */
function cellsOf<Item extends { place: Place }>(items: readonly Item[], side: number): Item[][] {
  const cells = new Map<string, Item[]>();
  for (const item of items) {
    const key = `${Math.round(item.place[0] / side)} ${Math.round(item.place[1] / side)}`;
    const cell = cells.get(key);
    if (cell) cell.push(item);
    else cells.set(key, [item]);
  }
  return [...cells.values()];
}

/** A colour for each multiplicity, and words beside the roots that are multiple or share a dot. */
function rootMarks(roots: readonly RootDocument[], plane: Plane): [Markish[], LegendEntry[]] {
  const placed = roots.map((root) => ({
    place: plane.place(root),
    multiplicity: root.multiplicity,
  }));
  const diameter = Math.max(1.6, Math.min(7, 70 / Math.sqrt(roots.length)));
  const kinds = [...new Set([1, ...roots.map((root) => root.multiplicity)])].sort((a, b) => a - b);
  const marks: Markish[] = [];
  const legend: LegendEntry[] = [];
  for (const [k, multiplicity] of kinds.slice(0, PALETTE.length).entries()) {
    const hasRest = k === PALETTE.length - 1 && kinds.length > PALETTE.length;
    const own = placed.filter((root) =>
      hasRest ? root.multiplicity >= multiplicity : root.multiplicity === multiplicity,
    );
    if (own.length === 0) continue;
    const places = cellsOf(own, plane.pixel / 2).map(([{ place }]) => place);
    const isSingledOut = multiplicity > 1 && own.length <= MOST_LABELS;
    marks.push(specks(places, PALETTE[k], isSingledOut ? 9 : diameter));
    const name =
      multiplicity === 1 ? "simple" : `multiplicity ${multiplicity}${hasRest ? " or more" : ""}`;
    const count = own.length === 1 ? "1 root" : `${own.length.toLocaleString("en-US")} roots`;
    legend.push({ label: `${name}: ${count}`, colour: PALETTE[k] });
  }
  return [[...marks, wordsFor(roots, plane)], legend];
}

function wordsFor(roots: readonly RootDocument[], plane: Plane): Markish {
  const placed = roots.map((root) => ({
    place: plane.place(root),
    multiplicity: root.multiplicity,
  }));
  const worthWords = placed.filter(
    ({ multiplicity }) => roots.length <= MOST_LABELS || multiplicity > 1,
  );
  const labels = cellsOf(worthWords.length <= MOST_LABELS ? worthWords : [], 2 * plane.pixel)
    .filter((cell) => cell.length > 1 || cell[0].multiplicity > 1)
    .map((cell) => ({
      place: cell[0].place,
      words: cell.length > 1 ? `${cell.length} roots` : `×${cell[0].multiplicity}`,
    }));
  return text(
    labels.map(({ place }) => place),
    {
      text: labels.map(({ words }) => words),
      textAnchor: "start",
      dx: 6,
      dy: -9,
      fill: "#222",
      stroke: "white",
    },
  );
}

/** The roots of a solution in the complex plane, with its poles or as its locus, as an SVG file. */
export function rootsSvg(
  solution: {
    readonly roots: readonly AnyRoot[];
    readonly poles?: readonly AnyRoot[];
    readonly points?: readonly LocusPoint[];
    readonly status?: string;
  },
  {
    title: given = "Roots",
    stability,
  }: { readonly title?: string; readonly stability?: Time } = {},
): string {
  const title = solution.status === "partial" ? `Partial, not proven: ${given}` : given;
  if (solution.points) return locusSvg(solution.points, title, stability);
  const [roots, poles] = [solution.roots.map(documentOf), solution.poles?.map(documentOf)];
  const plane = planeWithEdge([...roots, ...(poles ?? [])], stability);
  const [marks, legend] = poles ? poleZeroMarks(roots, poles, plane) : rootMarks(roots, plane);
  if (poles) marks.push(wordsFor([...roots, ...poles], plane));
  return svgOf({ ...plane.layout, title, legend, marks: [...plane.backdrop, ...marks] });
}
