// One Aberth sweep of one sector, on its owner.
import { wedgesOf } from "../../certificate/doubles/wedge.js";
import { sampleSome } from "../../evaluation/in-doubles.js";
import type { SectorKind } from "../../execution/task.js";
import type { Magnitude } from "../../number/magnitude.js";
import { ascendingOrder, entriesAt, firstPassing } from "../../number/order.js";
import { pickWide, wideMagnitude } from "../../number/wide.js";
import type { Polynomial } from "../../polynomial/polynomial.js";
import { REPULSION } from "../../sweeps/band-tables.js";
import type { Field } from "../../sweeps/multipole/field.js";
import { partCollisions } from "../iterates.js";
import { advanceAll, rowsAboveNoise } from "../locate/aberth.js";
import type { Circle } from "../locate/start.js";
import { fieldAmong, forestOf, sumAt, type View, type Views, viewsOf } from "./forest.js";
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
  steps:
    (f, sweep) =>
    (state, { halos, arrivals }, index) => {
      const { count, band, travellers, terms } = sweep;
      const field = fieldAmong(
        [forestOf(state, band), forestOf(travellers, band)],
        halos.concat(sweep.views.filter((_, other) => Math.abs(other - index) > 1)),
        terms,
      );
      const { list, ...counts } = move(f, sweep, field, state, arrivals);
      const { staying, leavers } = parted(list, index, count);
      const swept = merged(state, staying, leavers.ids);
      const freed = withoutCollisions(swept);
      const [next, changed] = freed ? [freed, freed] : [swept, staying];
      const views = viewsOf(forestOf(next, band), { index, count });
      const moving = [rootsMoving(changed), rootsMoving(leavers)] as const;
      return {
        state: next,
        report: { changed, leavers, views, moving, isStuck: isStuck(changed), ...counts },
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

/** Steps the sector's moving points, and those that arrive. */
function move(
  f: Polynomial,
  { travellers, band, partsAll }: Sweep,
  field: Field,
  state: PointList,
  arrivals: Uint32Array,
): { list: PointList } & Pick<SweepReport, "sampled" | "moved" | "maxCorrection"> {
  const own = placesWith(state, MOVING, MOVING);
  const taken = joined([picked(state, own), picked(travellers, arrivals)]);
  const iterates = iteratesOf(taken);
  const members = placesWith(taken, MOVING, MOVING);
  const samples = sampleSome(f, pickWide(taken.points, members), "rough");
  const rows = rowsAboveNoise(iterates, members, samples);
  const targets = entriesAt(members, rows);

  const sums = new Float64Array(REPULSION * targets.length);
  const arriving = firstPassing(0, targets.length, (k) => targets[k] >= own.length);
  const arrived = targets.subarray(arriving).map((i) => arrivals[i - own.length]);
  sumAt(field, state, band, entriesAt(own, targets.subarray(0, arriving)), sums);
  sumAt(field, travellers, band, arrived, sums.subarray(REPULSION * arriving));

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
  const order = ascendingOrder(list.ids);
  const wedges = wedgesOf(count, list.points);
  const staying = order.filter((k) => wedges[k] === index);
  const leaving = order.filter((k) => wedges[k] !== index);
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
