import { type Markish, text } from "@observablehq/plot";
import type { LocusPoint, RootDocument } from "../result/document.js";
import { type LegendEntry, PALETTE, svgOf } from "./chart.js";
import { locusSvg, planeWithEdge, poleZeroMarks } from "./control.js";
import { checkFraming, type Framing, type Time } from "./framing.js";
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

/** Among thousands of small dots, one that stands apart is drawn this large, or nobody would see it. */
const STRAY_DIAMETER = 5;

/** The places with at most one other nearby. */
function straysAmong(items: readonly { place: Place }[], { pixel }: Plane): Place[] {
  const side = STRAY_DIAMETER * pixel;
  const keyOf = ([x, y]: Place, k: number = 4): string =>
    `${Math.round(x / side) + (k % 3) - 1} ${Math.round(y / side) + Math.floor(k / 3) - 1}`;
  const cells = cellsOf(items, side);
  const counts = new Map(cells.map((cell) => [keyOf(cell[0].place), cell.length]));
  const countRound = (place: Place): number =>
    Array.from({ length: 9 }, (_, k) => counts.get(keyOf(place, k)) ?? 0).reduce((a, b) => a + b);
  return cells
    .filter(([{ place }]) => countRound(place) <= 2)
    .flatMap((cell) => cell.map(({ place }) => place));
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
    const strays = isSingledOut || diameter >= STRAY_DIAMETER ? [] : straysAmong(own, plane);
    if (strays.length > 0) marks.push(specks(strays, PALETTE[k], STRAY_DIAMETER));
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
    ...framing
  }: Framing & { readonly title?: string; readonly stability?: Time } = {},
): string {
  checkFraming(framing);
  const title = solution.status === "partial" ? `Partial, not proven: ${given}` : given;
  if (solution.points) return locusSvg(solution.points, title, stability, framing);
  const [allRoots, allPoles] = [solution.roots.map(documentOf), solution.poles?.map(documentOf)];
  const plane = planeWithEdge([...allRoots, ...(allPoles ?? [])], stability, framing);
  const isShown = (root: RootDocument): boolean => plane.holds?.(plane.place(root)) ?? true;
  const [roots, poles] = [allRoots.filter(isShown), allPoles?.filter(isShown)];
  const [marks, legend] = poles ? poleZeroMarks(roots, poles, plane) : rootMarks(roots, plane);
  if (poles) marks.push(wordsFor([...roots, ...poles], plane));
  return svgOf({ ...plane.layout, title, legend, marks: [...plane.backdrop, ...marks] });
}
