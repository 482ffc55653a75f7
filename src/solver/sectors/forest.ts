// The points of a sector as sources of Aberth's sums, for itself and for the others.
import { placeAmong, type Wedge } from "../../certificate/doubles/wedge.js";
import { concatenate } from "../../execution/blocks.js";
import { modulus, onUnitCircle } from "../../number/double.js";
import { type Field, fieldOf, storeSums, targetsIn } from "../../sweeps/multipole/field.js";
import { summaryOf } from "../../sweeps/multipole/summary.js";
import { type Boxes, type Tree, treeOf } from "../../sweeps/multipole/tree.js";
import { PAIRED, placesWith, type PointList } from "./point-list.js";

/** One tree for the pairs, and one for the single points on each side of the axis. */
export interface Forest {
  readonly pairs: readonly Tree[];
  readonly singles: readonly Tree[];
}

const forests = new WeakMap<PointList, Forest>();

export function forestOf(list: PointList, band: number): Forest {
  const known = forests.get(list);
  if (known) return known;
  const treesOf = (...groups: Uint32Array[]): Tree[] =>
    groups.filter(({ length }) => length > 0).map((members) => treeOf(list.points, members, band));
  const singles = placesWith(list, PAIRED, 0);
  const isBelow = (k: number): boolean => list.points[3 * k + 1] < 0;
  const forest = {
    pairs: treesOf(placesWith(list, PAIRED, PAIRED)),
    singles: treesOf(
      singles.filter(isBelow),
      singles.filter((k) => !isBelow(k)),
    ),
  };
  forests.set(list, forest);
  return forest;
}

/** A forest as it looks from somewhere else. */
export type View = readonly [pairs: Boxes, singles: Boxes];

export function fieldAmong(own: readonly Forest[], views: readonly View[], terms: number): Field {
  const boxesOf = (kind: keyof Forest): Boxes[] =>
    own.flatMap((forest) => forest[kind]).map(({ boxes }) => boxes);
  return fieldOf(
    boxesOf("singles").concat(views.map((view) => view[1])),
    boxesOf("pairs").concat(views.map((view) => view[0])),
    terms,
  );
}

/** Stores the sums at some points of a list whose forest is in the field, in the order of `targets`. */
export function sumAt(
  field: Field,
  list: PointList,
  band: number,
  targets: Uint32Array,
  sums: Float64Array,
): void {
  const { pairs, singles } = forestOf(list, band);
  for (const tree of targets.length > 0 ? pairs.concat(singles) : []) {
    const { places, rows } = targetsIn(tree, list.ids.length, targets);
    storeSums(sums, rows, field(tree, places), list.points, targets, band);
  }
}

/** From the wedge before, from the one after, and from all that are further off. */
export interface Views {
  readonly before: View;
  readonly after: View;
  readonly afar: View;
}

export function viewsOf(forest: Forest, { index, count }: Wedge): Views {
  const [pairs, singles] = [forest.pairs, forest.singles].map((trees) =>
    concatenate(trees.map(({ boxes }) => boxes)),
  );
  /** For targets outside these places. */
  const viewFrom = (least: number, most: number): View => {
    const distanceOf = (re: number, im: number): number => {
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
