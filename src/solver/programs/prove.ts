// Theorems 1 to 3 of docs/guarantee.md, for factors that are only evaluated.
import {
  enclosureRadius,
  provenRoot,
  type ProvenRoot,
  ROOM_BITS,
} from "../../certificate/inclusion.js";
import { gapsBetween } from "../../certificate/neighbours.js";
import type { Work } from "../../execution/task.js";
import { type Ball, largestIn } from "../../number/ball.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { exact } from "../../number/exact.js";
import { shift } from "../../number/integer.js";
import { type Magnitude, minus, SLACK } from "../../number/magnitude.js";
import { ONE } from "../../polynomial/arithmetic.js";
import { fromAscending, type Polynomial } from "../../polynomial/polynomial.js";
import { ballEvaluator } from "../../programs/in-balls.js";
import type { Observer } from "../observer.js";
import type { Estimate } from "../refine/polish.js";
import type { Evaluated } from "./parts.js";
import { SHORT_BITS } from "./slabs.js";
import { provenSteps } from "./tasks.js";

/** The claim that these points are near all the nonzero roots of a factor, one each. */
export interface ProgramClaim {
  readonly factor: Evaluated;
  readonly multiplicity: number;
  /** If it is real, a point off the axis stands for its conjugate too. */
  readonly real: boolean;
  readonly points: readonly BigComplex[];
  /** The factor multiplied out, if it is. */
  readonly base?: Polynomial;
  /** If some `roots` are proven already: the disc of its fence round each point misses all their rooms. */
  readonly others?: { readonly roots: number; readonly fences: readonly Magnitude[] };
}

/** A claim with points near all its roots. If it is real, only those on the axis and above it are kept. */
export function halved(claim: ProgramClaim): ProgramClaim {
  if (!claim.real) return claim;
  const gaps = gapsBetween(claim.points);
  // A point and its conjugate are twice their height apart.
  const points = claim.points.flatMap((x, i) =>
    x.imaginaryPart().magnitude() < gaps[i] - 2 ? [x.realPart()] : x.im > 0n ? [x] : [],
  );
  return { ...claim, points };
}

interface Point {
  readonly claim: ProgramClaim;
  readonly fence?: Ball;
  x: BigComplex;
  room: Magnitude;
  step?: Ball;
  isFresh: boolean;
}

function isComplete({ factor, real, points, others }: ProgramClaim): boolean {
  const mirrored = real ? points.filter(({ im }) => im !== 0n).length : 0;
  const count = points.length + mirrored + factor.zeros + (others?.roots ?? 0);
  return count === factor.degree && points.every((x) => !x.isZero);
}

/** Each point's room: half way to any other point or conjugate, and within its fence. */
export function roomsOf(points: readonly Pick<Point, "claim" | "fence" | "x">[]): Magnitude[] {
  const conjugates = points
    .filter(({ claim, x }) => claim.real && x.im !== 0n)
    .map(({ x }) => x.conjugate());
  const gaps = gapsBetween([...points.map(({ x }) => x), ...conjugates]);
  let conjugate = points.length;
  return points.map(({ claim, fence, x }, i) => {
    // Points of a complex factor may be nearer to the conjugate than to the point.
    const gap = Math.min(gaps[i], claim.real && x.im !== 0n ? gaps[conjugate++] : Infinity);
    const within = fence ? minus(fence.radius, x.sub(fence.centre).magnitude() + SLACK) : Infinity;
    return Math.min(gap - 1, within - SLACK);
  });
}

/** The first round asks no more bits than these of points that are good to 50. */
const FIRST_BITS = 110;

/** Newton's method on the points that need it, until each has a ball of `bits` relative bits; else nothing. */
export function* proveClaims(
  claims: readonly ProgramClaim[],
  bits: number,
  observer: Observer<Estimate>,
): Work<ProvenRoot[] | undefined> {
  if (!claims.every(isComplete)) return undefined;
  const points = claims.flatMap((claim) =>
    claim.points.map((x, i): Point => {
      const fence = claim.others && { centre: x, radius: claim.others.fences[i] };
      return { claim, fence, x, room: -Infinity, isFresh: true };
    }),
  );
  if (points.length === 0) return [];
  const paired = points.filter(({ claim, x }) => claim.real && x.im !== 0n);
  observer.holds(() =>
    [...points, ...paired.map((point) => ({ ...point, x: point.x.conjugate() }))].map(
      ({ claim, x, step }) => ({
        x,
        error: step ? largestIn(step) : x.magnitude() - 40,
        multiplicity: claim.multiplicity,
      }),
    ),
  );
  for (let round = 0; round < 8 + log2(bits); round++) {
    roomsOf(points).forEach((room, i) => (points[i].room = room));
    if (!points.every(({ room }) => room > -Infinity)) return undefined;
    const accuracy = Math.min(bits + 4, FIRST_BITS * 2 ** round);
    const errorFor = (point: Point): number =>
      Math.min(
        point.x.magnitude() - accuracy,
        point.room - ROOM_BITS - log2(point.claim.factor.degree) - 8,
      );

    let maxCorrection = -Infinity;
    for (const claim of claims) {
      const fresh = points.filter((point) => point.claim === claim && point.isFresh);
      const steps = yield* provenSteps(
        claim.factor,
        fresh.map((point) => ({ x: point.x, error: errorFor(point) })),
      );
      for (const [k, point] of fresh.entries()) {
        const [step, last] = [steps[k], point.step];
        // At a multiple root the steps only halve.
        if (!step || (last && round > 2 && step.centre.magnitude() > largestIn(last) - 2))
          return undefined;
        [point.step, point.isFresh] = [step, false];
        maxCorrection = Math.max(maxCorrection, step.centre.magnitude());
      }
    }
    const roots = points.map((point) => rootOf(point, bits));
    const moving = points.filter((_, i) => roots[i] === undefined);
    observer.swept({
      method: "newton",
      bits: accuracy,
      maxCorrection,
      moving: moving.length,
      total: points.length,
    });
    if (roots.every((root) => root !== undefined))
      return roots.map((root, i) => withExactFactor(root, points[i].claim));
    for (const point of moving) {
      const wasOnAxis = point.claim.real && point.x.im === 0n;
      const moved = point.x
        .sub(point.step!.centre)
        .rounded(Math.ceil(point.x.magnitude() - errorFor(point)) + 8);
      if (moved.isZero || (point.claim.real && !wasOnAxis && moved.im === 0n)) return undefined;
      [point.x, point.isFresh] = [wasOnAxis ? moved.realPart() : moved, true];
    }
  }
  return undefined;
}

function rootOf({ claim, x, room, step }: Point, bits: number): ProvenRoot | undefined {
  const { factor, real, multiplicity, base = ONE } = claim;
  const radius = step
    ? enclosureRadius(largestIn(step), step.radius, factor.degree, room)
    : Infinity;
  const enclosure = step && { centre: x.sub(step.centre), radius };
  return provenRoot({ base, multiplicity }, real, x, { room, enclosure }, bits);
}

/** The printer marks a root as exact if its factor vanishes there, so such a root gets a linear one. */
function withExactFactor(root: ProvenRoot, { factor, base }: ProgramClaim): ProvenRoot {
  let unit = Math.floor(root.centre.magnitude()) - SHORT_BITS;
  const nearest = (part: bigint): bigint =>
    (shift(part, root.centre.exponent - unit + 1) + 1n) >> 1n;
  let [re, im] = [nearest(root.centre.re), nearest(root.centre.im)];
  if (base || !(BigComplex.of(re, im, unit).sub(root.centre).magnitude() <= root.radius + 1))
    return root;
  while (((re | im) & 1n) === 0n) [re, im, unit] = [re >> 1n, im >> 1n, unit + 1];
  const [value] = ballEvaluator(factor.program)(BigComplex.of(re, im, unit), 4096);
  if (!value.centre.isZero || value.radius > -Infinity) return root;
  const up = Math.max(0, unit);
  const linear = fromAscending([
    exact(-shift(re, up), -shift(im, up), shift(1n, up - unit)),
    exact(1n),
  ]);
  return { ...root, factor: { ...root.factor, base: linear } };
}
