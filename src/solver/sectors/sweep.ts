// One Aberth sweep of one sector, on its owner.
import { wedgeOf } from "../../certificate/doubles/wedge.js";
import { sampleSome } from "../../evaluation/in-doubles.js";
import type { SectorKind } from "../../execution/task.js";
import type { Magnitude } from "../../number/magnitude.js";
import { ascendingOrder } from "../../number/order.js";
import { pickWide, wideMagnitude } from "../../number/wide.js";
import type { Polynomial } from "../../polynomial/polynomial.js";
import { REPULSION } from "../../sweeps/band-tables.js";
import { sumInto } from "../../sweeps/multipole/field.js";
import type { Box } from "../../sweeps/multipole/tree.js";
import { partCollisions } from "../iterates.js";
import { advanceAll, rowsAboveNoise } from "../locate/aberth.js";
import type { Circle } from "../locate/start.js";
import { boxesOfForest, boxesOfView, forestOf, type View, type Views, viewsOf } from "./forest.js";
import {
  iteratesOf,
  joined,
  listOf,
  merged,
  MOVING,
  PAIRED,
  picked,
  placesWith,
  type PointList,
} from "./point-list.js";
import { startIn } from "./start.js";

export interface Layout {
  /** How many sectors there are. */
  readonly count: number;
  /** The units of the multipole sums. */
  readonly band: number;
}

export interface Opening extends Layout {
  readonly circles: readonly Circle[];
}

/** The first step, in which each sector places its points, and says how it looks. */
export const opening: SectorKind<Polynomial, Opening, PointList, null, Views> = {
  name: "sector-open",
  steps:
    (_, { count, band, circles }) =>
    (_empty, _order, index) => {
      const state = startIn(circles, { index, count });
      return { state, report: viewsOf(forestOf(state, band), { index, count }) };
    },
};

export interface Sweep extends Layout {
  /** Every sector from afar. */
  readonly views: readonly View[];
  /** The points that left a sector in the last sweep. Until they have arrived, they are in no view. */
  readonly travellers: PointList;
  readonly terms: number;
  readonly partsAll: boolean;
}

export interface SweepOrder {
  /** The two neighbours, as they look from here. */
  readonly halos: readonly View[];
  /** Places among the travellers. */
  readonly arrivals: Uint32Array;
}

export interface SweepReport {
  /** The points that changed and stay: what the sector's checkpoint lacks. */
  readonly changed: PointList;
  readonly leavers: PointList;
  readonly views: Views;
  /** How many roots still move, among those that stay and those that leave. */
  readonly moving: readonly [staying: number, leaving: number];
  /** Some point was stopped by rounding noise, far from its root. */
  readonly isStuck: boolean;
  readonly sampled: number;
  readonly moved: number;
  readonly maxCorrection: Magnitude;
}

export const sweeping: SectorKind<Polynomial, Sweep, PointList, SweepOrder, SweepReport> = {
  name: "sector-sweep",
  steps: (f, sweep) => {
    const { count, band, travellers } = sweep;
    const afar = sweep.views.map(boxesOfView);
    const onTheirWay = boxesOfForest(forestOf(travellers, band));
    return (state, { halos, arrivals }, index) => {
      const sources = [
        ...boxesOfForest(forestOf(state, band)),
        ...onTheirWay,
        ...halos.flatMap(boxesOfView),
        ...afar.filter((_, other) => Math.abs(other - index) > 1).flat(),
      ];
      const { list, ...counts } = move(f, sweep, sources, state, arrivals);
      const { staying, leavers } = parted(list, index, count);
      const left = new Set(leavers.ids);
      const rest = left.size === 0 ? state : picked(state, placesOutside(state, left));
      const swept = merged(rest, staying);
      const freed = withoutCollisions(swept);
      const [next, changed] = freed ? [freed, freed] : [swept, staying];
      const views = viewsOf(forestOf(next, band), { index, count });
      const moving = [rootsMoving(changed), rootsMoving(leavers)] as const;
      return {
        state: next,
        report: { changed, leavers, views, moving, isStuck: isStuck(changed), ...counts },
      };
    };
  },
};

function rootsMoving({ flags }: PointList): number {
  let count = 0;
  for (let k = 0; k < flags.length; k++) if (flags[k] & MOVING) count += flags[k] & PAIRED ? 2 : 1;
  return count;
}

function isStuck({ points, errors, flags }: PointList): boolean {
  for (let k = 0; k < flags.length; k++)
    if (!(flags[k] & MOVING || errors[k] < wideMagnitude(points, k) - 36)) return true;
  return false;
}

function placesOutside({ ids }: PointList, gone: ReadonlySet<number>): number[] {
  const places: number[] = [];
  for (let k = 0; k < ids.length; k++) if (!gone.has(ids[k])) places.push(k);
  return places;
}

/** Steps the sector's moving points, and those that arrive. */
function move(
  f: Polynomial,
  { travellers, band, terms, partsAll }: Sweep,
  sources: readonly Box[],
  state: PointList,
  arrivals: Uint32Array,
): { list: PointList } & Pick<SweepReport, "sampled" | "moved" | "maxCorrection"> {
  const own = placesWith(state, MOVING, MOVING);
  const taken = joined([picked(state, own), picked(travellers, arrivals)]);
  const iterates = iteratesOf(taken);
  const members = Uint32Array.from(placesWith(taken, MOVING, MOVING));
  const samples = sampleSome(f, pickWide(taken.points, members), "rough");
  const rows = rowsAboveNoise(iterates, members, samples);
  const targets = rows.map((row) => members[row]);

  const sums = new Float64Array(REPULSION * targets.length);
  const [ownRows, theirRows] = [state, travellers].map(({ ids }) =>
    new Int32Array(ids.length).fill(-1),
  );
  targets.forEach((i, k) =>
    i < own.length ? (ownRows[own[i]] = k) : (theirRows[arrivals[i - own.length]] = k),
  );
  for (const [list, rows] of [
    [state, ownRows],
    [travellers, theirRows],
  ] as const) {
    const { pairs, singles } = forestOf(list, band);
    for (const tree of [...pairs, ...singles])
      sumInto({ points: list.points, band, rows, sums, terms }, tree, sources);
  }

  const moving: number[] = [];
  const maxCorrection = advanceAll(iterates, { targets, rows, samples, sums, partsAll }, moving);
  return {
    list: listOf(iterates, moving),
    sampled: members.length,
    moved: rows.length,
    maxCorrection,
  };
}

/** Those that are still in the sector, in order of id, and the others. */
function parted(
  list: PointList,
  index: number,
  count: number,
): { staying: PointList; leavers: PointList } {
  const [staying, leaving]: number[][] = [[], []];
  for (const k of ascendingOrder(list.ids))
    (wedgeOf(count, list.points, k) === index ? staying : leaving).push(k);
  return { staying: picked(list, staying), leavers: picked(list, leaving) };
}

/** A sector at rest, once the pairs that a single point collided with are parted; undefined if none are. */
function withoutCollisions(list: PointList): PointList | undefined {
  const [singles, pairs] = [0, PAIRED].map(
    (flags) => placesWith(list, MOVING | PAIRED, flags).length,
  );
  if (singles === 0 || pairs === 0 || singles + pairs < list.ids.length) return undefined;
  const iterates = iteratesOf(list);
  const after = listOf(iterates, partCollisions(iterates));
  if (after.ids.length === list.ids.length) return undefined;
  return picked(after, ascendingOrder(after.ids));
}
