// Aberth's method at high degree. The plane is cut into wedges, each with an owner. This side only
// directs them: it passes on what they say of themselves, and counts.
import { wedgesOf } from "../../certificate/doubles/wedge.js";
import { Sectors } from "../../execution/sectors.js";
import type { Work } from "../../execution/task.js";
import { BAND } from "../../number/wide.js";
import {
  medianRadius,
  polygonOf,
  quantileRadius,
  rootModuli,
} from "../../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { termsFor } from "../../sweeps/multipole/field.js";
import type { Iterates } from "../iterates.js";
import { isStagnant, type Iteration, MOST_STAGNANT } from "../locate/aberth.js";
import { Checkpoint, NOWHERE } from "./checkpoint.js";
import type { Views } from "./forest.js";
import { joined, type PointList } from "./point-list.js";
import { startIn } from "./start.js";
import { type Layout, opening, type Opening, sweeping, type SweepOrder } from "./sweep.js";

/** Below this degree, the summaries cost more than the division saves. */
const SECTORS_PAY_FROM = 12_000;
/** The rough time for a point to move, and for one to be in a sector where another does. */
const [MOVE_NANOSECONDS, REST_NANOSECONDS] = [3000, 150];

/**
 * How to divide the roots of f; undefined if they are few, or too far apart in modulus for one scale of
 * doubles. Wedges share the work evenly, since roots that doubles can find are spread evenly in argument
 * (Erdős and Turán 1950).
 */
export function layoutOf(f: Polynomial): Layout | undefined {
  const degree = degreeOf(f);
  if (degree < SECTORS_PAY_FROM) return undefined;
  const band = BAND * Math.round(medianRadius(polygonOf(f)) / BAND) + 0;
  const [least, most] = rootModuli(polygonOf(f));
  if (least < band - 1.5 * BAND || most > band + 1.5 * BAND) return undefined;
  let count = 16;
  while (count < 64 ? 1500 * count < degree : 8000 * count < degree && count < 512) count *= 2;
  // Where roots fill the plane, a wedge that is only a few roots wide is all border.
  const [inner, outer] = [1 / 4, 3 / 4].map((share) => quantileRadius(polygonOf(f), share));
  while (outer - inner > 1 / 8 && count > 16 && 256 * count * count > degree) count /= 2;
  return { count, band };
}

/** Points that sectors hold. */
export interface Divided {
  /** Gathers them. */
  readonly iterates: () => Iterates;
  /** Undefined unless every point has converged. */
  readonly sectors: Sectors<Polynomial, PointList> | undefined;
}

/** Takes points from these circles to the roots. `show` is told at once how to get them. */
export function* locateInSectors(
  f: Polynomial,
  { circles, ...layout }: Opening,
  { swept, mostSweeps }: Omit<Iteration, "sample">,
  show: (iterates: () => Iterates) => void,
): Work<Divided> {
  const { count } = layout;
  const total = degreeOf(f);
  const checkpoint = new Checkpoint(total, count, (index) => startIn(circles, { index, count }));
  const iterates = (): Iterates => checkpoint.iterates();
  show(iterates);
  let isOpen = false;
  const sectors = new Sectors(f, count, (sector) =>
    isOpen ? checkpoint.stateOf(sector) : joined([]),
  );
  const all = new Map(Array.from({ length: count }, (_, sector) => [sector, null]));
  const opened = yield* sectors.step(
    opening,
    { ...layout, circles },
    all,
    total * MOVE_NANOSECONDS,
  );
  const views = [...opened.values()];
  isOpen = true;
  let isStuck = false;
  let [busy, travellers, moving] = [[...all.keys()], joined([]), total];

  for (let sweep = 1, stagnant = 0; sweep <= mostSweeps; sweep++) {
    const orders = ordersFor(busy, travellers, views);
    if (orders.size === 0) return { iterates, sectors: isStuck ? undefined : sectors };
    const input = {
      ...layout,
      views: views.map(({ afar }) => afar),
      travellers,
      terms: termsFor(moving, total),
      partsAll: stagnant >= MOST_STAGNANT,
    };
    const nanoseconds =
      moving * MOVE_NANOSECONDS + (orders.size / count) * total * REST_NANOSECONDS;
    const reports = yield* sectors.step(sweeping, input, orders, nanoseconds);

    let [sampled, moved, maxCorrection] = [0, 0, -Infinity];
    [busy, moving] = [[], 0];
    for (const [sector, report] of reports) {
      checkpoint.record(report.changed, sector);
      checkpoint.record(report.leavers, NOWHERE);
      if (report.moving[0] > 0) busy.push(sector);
      moving += report.moving[0] + report.moving[1];
      isStuck ||= report.isStuck;
      views[sector] = report.views;
      sampled += report.sampled;
      moved += report.moved;
      maxCorrection = Math.max(maxCorrection, report.maxCorrection);
    }
    travellers = joined([...reports.values()].map(({ leavers }) => leavers));
    stagnant = isStagnant(sampled, moved, total) ? stagnant + 1 : 0;
    if (moved > 0) swept(maxCorrection, moving);
  }
  return { iterates, sectors: undefined };
}

/** For each sector that has a point to move, or to take in. */
function ordersFor(
  busy: readonly number[],
  { points }: PointList,
  views: readonly Views[],
): Map<number, SweepOrder> {
  const arrivals = views.map((): number[] => []);
  wedgesOf(views.length, points).forEach((sector, k) => arrivals[sector].push(k));
  const orders = new Map<number, SweepOrder>();
  arrivals.forEach((places, sector) => {
    if (places.length === 0 && !busy.includes(sector)) return;
    const halos = [
      ...(sector > 0 ? [views[sector - 1].after] : []),
      ...(sector < views.length - 1 ? [views[sector + 1].before] : []),
    ];
    orders.set(sector, { halos, arrivals: Uint32Array.from(places) });
  });
  return orders;
}
