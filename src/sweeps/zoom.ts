import { peakAt } from "../evaluation/evaluate.js";
import { relativeTaylor, sizeOfTerm, taylorPolygon } from "../evaluation/taylor.js";
import { perform, type TaskKind, type Work } from "../execution/task.js";
import { BigComplex, type BigComplexData } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import type { Magnitude } from "../number/magnitude.js";
import { edgeRadius, type NewtonPolygon } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";

/** A number of roots that lie within `extent` of a centre, and far from all the others. */
export interface Cluster<Point = BigComplex> {
  readonly centre: Point;
  readonly count: number;
  readonly extent: Magnitude;
}

/** A better centre, and the Newton polygon of f about it up to the power `count`. */
export interface CloseUp<Point = BigComplex> {
  readonly centre: Point;
  readonly polygon: NewtonPolygon;
  /** The centre says little about roots that are far nearer to it than this. */
  readonly finest: Magnitude;
}

const MOST_STEPS = 64;

/**
 * Seen from outside, a cluster of m roots is an m-fold root, and iterations crawl towards it. But
 * the (m-1)th derivative has one simple root inside, which Newton's method finds quickly.
 */
function zoomIn(f: Polynomial, { centre: start, count: m, extent }: Cluster): CloseUp | null {
  const size = start.magnitude();
  let centre = start;
  // Steps and radii are relative to the centre. `depth` is how many bits the cluster lies below it.
  let [depth, cancelled, lastStep] = [Math.max(1, size - extent), 0, extent - size + 2];
  for (let attempt = 0; attempt < MOST_STEPS; attempt++) {
    const centreBits = Math.ceil(2 * depth) + 48;
    const taylor = relativeTaylor(
      f,
      centre,
      m,
      Math.ceil(cancelled + m * (depth + 24)) + centreBits,
    );
    const leading = sizeOfTerm(taylor[m]);
    if (leading < taylor[m].noise + 16) {
      cancelled = 2 * cancelled + 64;
      continue;
    }
    cancelled = Math.max(0, peakAt(f, centre) - leading) + m * log2(degreeOf(f));

    const polygon = taylorPolygon(taylor, centre);
    const lastEdge = polygon.powers.length - 2;
    const radius = edgeRadius(polygon, lastEdge) - centre.magnitude();
    const corner = taylor[polygon.powers[lastEdge]];
    const isNoise = sizeOfTerm(corner) < corner.noise + 4;
    const step = taylor[m - 1].value.at(centreBits).div(taylor[m].value.mul(m));
    if (step.magnitude() < radius - log2(8 * m) && !isNoise) {
      // Fresh points are worth having only if they are nearer than the old ones.
      if (radius >= extent - size - 2) return null;
      return { centre, polygon, finest: radius + size };
    }
    if (step.magnitude() > lastStep) return null;
    lastStep = Math.max(step.magnitude(), radius);
    centre = centre.sub(step.mul(centre).at(Infinity)).rounded(2 * centreBits);
    depth = Math.max(depth + 1, Math.min(-2 * radius, 4 * depth));
  }
  return null;
}

export const zooming: TaskKind<
  Polynomial,
  readonly Cluster<BigComplexData>[],
  CloseUp<BigComplexData> | null
> = {
  name: "zoom",
  prepare: (f, clusters) => (index) =>
    zoomIn(f, { ...clusters[index], centre: BigComplex.revive(clusters[index].centre) }),
};

/** A close-up of each cluster; undefined for one that does not shrink. */
export function* zoomInOn(
  f: Polynomial,
  clusters: readonly Cluster[],
): Work<(CloseUp | undefined)[]> {
  const nanoseconds = clusters.reduce(
    (sum, { count }) => sum + 2000 * (count + 4) * f.powers.length,
    0,
  );
  const items = yield* perform({
    kind: zooming,
    shared: f,
    input: clusters,
    count: clusters.length,
    nanoseconds,
  });
  return items.map((item) =>
    item ? { ...item, centre: BigComplex.revive(item.centre) } : undefined,
  );
}
