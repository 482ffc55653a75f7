import { Stopped, type Work } from "../execution/task.js";
import type { BigComplex } from "../number/big-complex.js";
import { LOG2_10, type Magnitude } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import type { Product } from "../polynomial/polynomial.js";
import type { RootDocument } from "../result/document.js";
import { gapsBetween } from "../certificate/neighbours.js";
import { pointsFrom } from "../solver/options.js";
import { solveProduct } from "../solver/solve-product.js";

/** A certified root, to measure errors against. */
export interface Target {
  readonly x: BigComplex;
  readonly multiplicity: number;
  /** Its modulus; for the root 0, that of the next smallest root. */
  readonly size: Magnitude;
  /** No other root is nearer than this. */
  readonly gap: Magnitude;
}

export interface Reference {
  readonly documents: readonly RootDocument[];
  readonly targets: readonly Target[];
}

export function* referenceFor(
  product: Product,
  bits: number,
  multiplicities?: readonly number[],
): Work<Reference> {
  const digits = Math.ceil(bits / LOG2_10);
  const { reason, roots } = yield* solveProduct(product, { digits, multiplicities });
  if (reason !== undefined) throw new Stopped(reason);
  const points = pointsFrom(
    roots.map(({ re, im }) => ({ re, im })),
    bits + 64,
  );
  const nonzero = points.filter((x) => !x.isZero);
  const gaps = gapsBetween(nonzero);
  const least = nonzero.length === 0 ? 0 : -largest(nonzero.map((x) => -x.magnitude()));
  let next = 0;
  const targets = points.map((x, i) => ({
    x,
    multiplicity: roots[i].multiplicity,
    ...(x.isZero ? { size: least, gap: least - 1 } : { size: x.magnitude(), gap: gaps[next++] }),
  }));
  return { documents: roots, targets };
}

/** The index of the point nearest to x, and its distance. */
export function nearestTo(x: BigComplex, points: readonly BigComplex[]): [number, Magnitude] {
  let best: [number, Magnitude] = [0, Infinity];
  for (const [j, point] of points.entries()) {
    const distance = distanceBetween(x, point);
    if (distance < best[1]) best = [j, distance];
  }
  return best;
}

function distanceBetween(a: BigComplex, b: BigComplex): Magnitude {
  // Rounding the difference spares a long shift between points of very different sizes.
  return a
    .at(Math.max(a.size, b.size, 53))
    .sub(b)
    .magnitude();
}

export interface Errors {
  /** The farthest that a point is from every root, or a root from every point. */
  readonly largest: Magnitude;
  /** Whether each of those distances is within the tolerance. */
  readonly areMet: boolean;
}

/** Measures successive sweeps of one run. A root's tolerance is `bits` below its size. */
export function errorMeter(
  targets: readonly Target[],
  bits: number,
): (points: readonly BigComplex[]) => Errors {
  const roots = targets.map(({ x }) => x);
  const lastNearest: number[] = [];
  const nearestRoot = (x: BigComplex, i: number): [number, Magnitude] => {
    const guess = lastNearest[i] ?? i % roots.length;
    const distance = distanceBetween(x, roots[guess]);
    return distance < targets[guess].gap - 1 ? [guess, distance] : nearestTo(x, roots);
  };
  return (points) => {
    const pairs = points.map(nearestRoot);
    pairs.forEach(([root], i) => (lastNearest[i] = root));
    const found = new Set(lastNearest);
    for (const [k, root] of roots.entries()) {
      if (!found.has(k)) pairs.push([k, nearestTo(root, points)[1]]);
    }
    return {
      largest: largest(pairs.map(([, distance]) => distance)),
      areMet: pairs.every(
        ([k, distance]) => distance <= Math.min(targets[k].size - bits, targets[k].gap - 10),
      ),
    };
  };
}
