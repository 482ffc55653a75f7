// A point near each nonzero root of a program, found without multiplying it out.
import { linkedGroups, gapsOf } from "../../certificate/neighbours.js";
import { SAMPLE } from "../../evaluation/sample.js";
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2, powerOfTwo } from "../../number/double.js";
import {
  pickWide,
  setWide,
  type WideArray,
  wideArray,
  wideMagnitude,
  wideToBig,
} from "../../number/wide.js";
import { InDoubles } from "../../programs/in-doubles.js";
import { END, rootRadius } from "../../programs/rays.js";
import { approximationsOf, type Iterates, nudge, unpairedIterates } from "../iterates.js";
import { aberth } from "../locate/aberth.js";
import type { Observer } from "../observer.js";
import { endsOfRays, type Evaluated, provenSteps } from "./tasks.js";

const MOST_SWEEPS = 200;
const MOST_ROUNDS = 4;

/** A point whose last step was within this many bits of its size has not reached a root. */
const SETTLED_BITS = 24;

/** Points that agree to this many bits cannot be told apart in doubles. */
const CLOSE_BITS = 44;

/** Nothing, if doubles cannot count the roots, or some seem to coincide. */
export function* locateByRays(
  factor: Evaluated,
  observer: Observer,
): Work<BigComplex[] | undefined> {
  const g = new InDoubles(factor.program, factor.zeros);
  const total = factor.degree - factor.zeros;
  const radius = rootRadius(g, total);
  if (radius === undefined) return undefined;
  const ends = yield* endsOfRays(factor, g, radius);
  const iterates = unpairedIterates(wideArray(total));
  for (let i = 0; i < total; i++) {
    setWide(iterates.points, i, ends[END * i], ends[END * i + 1], 0);
    iterates.errors[i] = log2(ends[END * i + 2]);
  }
  if (!ends.every((value, at) => at % END === 2 || Number.isFinite(value))) return undefined;
  observer.holds(() => approximationsOf(iterates));
  for (let round = 0, earlier = Infinity; round < MOST_ROUNDS; round++) {
    const strays = releaseStrays(iterates);
    if (round === 0)
      observer.swept({
        method: "rays",
        bits: 53,
        maxCorrection: log2(radius),
        moving: strays.size,
        total,
      });
    if (strays.size === 0) break;
    const errors = iterates.errors.slice();
    yield* aberth(iterates, {
      sample: (points, members) => sampleStrays(g, points, members, strays),
      swept: (maxCorrection, moving) =>
        observer.swept({ method: "aberth", bits: 53, maxCorrection, moving, total }),
      mostSweeps: MOST_SWEEPS,
    });
    errors.forEach((error, i) => strays.has(i) || (iterates.errors[i] = error));
    // Those that come back each time are at roots that doubles cannot part.
    if (strays.size >= earlier) break;
    earlier = strays.size;
  }
  return yield* separated(factor, iterates, observer);
}

function closeGroups({ points, errors }: Iterates): number[][] {
  return linkedGroups(points, (i) => {
    const size = wideMagnitude(points, i);
    return Math.max(size - CLOSE_BITS, Math.min(size - SETTLED_BITS, errors[i] + 3));
  });
}

/** A ray that slips onto its neighbour ends at the same root. Such points are moved off it, to find the others. */
function releaseStrays(iterates: Iterates): Set<number> {
  const { points, errors } = iterates;
  const groups = closeGroups(iterates).map((group) => group.sort((i, j) => errors[i] - errors[j]));
  const unsettled = groups
    .map(([best]) => best)
    .filter((i) => !(errors[i] < wideMagnitude(points, i) - SETTLED_BITS));
  if (groups.length === errors.length) return new Set(unsettled);
  const gaps = gapsOf(
    pickWide(
      points,
      groups.map(([best]) => best),
    ),
  );
  groups.forEach((group, k) => group.slice(1).forEach((i) => nudge(points, i, gaps[k] - 1)));
  return new Set([...unsettled, ...groups.flatMap((group) => group.slice(1))]);
}

/** Aberth's method asks for g and x g′ up to a factor. A point that has its root is reported as on it. */
function* sampleStrays(
  g: InDoubles,
  points: WideArray,
  members: Uint32Array,
  strays: ReadonlySet<number>,
): Work<Float64Array> {
  const samples = new Float64Array(SAMPLE * members.length);
  for (let k = 0; k < members.length; k++) {
    const [x, y] = [points[3 * k], points[3 * k + 1]].map(
      (part) => part * powerOfTwo(points[3 * k + 2]),
    );
    samples[SAMPLE * k + 2] = 1;
    if (!strays.has(members[k])) continue;
    g.at(x, y);
    const norm = x * x + y * y;
    samples.set(
      [(g.stepRe * x + g.stepIm * y) / norm, (g.stepIm * x - g.stepRe * y) / norm],
      SAMPLE * k,
    );
    yield;
  }
  return samples;
}

/** A multiple root draws its points in for ever. It is given up after so many sweeps in which no group parts. */
const MOST_IDLE_SWEEPS = 40;
const LARGEST_GROUP = 256;

/** Aberth's method in big floats, within each group of points that doubles cannot tell apart. */
function* separated(
  factor: Evaluated,
  iterates: Iterates,
  observer: Observer,
): Work<BigComplex[] | undefined> {
  let groups = closeGroups(iterates).filter((group) => group.length > 1);
  if (groups.some((group) => group.length > LARGEST_GROUP)) return undefined;
  for (const i of groups.flat()) nudge(iterates.points, i, iterates.errors[i]);
  const points = Array.from(iterates.errors, (_, i) => wideToBig(iterates.points, i));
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
      total: points.length,
    });
  }
  return points;
}
