import type { Magnitude } from "../number/magnitude.js";
import { firstPassing } from "../number/order.js";
import { sizesOf } from "./coefficients.js";
import { perPolynomial, type Polynomial } from "./polynomial.js";

/** The corners of the upper convex hull of the points (k, log2 |a_k|). */
export interface NewtonPolygon {
  readonly powers: readonly number[];
  readonly heights: readonly Magnitude[];
}

export const polygonOf: (f: Polynomial) => NewtonPolygon = perPolynomial((f) =>
  upperHull(f.powers, sizesOf(f)),
);

export function upperHull(
  allPowers: readonly number[],
  sizes: ArrayLike<Magnitude>,
): NewtonPolygon {
  const [powers, heights]: number[][] = [[], []];
  for (let t = 0; t < allPowers.length; t++) {
    const power = allPowers[t];
    for (let last = powers.length - 1; last >= 1; last--) {
      const rise = (heights[last] - heights[last - 1]) * (power - powers[last]);
      if (rise > (sizes[t] - heights[last]) * (powers[last] - powers[last - 1])) break;
      powers.pop();
      heights.pop();
    }
    powers.push(power);
    heights.push(sizes[t]);
  }
  return { powers, heights };
}

/** The polygon without the corners that stand less than `bits` above it (Douglas and Peucker 1973). */
export function straightened({ powers, heights }: NewtonPolygon, bits: number): NewtonPolygon {
  const kept = [0];
  for (const ends = [powers.length - 1]; ends.length > 0;) {
    const [from, to] = [kept[kept.length - 1], ends[ends.length - 1]];
    const chord = (heights[from] - heights[to]) / (powers[to] - powers[from]);
    const highest = firstPassing(
      from,
      to,
      (edge) => edgeRadius({ powers, heights }, edge) >= chord,
    );
    const rise = heights[highest] - heights[from] + chord * (powers[highest] - powers[from]);
    if (highest > from && highest < to && rise > bits) ends.push(highest);
    else kept.push(...ends.splice(-1));
  }
  return { powers: kept.map((k) => powers[k]), heights: kept.map((k) => heights[k]) };
}

/** The modulus at which the terms at the two ends of an edge are equally large. */
export function edgeRadius({ powers, heights }: NewtonPolygon, edge: number): Magnitude {
  return (heights[edge] - heights[edge + 1]) / (powers[edge + 1] - powers[edge]);
}

/** Every nonzero root has a modulus between these (Fujiwara 1916). */
export function rootModuli(polygon: NewtonPolygon): [least: Magnitude, most: Magnitude] {
  return [edgeRadius(polygon, 0) - 1, edgeRadius(polygon, polygon.powers.length - 2) + 1];
}

/** About the modulus of the middle root. */
export function medianRadius(polygon: NewtonPolygon): Magnitude {
  return quantileRadius(polygon, 1 / 2);
}

/** About the modulus that this share of the roots lies within. */
export function quantileRadius(polygon: NewtonPolygon, share: number): Magnitude {
  const { powers } = polygon;
  const rank = powers[0] + share * (powers[powers.length - 1] - powers[0]);
  return edgeRadius(
    polygon,
    firstPassing(0, powers.length - 2, (edge) => powers[edge + 1] > rank),
  );
}

function dominantCorner(polygon: NewtonPolygon, radius: Magnitude): number {
  return firstPassing(0, polygon.powers.length - 1, (edge) => edgeRadius(polygon, edge) >= radius);
}

/** The size of the largest term |a_k| |x|^k where |x| is `radius`. */
export function largestTerm(polygon: NewtonPolygon, radius: Magnitude): Magnitude {
  const corner = dominantCorner(polygon, radius);
  return polygon.heights[corner] + polygon.powers[corner] * radius;
}

/** The range of powers outside which every term is under 2^-bits of the largest, at this radius. */
export function significantPowers(
  polygon: NewtonPolygon,
  radius: Magnitude,
  bits: number,
): [low: number, high: number] {
  const { powers, heights } = polygon;
  const peak = dominantCorner(polygon, radius);
  const floor = heights[peak] + powers[peak] * radius - bits;
  const excess = (corner: number): number => heights[corner] + powers[corner] * radius - floor;
  const crossing = (inside: number, outside: number): number => {
    if (outside < 0 || outside === powers.length) return powers[inside];
    const share = excess(inside) / (excess(inside) - excess(outside));
    return powers[inside] + share * (powers[outside] - powers[inside]);
  };
  const first = firstPassing(0, peak, (corner) => excess(corner) >= 0);
  const last = firstPassing(peak + 1, powers.length, (corner) => excess(corner) < 0) - 1;
  return [Math.floor(crossing(first, first - 1)), Math.ceil(crossing(last, last + 1))];
}
