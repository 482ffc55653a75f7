// A point near each nonzero root of a program, found without multiplying it out.
import { linkedGroups } from "../../certificate/neighbours.js";
import { SAMPLE, type Samples } from "../../evaluation/sample.js";
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { exp2, log2, powerOfTwo } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { ascendingOrder, firstPassing } from "../../number/order.js";
import {
  pickWide,
  setWide,
  type WideArray,
  wideArray,
  wideLength,
  wideMagnitude,
  wideToBig,
} from "../../number/wide.js";
import { compiled } from "../../programs/compiled.js";
import { type InDoubles, readAt } from "../../programs/in-doubles.js";
import { END, rootRadius } from "../../programs/rays.js";
import { approximationsOf, type Iterates, nudge, unpairedIterates } from "../iterates.js";
import { aberth } from "../locate/aberth.js";
import type { Observer } from "../observer.js";
import type { Evaluated } from "./parts.js";
import { endsOfRays, provenSteps } from "./tasks.js";

const MOST_SWEEPS = 200;
const MOST_ROUNDS = 4;

/** A point whose last step was within this many bits of its size has not reached a root. */
const SETTLED_BITS = 24;

/** Points that agree to this many bits cannot be told apart in doubles. */
const CLOSE_BITS = 44;

/** A point near each nonzero root. */
export interface Located {
  /** Those that doubles tell apart. */
  readonly apart: WideArray;
  /** The others. */
  readonly close: readonly BigComplex[];
}

/** Nothing, if doubles cannot count the roots, or some seem to coincide. */
export function* locateByRays(factor: Evaluated, observer: Observer): Work<Located | undefined> {
  const g = { f: compiled(factor.program), zeros: factor.zeros };
  const total = factor.degree - factor.zeros;
  if (total === 0) return { apart: wideArray(0), close: [] };
  const radius = rootRadius(g, total);
  if (radius === undefined) return undefined;
  const ends = yield* endsOfRays(factor, radius);
  const iterates = unpairedIterates(wideArray(total));
  for (let i = 0; i < total; i++) {
    if (!Number.isFinite(ends[END * i] + ends[END * i + 1])) return undefined;
    setWide(iterates.points, i, ends[END * i], ends[END * i + 1], 0);
    iterates.errors[i] = log2(ends[END * i + 2]);
  }
  observer.holds(() => approximationsOf(iterates));
  let groups = doubtfulGroups(iterates);
  const report = (method: string, maxCorrection: Magnitude, moving: number): void =>
    observer.swept({ method, bits: 53, maxCorrection, moving, total });
  report("rays", log2(radius), groups.flat().length);
  for (let round = 0, earlier = Infinity; round < MOST_ROUNDS && groups.length > 0; round++) {
    const strays = releaseStrays(iterates, groups);
    yield* aberth(iterates, {
      sample: (points) => samplesAt(g, points),
      swept: (maxCorrection, moving) => report("aberth", maxCorrection, moving),
      mostSweeps: MOST_SWEEPS,
      active: strays,
    });
    groups = doubtfulGroups(iterates);
    // Those that come back each time are at roots that doubles cannot part.
    if (strays.length >= earlier) break;
    earlier = strays.length;
  }
  groups = groups.filter((group) => group.length > 1);
  const close = yield* separated(factor, iterates, groups, observer);
  const grouped = new Set(groups.flat());
  const others = new Uint32Array(total).map((_, i) => i).filter((i) => !grouped.has(i));
  return close && { apart: pickWide(iterates.points, others), close };
}

/** Another point within this distance may be at the same root. */
function reachOf({ points, errors }: Iterates, i: number): Magnitude {
  const size = wideMagnitude(points, i);
  return Math.max(size - CLOSE_BITS, Math.min(size - SETTLED_BITS, errors[i] + 3));
}

function isSettled({ points, errors }: Iterates, i: number): boolean {
  return errors[i] < wideMagnitude(points, i) - SETTLED_BITS;
}

/** The groups of points that are within each other's reach, and each other point that has not settled. */
function doubtfulGroups(iterates: Iterates): number[][] {
  const { points, errors } = iterates;
  // Nearly every point is alone within its reach even along one slanted axis, which a sort shows.
  const keys = new Float64Array(errors.length);
  for (let i = 0; i < keys.length; i++)
    keys[i] = (0.8 * points[3 * i] + 0.6 * points[3 * i + 1]) * powerOfTwo(points[3 * i + 2]);
  const order = ascendingOrder(keys);
  const doubted = new Set<number>();
  for (let k = 0; k < order.length; k++) {
    const i = order[k];
    const before = k > 0 ? keys[i] - keys[order[k - 1]] : Infinity;
    const after = k + 1 < order.length ? keys[order[k + 1]] - keys[i] : Infinity;
    const reach = exp2(reachOf(iterates, i));
    if (Math.min(before, after) > reach && isSettled(iterates, i)) continue;
    const first = firstPassing(0, k, (m) => keys[order[m]] >= keys[i] - reach);
    for (let m = first; m < order.length && keys[order[m]] <= keys[i] + reach; m++)
      doubted.add(order[m]);
  }
  const members = [...doubted];
  return linkedGroups(pickWide(points, members), (k) => reachOf(iterates, members[k]))
    .map((group) => group.map((k) => members[k]))
    .filter((group) => group.length > 1 || !isSettled(iterates, group[0]));
}

/** A ray that slips onto its neighbour ends at the same root. Such points are moved off it, to find the others. */
function releaseStrays(iterates: Iterates, groups: readonly number[][]): number[] {
  const { points, errors } = iterates;
  return groups.flatMap((group) => {
    const [best, ...others] = [...group].sort((i, j) => errors[i] - errors[j]);
    // The rays on both sides tell how dense the roots are here.
    const [x, rays] = [wideToBig(points, best), Uint32Array.from(group).sort()];
    const gaps = [rays[0] + errors.length - 1, rays[rays.length - 1] + 1].map((i) =>
      x.sub(wideToBig(points, i % errors.length)).magnitude(),
    );
    for (const i of others) nudge(points, i, Math.min(...gaps) - 1);
    return isSettled(iterates, best) ? others : group;
  });
}

/** Aberth's method asks for g and x g′ up to a factor. */
function* samplesAt(g: InDoubles, wide: WideArray): Work<Samples> {
  const points = new Float64Array(2 * wideLength(wide)).map(
    (_, k) => wide[3 * (k >> 1) + (k & 1)] * powerOfTwo(wide[3 * (k >> 1) + 2]),
  );
  const samples = new Float64Array(SAMPLE * wideLength(wide));
  readAt(g, points, (k, { stepRe, stepIm }) => {
    const [x, y] = [points[2 * k], points[2 * k + 1]];
    const norm = x * x + y * y;
    samples.set(
      [(stepRe * x + stepIm * y) / norm, (stepIm * x - stepRe * y) / norm, 1],
      SAMPLE * k,
    );
  });
  yield;
  return samples;
}

/** A multiple root draws its points in for ever. It is given up after so many sweeps in which no group parts. */
const MOST_IDLE_SWEEPS = 40;
const LARGEST_GROUP = 256;

/** Aberth's method in big floats, within each group of points that doubles cannot tell apart. */
function* separated(
  factor: Evaluated,
  iterates: Iterates,
  members: readonly number[][],
  observer: Observer,
): Work<BigComplex[] | undefined> {
  if (members.some((group) => group.length > LARGEST_GROUP)) return undefined;
  const points: BigComplex[] = [];
  let groups = members.map((group) =>
    group.map((i) => {
      nudge(iterates.points, i, iterates.errors[i]);
      return points.push(wideToBig(iterates.points, i)) - 1;
    }),
  );
  const margin = log2(factor.degree) + 12;
  for (let idle = 0; groups.length > 0;) {
    if (idle++ === MOST_IDLE_SWEEPS) return undefined;
    const offsets = groups.map((group) =>
      group.map((i) => group.filter((j) => j !== i).map((j) => points[i].sub(points[j]))),
    );
    const gaps = offsets.map((rows) =>
      rows.map((row) => Math.min(...row.map((offset) => offset.magnitude()))),
    );
    if (gaps.flat().includes(-Infinity)) return undefined;
    const requests = groups.flatMap((group, k) =>
      group.map((i, m) => ({ x: points[i], error: gaps[k][m] - margin - 20 })),
    );
    const steps = yield* provenSteps(factor, requests);
    if (!steps.every((step) => step !== undefined)) return undefined;
    let [at, maxCorrection, bits] = [0, -Infinity, 0];
    const waiting = groups.filter((group, k) => {
      const areParted = group.map((i, m) => {
        const [newton, { error }] = [steps[at].centre.at(128), requests[at++]];
        const repulsion = offsets[k][m].reduce(
          (sum, offset) => sum.add(offset.at(128).inverse()),
          BigComplex.ZERO,
        );
        const divisor = BigComplex.ONE.sub(newton.mul(repulsion));
        bits = Math.ceil(points[i].magnitude() - error);
        points[i] = points[i]
          .sub((divisor.isZero ? newton : newton.div(divisor)).at(Infinity))
          .rounded(bits);
        maxCorrection = Math.max(maxCorrection, newton.magnitude());
        return newton.magnitude() < gaps[k][m] - margin;
      });
      return areParted.includes(false);
    });
    if (waiting.length < groups.length) idle = 0;
    groups = waiting;
    observer.swept({
      method: "aberth",
      bits,
      maxCorrection,
      moving: groups.flat().length,
      total: iterates.errors.length,
    });
  }
  return points;
}
