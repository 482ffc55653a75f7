import { Stopped } from "../../execution/task.js";
import { exactValueOf } from "../../input/coefficients.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { LOG2_10, type Magnitude } from "../../number/magnitude.js";
import type { RootDocument } from "../../result/document.js";
import type { Outcome } from "../solve-product.js";

export interface Root {
  readonly z: BigComplex;
  readonly multiplicity: number;
}

/** A root with its nearest doubles, which give most distances many times sooner. */
export interface Point extends Root {
  readonly re: number;
  readonly im: number;
}

export function pointAt(z: BigComplex, multiplicity: number): Point {
  const [re, im] = z.toDoubles();
  return { z, multiplicity, re, im };
}

export function pointOf({ re, im, multiplicity }: RootDocument): Point {
  const bits = Math.ceil(Math.max(re.length, im.length, 20) * LOG2_10);
  return pointAt(BigComplex.fromExact(exactValueOf({ re, im }), bits).at(Infinity), multiplicity);
}

/** The roots of an inner solve. If that was stopped, so is the outer one. */
export function pointsOf({ roots, reason }: Outcome): Point[] {
  if (reason !== undefined) throw new Stopped(reason);
  return roots.map(pointOf);
}

export function distance(a: Point, b: Point): Magnitude {
  const [re, im] = [a.re - b.re, a.im - b.im];
  const square = re * re + im * im;
  const isTrusty = square < Infinity && square > 1e-290 + 1e-24 * (a.re * a.re + a.im * a.im);
  return isTrusty ? log2(square) / 2 : a.z.sub(b.z).magnitude();
}

/** Π |x - z|^m over the points, but for x itself. */
export function productOfDistances(x: Point, points: readonly Point[]): Magnitude {
  return points.reduce((sum, y) => (y === x ? sum : sum + y.multiplicity * distance(x, y)), 0);
}

export function countOf(roots: readonly Root[]): number {
  return roots.reduce((count, { multiplicity }) => count + multiplicity, 0);
}
