// Proves which side of an edge each root is on: "Stability" in docs/guarantee.md.
import { Stopped, type Work } from "../../execution/task.js";
import { numeralAbove, numerals } from "../../number/decimal-text.js";
import { LOG2_10, plus, SLACK } from "../../number/magnitude.js";
import { greatestCommonDivisor } from "../../modular/coprime.js";
import {
  degreeOf,
  degreeOfProduct,
  type Factor,
  fromAscending,
  fromNumerators,
  integerMultiple,
  numeratorsOf,
  type Polynomial,
  type Product,
} from "../../polynomial/polynomial.js";
import { composed } from "../../polynomial/series.js";
import type { RootDocument } from "../../result/document.js";
import { type Outcome, solveProduct } from "../solve-product.js";
import type { Subject } from "../subject.js";
import { type Disc, type Edge, type Side, sideFinder, UNIT_CIRCLE } from "./edge.js";
import { finerBalls } from "./finer.js";

export interface Placed {
  readonly root: RootDocument;
  readonly side: Side;
}

/** So few doubtful roots are refined one by one, which spares the others and the gcd. */
const MOST_REFINED_ALONE = 16;

/** Without exact coefficients, a root that is still in doubt at these digits is given up. */
const MOST_INEXACT_DIGITS = 500;

function proven({ status, reason, roots }: Outcome): readonly RootDocument[] {
  if (status === "certified") return roots;
  throw new Stopped(reason ?? "a cluster of roots could not be proven");
}

/** Each root with its side. `given` are its proven roots; they come back finer only if that was needed. */
export function* placeRoots(
  subject: Subject,
  given: readonly RootDocument[],
  edge: Edge,
  asked: number,
): Work<Placed[]> {
  const sideOf = sideFinder(edge);
  let onEdge: number | undefined;
  for (let [roots, digits] = [given, asked]; ;) {
    const sides = roots.map(sideOf);
    const doubtful = [...sides.keys()].filter((i) => sides[i] === undefined);
    const product = doubtful.length > 0 ? subject.exactly() : [];
    for (const i of doubtful.length <= MOST_REFINED_ALONE ? doubtful : [])
      sides[i] = yield* refinedSide(product ?? [], roots[i], sideOf);
    const placed = roots.map((root, i) => ({ root, side: sides[i] ?? "on" }));
    if (!sides.includes(undefined)) return placed;
    // Every root on the edge is among those in doubt, so equal counts leave no other.
    onEdge ??= product && (yield* countOnEdge(product, edge, roots));
    if (onEdge === countOn("on", placed)) return placed;
    if (product === undefined && digits > MOST_INEXACT_DIGITS)
      throw new Stopped(
        "a root lies on the edge or too near it to tell, and only exact algebra could decide",
      );
    digits = Math.max(2 * digits, 40);
    roots = proven(yield* subject.solve({ digits }));
  }
}

export function countOn(side: Side, placed: readonly Placed[]): number {
  return placed.reduce((count, one) => count + (one.side === side ? one.root.multiplicity : 0), 0);
}

function* refinedSide(
  product: Product,
  root: RootDocument,
  sideOf: (disc: Disc) => Side | undefined,
): Work<Side | undefined> {
  for (const { base } of product) {
    for (const { centre, radius } of finerBalls(base, root)) {
      yield;
      const size = centre.magnitude();
      const digits =
        Math.ceil((size - Math.max(radius, size - 2 * centre.size - 64)) / LOG2_10) + 3;
      const reach = plus(radius, size + (2 - digits) * LOG2_10) + SLACK;
      const side = sideOf({ ...numerals(centre, digits), radius: numeralAbove(reach) });
      if (side) return side;
    }
  }
  return undefined;
}

/** The polynomial whose roots are the mirror images of f's, in the imaginary axis or the unit circle. */
function mirrored(f: Polynomial, inAxis: boolean): Polynomial {
  const { powers, re, im } = numeratorsOf(f);
  const signed = (parts: readonly bigint[], parity: number): bigint[] =>
    parts.map((part, t) => (powers[t] % 2 === parity ? -part : part));
  if (inAxis) return fromNumerators(powers, signed(re, 1), signed(im, 0));
  const reversed = powers.map((power) => degreeOf(f) - power).reverse();
  return fromNumerators(reversed, re.toReversed(), im.map((part) => -part).reverse());
}

/**
 * The roots on the edge are roots of the gcd of f and its mirror image. A root of that whose disc
 * meets the edge has its image too near to be another root, so it is its own image.
 */
function* countOnEdge(product: Product, edge: Edge, roots: readonly RootDocument[]): Work<number> {
  const isPlain = edge === "axis" || edge === UNIT_CIRCLE;
  const symmetric: Factor[] = [];
  for (const { base, multiplicity } of product) {
    const f = integerMultiple(
      isPlain ? base : composed(base, fromAscending([edge.centre, edge.radius])),
    );
    const [common] = yield* greatestCommonDivisor(f, integerMultiple(mirrored(f, edge === "axis")));
    if (degreeOf(common) > 0) symmetric.push({ base: common, multiplicity });
  }
  const isWhole = isPlain && degreeOfProduct(symmetric) === degreeOfProduct(product);
  const own = isWhole ? roots : proven(yield* solveProduct(symmetric, { digits: 1 }));
  const sideOf = sideFinder(isPlain ? edge : UNIT_CIRCLE);
  return countOn(
    "on",
    own.map((root) => ({ root, side: sideOf(root) ?? "on" })),
  );
}
