import type { Work } from "../../execution/task.js";
import type { Magnitude } from "../../number/magnitude.js";
import { sortedBy } from "../../number/order.js";
import { type Data, scaleAt } from "./data.js";
import { countOf, distance, type Point, pointAt, productOfDistances } from "./roots.js";

/** Roots that the data do not keep apart, and the two parts that their widest gap leaves. */
export interface Group {
  readonly points: readonly Point[];
  readonly gap: Magnitude;
  readonly parts: readonly Group[];
}

interface Edge {
  readonly ends: readonly [number, number];
  readonly length: Magnitude;
}

/** The shortest tree through the points (Prim 1957). */
function* spanningTree(points: readonly Point[]): Work<Edge[]> {
  const tree: Edge[] = [];
  const outside = points.slice(1).map((_, k) => ({ from: 0, to: k + 1, length: Infinity }));
  for (let newest = 0; outside.length > 0;) {
    let nearest = 0;
    outside.forEach((link, k) => {
      const length = distance(points[newest], points[link.to]);
      if (length < link.length) Object.assign(link, { from: newest, length });
      if (link.length < outside[nearest].length) nearest = k;
    });
    const [{ from, to, length }] = outside.splice(nearest, 1);
    tree.push({ ends: [from, to], length });
    newest = to;
    yield;
  }
  return tree;
}

/** The path by which two roots meet is not straight, so the test of its middle is 8 times looser. */
const MARGIN: Magnitude = 3;

/** Whether a polynomial within the tolerance has a root midway between two (Mosier 1986). */
function mayMeet(a: Point, b: Point, points: readonly Point[], data: Data): boolean {
  const middle = pointAt(a.z.add(b.z).timesPowerOfTwo(-1), 0);
  const leading = data.coefficients[data.coefficients.length - 1].magnitude();
  const value = leading + productOfDistances(middle, points);
  return value <= data.tolerance + scaleAt(data, middle.z.magnitude()) + MARGIN;
}

/** The groups of all the roots of the data, without the simple roots that stand alone. */
export function* groupsOf(points: readonly Point[], data: Data): Work<Group[]> {
  const groupOf = new Map<Point, Group>(
    points.map((point) => [point, { points: [point], gap: -Infinity, parts: [] }]),
  );
  for (const { ends, length } of sortedBy(yield* spanningTree(points), (edge) => edge.length)) {
    const [a, b] = ends.map((end) => points[end]);
    yield;
    if (!mayMeet(a, b, points, data)) continue;
    const parts = [a, b].map((point) => groupOf.get(point) as Group);
    const group = { points: parts.flatMap((part) => part.points), gap: length, parts };
    for (const point of group.points) groupOf.set(point, group);
  }
  return [...new Set(groupOf.values())].filter((group) => countOf(group.points) > 1);
}
