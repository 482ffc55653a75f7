import type { Work } from "../../execution/task.js";
import { sortedBy } from "../../number/order.js";
import type { Data } from "./data.js";
import { withRoots } from "./dense.js";
import { type Fit, fitStructure, type Precision } from "./fit.js";
import type { Group } from "./groups.js";
import { countOf, type Root } from "./roots.js";
import { guessStructure } from "./structure.js";

/** The most distinct roots that are sought in a whole group, and in a part of one. */
const MOST_IN_GROUP = 32;
const MOST_IN_PART = 4;

/** A larger part is tried only if the gap round it is twice the widest within it. */
const SMALL_PART = 8;

const isMultiple = ({ multiplicity }: Root): boolean => multiplicity > 1;

function mergesIn(roots: readonly Root[]): number {
  return countOf(roots) - roots.length;
}

/**
 * The fit with the fewest distinct roots that is found; undefined if all roots stay simple. Each
 * group is given 1, 2, … distinct roots until a fit, which keeps the earlier merges, is within the
 * tolerance. A group with no such fit is split at its widest gap.
 */
export function* searchStructure(
  groups: readonly Group[],
  data: Data,
  precision: Precision,
): Work<Fit | undefined> {
  const isReal = data.coefficients.every(({ im }) => im === 0n);
  let best: Fit | undefined;

  function* merge({ points }: Group, most: number): Work<boolean> {
    const [above, below] = [
      points.filter(({ z }) => z.im > 0n),
      points.filter(({ z }) => z.im < 0n),
    ];
    // With real data, a group above the axis stands for its mirror image too.
    const isMirrored = isReal && above.length === points.length;
    if (isReal && !isMirrored && above.length !== below.length) return false;
    const size = countOf(points);
    const isAll = size === data.coefficients.length - 1;
    const product = isAll ? data.coefficients : withRoots(points, precision.bits);
    const h = isReal && !isMirrored ? product.map((a) => a.realPart()) : product;
    for (let k = 1; k <= Math.min(most, points.length, size - 1); k++) {
      const guess = (yield* guessStructure(h, k, precision.bits))?.filter(isMultiple);
      if (guess === undefined) continue;
      const mirror = isMirrored ? guess.map((root) => ({ ...root, z: root.z.conjugate() })) : [];
      const start = [...(best?.multiple ?? []), ...guess, ...mirror];
      const fit =
        countOf(start) < data.coefficients.length && (yield* fitStructure(start, data, precision));
      if (!fit) continue;
      best = fit;
      return true;
    }
    return false;
  }

  const pending = sortedBy(groups, ({ points }) => countOf(points)).map((group) => ({
    group,
    most: MOST_IN_GROUP,
  }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { group, most } = next;
    if (most > 0 && (yield* merge(group, most))) continue;
    for (const part of group.parts) {
      const size = countOf(part.points);
      const isPromising = size <= SMALL_PART || part.gap + 1 <= group.gap;
      if (size > 1) pending.push({ group: part, most: isPromising ? MOST_IN_PART : 0 });
    }
  }

  // The search is greedy, so it can end with less than the data have as they stand.
  const exact = groups.flatMap(({ points }) => points.filter(isMultiple));
  const isShort = mergesIn(best?.multiple ?? []) < mergesIn(exact);
  return isShort ? yield* fitStructure(exact, data, precision) : best;
}
