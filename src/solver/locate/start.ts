import { BigComplex } from "../../number/big-complex.js";
import { exp2, log2, onUnitCircle } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import {
  setWide,
  toWideArray,
  type WideArray,
  wideArray,
  wideMagnitude,
} from "../../number/wide.js";
import {
  edgeRadius,
  type NewtonPolygon,
  polygonOf,
  rootModuli,
  straightened,
} from "../../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { mirror, nudge, type Iterates, unpairedIterates } from "../iterates.js";

/** Its multiples fill the unit interval evenly, and line up with no symmetry. */
const GOLDEN = 0.6180339887498949;

export interface Start {
  /** Whether to start with conjugate pairs. */
  readonly paired: boolean;
  /** Each value gives other angles. */
  readonly variant?: number;
  readonly leastRadius?: Magnitude;
}

/** Points on a circle: number k is at (k + offset) / period turns, and may stand for a conjugate pair. */
export interface Circle {
  readonly radius: Magnitude;
  readonly count: number;
  readonly offset: number;
  readonly period: number;
  readonly paired: boolean;
}

/**
 * A sum of n terms is typically √n times the largest, so lower corners of the polygon say little
 * about the roots. Left in, they scatter points that then crawl back in a convoy.
 */
export function startingPolygonOf(f: Polynomial): NewtonPolygon {
  return straightened(polygonOf(f), log2(degreeOf(f)) / 2);
}

export function startingIteratesOf(f: Polynomial, start: Start): Iterates {
  return startingIterates(startingPolygonOf(f), start);
}

/** One point for each root, on the circles that the Newton polygon gives (Bini 1996). */
export function circlesOf(
  polygon: NewtonPolygon,
  { paired, variant = 0, leastRadius = -Infinity }: Start,
): Circle[] {
  const { powers } = polygon;
  const circles: Circle[] = [];
  const add = (
    radius: Magnitude,
    count: number,
    offset: number,
    period: number,
    paired: boolean,
  ): number => circles.push({ radius, count, offset, period, paired });
  const radiusOf = (edge: number): Magnitude =>
    Math.max(leastRadius + edge / powers.length, edgeRadius(polygon, edge));

  for (let edge = 0, circle = 1 + 7 * variant; edge < powers.length - 1; edge++, circle++) {
    const phase = (0.1 + circle * GOLDEN) % 1;
    const [count, radius] = [powers[edge + 1] - powers[edge], radiusOf(edge)];
    if (!paired) add(radius, count, phase, count, false);
    else if (count > 1) {
      add(radius, count >> 1, count === 2 ? 0.05 + 0.9 * phase : 0.35 + 0.3 * phase, count, true);
      if (count % 2 === 1) add(radius, 1, 0.5 + 0.1 / count, 1, false);
    } else if (powers[edge + 2] === powers[edge] + 2 && radiusOf(edge + 1) < radius + 1) {
      // Two lone points on nearly the same circle make a pair.
      add((radius + radiusOf(++edge)) / 2, 1, 0.01 + 0.48 * phase, 1, true);
    } else add(radius, 1, phase, 1, false);
  }
  return circles;
}

/** Stores point k of a circle as number i. */
export function placeOn(
  { radius, offset, period }: Circle,
  k: number,
  points: WideArray,
  i: number,
): void {
  const [cos, sin] = onUnitCircle((k + offset) / period);
  const whole = Math.round(radius);
  const scale = exp2(radius - whole);
  setWide(points, i, scale * cos, scale * sin, whole);
}

export function startingIterates(polygon: NewtonPolygon, start: Start): Iterates {
  const iterates = unpairedIterates(wideArray(polygon.powers[polygon.powers.length - 1]));
  let placed = 0;
  for (const circle of circlesOf(polygon, start)) {
    for (let k = 0; k < circle.count; k++, placed++) {
      placeOn(circle, k, iterates.points, placed);
      if (!circle.paired) continue;
      iterates.partners[placed] = placed + 1;
      iterates.partners[placed + 1] = placed;
      mirror(iterates, placed++);
    }
  }
  return iterates;
}

/**
 * The user's points, moved off any line of symmetry and off one another. One that is far smaller or
 * larger than any root would gain only 53 bits a sweep, so it is brought to where the roots begin.
 */
export function iteratesFrom(start: readonly BigComplex[], f: Polynomial): Iterates {
  const [least, most] = rootModuli(polygonOf(f));
  const points = toWideArray(
    start.map((x, i) => {
      const radius = Math.max(least - 30, Math.min(most + 30, x.magnitude()));
      return radius === x.magnitude() ? x : BigComplex.polar(radius, (0.1 + i * GOLDEN) % 1);
    }),
  );
  start.forEach((_, i) => nudge(points, i, wideMagnitude(points, i) - 20));
  return unpairedIterates(points);
}
