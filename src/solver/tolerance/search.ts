import type { Work } from "../../execution/task.js";
import { largest, sortedBy } from "../../number/order.js";
import type { Data, Dense } from "./data.js";
import { withRoots } from "./dense.js";
import { type Fit, fitStructure, type Precision } from "./fit.js";
import type { Group } from "./groups.js";
import { countOf, distance, type Point, type Root } from "./roots.js";
import { type Guess, guessStructure, rootsOf } from "./structure.js";

/** The most distinct roots that are sought in a whole group, and in a part of one. */
const MOST_IN_GROUP = 32;
const MOST_IN_PART = 4;

/** A larger part is tried only if the gap round it is twice the widest within it. */
const SMALL_PART = 8;

const isMultiple = ({ multiplicity }: Root): boolean => multiplicity > 1;
const isSharp = ({ doubt }: Guess): boolean => doubt < 0.005;

function mergesIn(roots: readonly Root[]): number {
  return countOf(roots) - roots.length;
}

/** A greedy search: each fit keeps the merges of the one before. */
class Search {
  best: Fit | undefined;
  private readonly isReal: boolean;

  constructor(
    private readonly data: Data,
    private readonly precision: Precision,
  ) {
    this.isReal = data.coefficients.every(({ im }) => im === 0n);
  }

  /** Gives the points 1, 2, … distinct roots until a fit is within the tolerance. */
  *merge(points: readonly Point[], most: number): Work<boolean> {
    const [above, below] = [
      points.filter(({ z }) => z.im > 0n),
      points.filter(({ z }) => z.im < 0n),
    ];
    // With real data, points above the axis stand for their mirror image too.
    const isMirrored = this.isReal && above.length === points.length;
    if (this.isReal && !isMirrored && above.length !== below.length) return false;
    const size = countOf(points);
    const isAll = size === this.data.coefficients.length - 1;
    const product = isAll ? this.data.coefficients : withRoots(points, this.precision.bits);
    const h = isMirrored ? product : this.realIfDataAre(product);

    let sharp: Root[] = [];
    for (let k = 1, futile = 0; k <= Math.min(most, points.length, size - 1) && futile < 2; k++) {
      const guess = yield* guessStructure(h, k, this.precision.bits);
      const isWhole =
        countOf(guess) === size && guess.every(({ multiplicity }) => multiplicity > 0);
      if (isWhole && (yield* this.add(guess.filter(isMultiple), isMirrored))) return true;
      const found = guess.filter(isSharp).filter(isMultiple);
      if (k > 1 && found.length >= sharp.length && countOf(found) <= size) sharp = found;
      // A root of multiplicity 0 shows that the noise hides the rest from any larger k.
      if (sharp.length > 0 && guess.some((root) => root.multiplicity === 0 && isSharp(root)))
        futile++;
    }

    // Fit the roots that stood out. The cofactor then shows the others with less noise.
    while (sharp.length > 0) {
      if (yield* this.add(sharp, isMirrored)) {
        const count = size - countOf(sharp);
        if (count > 1) yield* this.merge(yield* this.simpleRootsNear(points, count), most);
        return true;
      }
      const lowest = -largest(sharp.map(({ multiplicity }) => -multiplicity));
      sharp = sharp.filter(({ multiplicity }) => multiplicity > lowest);
    }
    return false;
  }

  /** Whether these multiple roots, with the earlier ones, fit within the tolerance. */
  private *add(roots: readonly Root[], isMirrored: boolean): Work<boolean> {
    const mirror = isMirrored ? roots.map((root) => ({ ...root, z: root.z.conjugate() })) : [];
    const start = [...(this.best?.multiple ?? []), ...roots, ...mirror];
    if (countOf(start) >= this.data.coefficients.length) return false;
    const fit = yield* fitStructure(start, this.data, this.precision);
    this.best = fit ?? this.best;
    return fit !== undefined;
  }

  private *simpleRootsNear(points: readonly Point[], count: number): Work<Point[]> {
    const roots = yield* rootsOf(
      this.realIfDataAre(this.best?.cofactor ?? []),
      this.precision.bits,
    );
    return sortedBy(roots, (root) => -largest(points.map((point) => -distance(root, point)))).slice(
      0,
      count,
    );
  }

  private realIfDataAre(a: Dense): Dense {
    return this.isReal ? a.map((coefficient) => coefficient.realPart()) : a;
  }
}

/**
 * The fit with the fewest distinct roots that is found; undefined if all roots stay simple. A group
 * in which nothing can be merged as a whole is split at its widest gap.
 */
export function* searchStructure(
  groups: readonly Group[],
  data: Data,
  precision: Precision,
): Work<Fit | undefined> {
  const search = new Search(data, precision);
  const pending = sortedBy(groups, ({ points }) => countOf(points)).map((group) => ({
    group,
    most: MOST_IN_GROUP,
  }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { group, most } = next;
    if (most > 0 && (yield* search.merge(group.points, most))) continue;
    for (const part of group.parts) {
      const size = countOf(part.points);
      const isPromising = size <= SMALL_PART || part.gap + 1 <= group.gap;
      if (size > 1) pending.push({ group: part, most: isPromising ? MOST_IN_PART : 0 });
    }
  }

  // Being greedy, the search can end with fewer merges than the data have as they stand.
  const exact = groups.flatMap(({ points }) => points.filter(isMultiple));
  const isShort = mergesIn(search.best?.multiple ?? []) < mergesIn(exact);
  return isShort ? yield* fitStructure(exact, data, precision) : search.best;
}
