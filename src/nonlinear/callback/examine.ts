import { BigComplex } from "../../number/big-complex.js";
import { type Box, boxRound, discOf, grown, halves, meet, OFF_CENTRE, overlap } from "../box.js";
import type { Zero } from "../zero.js";
import type { Analytic } from "./analytic.js";
import { type Moments, momentsOf } from "./contour.js";
import { pointsOf } from "./prony.js";

/** What one box came to: zeros, and smaller boxes that hold all its other zeros. */
export interface Examined {
  readonly zeros: readonly Zero[];
  readonly parts: readonly Box[];
  /** The function does not look analytic here. */
  readonly isSuspect: boolean;
}

/**
 * The region is searched with a margin, which takes in a zero on its edge. A narrower one serves
 * where the edge runs close to a branch cut, and a wider one where it runs through noise.
 */
const MARGINS = [2 ** -11, 2 ** -20, 2 ** -30, 2 ** -4, 0].map((share) => share * OFF_CENTRE);

/** The box round a cluster is this many bits smaller than the one in which it looked like a point. */
const ZOOM = 8;

export function examineRegion(f: Analytic, region: Box): Examined {
  for (const margin of MARGINS) {
    const box = grown(region, margin);
    const moments = momentsOf(f, box);
    if (moments) return examine(f, box, moments);
  }
  return { zeros: [], parts: halves(grown(region, MARGINS[0])), isSuspect: true };
}

export function examine(
  f: Analytic,
  box: Box,
  moments: Moments | undefined = momentsOf(f, box),
): Examined {
  const halved = (isSuspect: boolean): Examined => ({ zeros: [], parts: halves(box), isSuspect });
  if (moments === undefined) return halved(true);
  const points = pointsOf(moments);
  if (points === undefined) return halved(false);

  const { centre, radius } = discOf(box);
  const [zeros, parts]: [Zero[], Box[]] = [[], []];
  for (const { w, order } of points.filter((point) => point.order > 0)) {
    const guess = centre.add(BigComplex.fromDoubles(w.re, w.im, radius));
    const gaps = points.map((other) => (other.w === w ? 1 / 4 : other.w.sub(w).abs()));
    const reach = radius + Math.log2(Math.min(...gaps) / 3);
    const zero = f.polish(guess, order, reach);
    if (zero && meet(box, boxRound(zero.point, zero.radius))) {
      zeros.push(zero);
      continue;
    }
    const near = boxRound(guess, Math.min(reach, radius - ZOOM));
    if (!meet(box, near)) return halved(false);
    const part = overlap(box, near);
    if (momentsOf(f, part)?.sums[0].re !== order) return halved(false);
    parts.push(part);
  }
  return { zeros, parts, isSuspect: false };
}
