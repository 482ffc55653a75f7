// The points of a sector as sources of Aberth's sums, for itself and for the others.
import { placeAmong, type Wedge } from "../../certificate/doubles/wedge.js";
import { modulus, onUnitCircle } from "../../number/double.js";
import type { Disc } from "../../sweeps/multipole/expansions.js";
import { boxesIn, mirrorOf, type Summary, summaryOf } from "../../sweeps/multipole/summary.js";
import { type Box, type Tree, treeOf } from "../../sweeps/multipole/tree.js";
import { PAIRED, type PointList } from "./point-list.js";

/** One tree for the pairs, and one for the single points on each side of the axis. */
export interface Forest {
  readonly pairs: readonly Tree[];
  readonly singles: readonly Tree[];
}

const forests = new WeakMap<PointList, Forest>();

export function forestOf(list: PointList, band: number): Forest {
  const known = forests.get(list);
  if (known) return known;
  const groups: number[][] = [[], [], []];
  for (let k = 0; k < list.ids.length; k++)
    groups[list.flags[k] & PAIRED ? 0 : list.points[3 * k + 1] < 0 ? 1 : 2].push(k);
  const [pairs, below, above] = groups.map((members) =>
    members.length > 0 ? [treeOf(list.points, members, band)] : [],
  );
  const forest = { pairs, singles: [...below, ...above] };
  forests.set(list, forest);
  return forest;
}

/** A forest as it looks from somewhere else. */
export type View = readonly [pairs: Summary, singles: Summary];

export function boxesOfView([pairs, singles]: View): Box[] {
  const firsts = boxesIn(pairs);
  return [...firsts, ...firsts.map(mirrorOf), ...boxesIn(singles)];
}

export function boxesOfForest({ pairs, singles }: Forest): Box[] {
  return [...pairs, ...pairs.map(mirrorOf), ...singles];
}

/** From the wedge before, from the one after, and from all that are further off. */
export interface Views {
  readonly before: View;
  readonly after: View;
  readonly afar: View;
}

export function viewsOf({ pairs, singles }: Forest, { index, count }: Wedge): Views {
  /** For targets outside these places. */
  const viewFrom = (least: number, most: number): View => {
    const distanceOf = ({ re, im }: Disc): number => {
      const place = placeAmong(count, re, im);
      const turns = Math.min(place - least, most - place) / (2 * count);
      return modulus(re, im) * onUnitCircle(Math.min(1 / 4, turns))[1];
    };
    return [summaryOf(pairs, distanceOf), summaryOf(singles, distanceOf)];
  };
  return {
    before: viewFrom(index, Infinity),
    after: viewFrom(-Infinity, index + 1),
    afar: viewFrom(index - 1, index + 2),
  };
}
