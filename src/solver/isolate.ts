import { asSmall, type SmallPolynomial } from "../evaluation/small.js";
import type { Work } from "../execution/task.js";
import { BigComplex } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import { gcd } from "../number/integer.js";
import { wideMagnitude } from "../number/wide.js";
import {
  degreeOf,
  isReal,
  type Polynomial,
  type Product,
  withPowers,
} from "../polynomial/polynomial.js";
import { squareFreeFactors } from "../modular/square-free.js";
import { sampleAll } from "../sweeps/sampling.js";
import { aberth, type Iteration } from "./locate/aberth.js";
import { describeGroup, groupsOf } from "./separate/clusters.js";
import { locateSmall } from "./locate/small.js";
import { gapsOf } from "../certificate/neighbours.js";
import { type Divided, layoutOf, locateInSectors } from "./sectors/locate.js";
import { suitsPreciseSweeps, sweepPrecisely, unsettledLeaders } from "./separate/precise-sweeps.js";
import { separate } from "./separate/separate.js";
import { circlesOf, iteratesFrom, startingIteratesOf, startingPolygonOf } from "./locate/start.js";
import { type Approximation, approximationsOf, type Iterates } from "./iterates.js";
import type { Observer } from "./observer.js";

/** Where sweeps in doubles left the points of f(x) = reduced(x^stride). */
export interface Swept extends Divided {
  readonly reduced: Polynomial;
  readonly stride: number;
  /** `reduced` again, if it is small. */
  readonly small: SmallPolynomial | undefined;
}

/** The same, with how far apart the points are. */
export interface Located extends Omit<Swept, keyof Divided> {
  readonly iterates: Iterates;
  readonly gaps: Float64Array;
  /** Every point has a simple root to itself. */
  readonly isIsolated: boolean;
}

export interface LocateOptions {
  /** One point for each root. */
  readonly start?: readonly BigComplex[];
  /** Each value starts from other points. */
  readonly variant: number;
}

/** Below this degree, conjugate pairs save less than parting them costs. */
const PAIRS_PAY_FROM = 24;
const MOST_SWEEPS = 150;

export function* locate(f: Polynomial, observer: Observer, options: LocateOptions): Work<Located> {
  return measured(yield* sweepInDoubles(f, observer, options));
}

/** Aberth sweeps, for a polynomial with no root at 0. */
export function* sweepInDoubles(
  f: Polynomial,
  observer: Observer,
  { start, variant }: LocateOptions,
): Work<Swept> {
  const stride = start ? 1 : strideOf(f);
  const reduced = stride === 1 ? f : withPowers(f, (power) => power / stride);
  const total = degreeOf(reduced);
  const show = (iterates: () => Iterates): void =>
    observer.holds(() => unfolded(approximationsOf(iterates()), stride));
  const swept: Iteration["swept"] = (maxCorrection, moving) =>
    observer.swept({ method: "aberth", bits: 53, maxCorrection, moving, total });
  const small = start || variant > 0 ? undefined : asSmall(reduced);
  const found = small && locateSmall(small, (iterates) => show(() => iterates), swept);
  if (found) return { reduced, stride, small, iterates: () => found, sectors: undefined };

  const paired = variant === 0 && total >= PAIRS_PAY_FROM && isReal(f);
  const iteration = { swept, mostSweeps: MOST_SWEEPS };
  const layout = start ? undefined : layoutOf(reduced);
  if (layout) {
    const circles = circlesOf(startingPolygonOf(reduced), { paired, variant });
    const divided = yield* locateInSectors(reduced, { ...layout, circles }, iteration, show);
    return { reduced, stride, small, ...divided };
  }
  const iterates = start
    ? iteratesFrom(start, f)
    : startingIteratesOf(reduced, { paired, variant });
  show(() => iterates);
  yield* aberth(iterates, { ...iteration, sample: (at) => sampleAll(reduced, at, "rough") });
  return { reduced, stride, small, iterates: () => iterates, sectors: undefined };
}

export function measured(swept: Swept): Located {
  const { reduced, stride, small } = swept;
  const iterates = swept.iterates();
  const gaps = gapsOf(iterates.points);
  return { reduced, stride, small, iterates, gaps, isIsolated: areIsolated(iterates, gaps) };
}

/** Newton's method takes over from points that are far less accurate than `separate` needs. */
function areIsolated(iterates: Iterates, gaps: Float64Array): boolean {
  for (let i = 0; i < gaps.length; i++) {
    if (!(iterates.errors[i] < gaps[i] - 14 && gaps[i] > wideMagnitude(iterates.points, i) - 36))
      return false;
  }
  return true;
}

function strideOf(f: Polynomial): number {
  if (f.powers[1] === 1) return 1;
  let stride = 0;
  for (let t = 0; t < f.powers.length && stride !== 1; t++)
    stride = Number(gcd(BigInt(stride), BigInt(f.powers[t])));
  return stride;
}

/** From roots y of p, all the roots of p(x^stride). */
export function unfolded<Point extends Approximation>(
  roots: readonly Point[],
  stride: number,
): readonly Point[] {
  if (stride === 1) return roots;
  const guard = Math.ceil(log2(stride)) + 8;
  const turns = new Map<number, BigComplex>();
  return roots.flatMap((root) => {
    const relative = root.error - root.x.magnitude() - log2(stride);
    const bits = root.x.size <= 53 ? 53 : 64 * Math.ceil(root.x.size / 64);
    const turn =
      turns.get(bits) ??
      BigComplex.ONE.at(bits + guard).root(stride, BigComplex.polar(0, 1 / stride));
    turns.set(bits, turn);
    let x = root.x.at(bits + guard).root(stride);
    const error = x.magnitude() + Math.max(relative, 1 - bits);
    return Array.from({ length: stride }, () => ({
      ...root,
      x: (x = x.mul(turn)).rounded(bits),
      error,
    }));
  });
}

/** The factors of f by multiplicity; undefined if f has simple roots only. */
export function* repeatedFactors({
  reduced,
  stride,
  isIsolated,
}: Located): Work<Product | undefined> {
  if (isIsolated) return undefined;
  const factors = yield* squareFreeFactors(reduced);
  if (factors.length === 1 && factors[0].multiplicity === 1) return undefined;
  return factors.map(({ base, multiplicity }) => ({
    base: withPowers(base, (power) => power * stride),
    multiplicity,
  }));
}

/** One point for each group of points that gathered, with the number in the group. */
export function groupedRoots({
  iterates,
  gaps,
  stride,
}: Located): readonly (Approximation & { count: number })[] {
  const groups = groupsOf(iterates, gaps).map((members) => {
    const { centre, extent } = describeGroup(iterates, members);
    return {
      x: centre,
      error: members.length > 1 ? extent : iterates.errors[members[0]],
      count: members.length,
    };
  });
  return unfolded(groups, stride);
}

/** A point near each root of a square-free f, and far nearer to it than to any other, unless that fails. */
export function* isolate(
  located: Located,
  observer: Observer,
  careful: boolean,
): Work<readonly Approximation[] | undefined> {
  const { reduced, stride, iterates, isIsolated } = located;
  if (isIsolated && !careful) return unfolded(approximationsOf(iterates), stride);
  const holds: Observer["holds"] = (current) => observer.holds(() => unfolded(current(), stride));
  const active = careful ? [] : unsettledLeaders(iterates, located.gaps);
  if (suitsPreciseSweeps(reduced, active)) {
    holds(() => approximationsOf(iterates));
    yield* sweepPrecisely(reduced, iterates, active, observer);
    if (areIsolated(iterates, gapsOf(iterates.points)))
      return unfolded(approximationsOf(iterates), stride);
  }
  const points = yield* separate(reduced, iterates, { ...observer, holds }, careful);
  return points && unfolded(points, stride);
}
