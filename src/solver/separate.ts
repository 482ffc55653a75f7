import { peakAt } from "../evaluation/evaluate.js";
import { concatenate } from "../execution/blocks.js";
import { Stopped, type Work } from "../execution/task.js";
import { BigComplex } from "../number/big-complex.js";
import type { Magnitude } from "../number/magnitude.js";
import {
  pickWide,
  toWideArray,
  type WideArray,
  wideArray,
  wideMagnitude,
  wideToBig,
} from "../number/wide.js";
import { derivative } from "../polynomial/arithmetic.js";
import { edgeRadius } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { sampleSecular } from "../sweeps/secular.js";
import { type CloseUp, zoomInOn } from "../sweeps/zoom.js";
import { aberth } from "./aberth.js";
import { clustersIn, CROWDED_BITS, type Group } from "./clusters.js";
import { gapsOf } from "./neighbours.js";
import { regenerate } from "./regenerate.js";
import { startingSwarm } from "./start.js";
import {
  type Approximation,
  approximationsOf,
  nudge,
  rejoin,
  subSwarm,
  type Swarm,
  unpair,
  unpairedSwarm,
} from "./swarm.js";
import type { Watch } from "./watch.js";

/** Some of the roots, seen in doubles from an origin near enough to tell them apart. */
interface Frame {
  readonly origin: BigComplex;
  /** Which of all the roots these are. */
  readonly members: readonly number[];
  readonly swarm: Swarm;
}

interface Separation {
  readonly f: Polynomial;
  /** Every root. The entries of a frame's members are written when it is entered and left. */
  readonly all: Approximation[];
  /** The size of f′ at each root, as far as a round has shown it. */
  readonly slopes: Float64Array;
  readonly watch: Watch;
  /** Trusts no point until a round has left it where it was. */
  readonly careful: boolean;
  readonly settledBits: number;
}

const SWEEPS_A_ROUND = 40;
const ROUNDS_A_TURN = 24;

/** Whether point i is known to `bits` of its distance from the others, or as well as a double can be. */
function isSettled(
  { points, errors }: Swarm,
  gaps: Float64Array,
  i: number,
  bits: number,
): boolean {
  const size = wideMagnitude(points, i);
  return gaps[i] > size - CROWDED_BITS && errors[i] <= Math.max(gaps[i] - bits, size - 49);
}

/**
 * A round gains only as many bits as the settled points have. But when few points are open, that
 * matters less than evaluating all the others again.
 */
function settledBitsFor(swarm: Swarm): number {
  const gaps = gapsOf(swarm.points);
  const open = gaps.filter((_, i) => !isSettled(swarm, gaps, i, 30)).length;
  return 8 * open < gaps.length ? 30 : 44;
}

/**
 * Takes points that doubles could not settle to the roots of a square-free f, however ill
 * conditioned or close. Each round evaluates f precisely, and then iterates in doubles.
 */
export function* separate(
  f: Polynomial,
  swarm: Swarm,
  watch: Watch,
  careful: boolean,
): Work<Approximation[]> {
  const all = approximationsOf(swarm);
  if (careful) swarm.errors.fill(Infinity);
  const frames: Frame[] = [{ origin: BigComplex.ZERO, members: [...all.keys()], swarm }];
  const slopes = new Float64Array(all.length).fill(Infinity);
  const separation = { f, all, slopes, watch, careful, settledBits: settledBitsFor(swarm) };
  for (const frame of frames) {
    const clusters = yield* settle(separation, frame);
    record(all, frame);
    if (frames.length > 4 * degreeOf(f) + 1000) throw new Stopped("the iteration did not settle");
    if (clusters === undefined) frames.push(frame);
    if (clusters === undefined || clusters.length === 0) continue;
    const seen = clusters.map(({ members, centre, extent }) => ({
      centre: frame.origin.add(centre),
      count: members.length,
      extent,
    }));
    const closeUps = yield* zoomInOn(f, seen);
    clusters.forEach(({ members, extent }, k) => {
      const circle = { powers: [0, members.length], heights: [extent * members.length, 0] };
      const inner = frameFor(
        closeUps[k] ?? { centre: seen[k].centre, polygon: circle },
        members.map((i) => frame.members[i]),
      );
      record(all, inner);
      frames.push(inner);
    });
  }
  return all.map(({ x, error }, i) => ({
    x,
    error,
    cancelled: Math.max(0, peakAt(derivative(f), x) - slopes[i]),
  }));
}

function record(all: Approximation[], { origin, members, swarm }: Frame): void {
  approximationsOf(swarm, origin).forEach((approximation, k) => (all[members[k]] = approximation));
}

/** Fresh points round a cluster's centre. The origin is set a little aside, since no offset may be 0. */
function frameFor({ centre, polygon }: CloseUp, members: readonly number[]): Frame {
  const radius = edgeRadius(polygon, polygon.powers.length - 2);
  const { points } = startingSwarm(polygon, { paired: false, leastRadius: radius - 16 });
  const origin = centre
    .add(BigComplex.polar(radius - 3, 0.17))
    .rounded(Math.max(0, Math.ceil(centre.magnitude() - radius)) + 24);
  const offsets = members.map((_, k) => centre.sub(origin).add(wideToBig(points, k)));
  return { origin, members, swarm: unpairedSwarm(toWideArray(offsets)) };
}

/**
 * Works on a frame until each point is settled or in a cluster, and returns the clusters. If that
 * takes long, it gives the other frames a turn, since their errors may be what holds it back.
 */
function* settle(separation: Separation, frame: Frame): Work<Group[] | undefined> {
  const { all, watch } = separation;
  const { origin, swarm } = frame;
  watch.holds(() => (record(all, frame), all));
  const isMember = new Set(frame.members);
  const outside =
    isMember.size === all.length && origin.isZero
      ? wideArray(0)
      : toWideArray(all.filter((_, i) => !isMember.has(i)).map(({ x }) => x.sub(origin)));

  for (let round = 0; round < ROUNDS_A_TURN; round++) {
    const gaps = gapsOf(swarm.points);
    const isOpen = (i: number): boolean => !isSettled(swarm, gaps, i, separation.settledBits);
    const { tight, crowded } = clustersIn(swarm, gaps, isOpen, outside);
    const waiting = new Set(crowded.flatMap(({ members }) => members));
    const open = [...gaps.keys()].filter((i) => isOpen(i) && !waiting.has(i));
    const clustered = new Set(tight.flatMap(({ members }) => members));
    // Points fresh from a close-up say nothing yet about where their roots are.
    const isFresh = round === 0 && !origin.isZero;
    if (open.every((i) => clustered.has(i) && !isFresh)) return tight;

    const isMoving = new Set(open);
    const resting = [...gaps.keys()].filter((i) => !isMoving.has(i));
    const divided = concatenate([pickWide(swarm.points, resting), outside]);
    yield* improve(
      separation,
      frame,
      open,
      gaps,
      divided,
      separation.careful || !origin.isZero || waiting.size > 0,
    );
  }
  return undefined;
}

/** One round for the open points: regenerate the secular form, and solve it. */
function* improve(
  { f, all, slopes, watch }: Separation,
  { origin, members, swarm }: Frame,
  open: readonly number[],
  gaps: Float64Array,
  divided: WideArray,
  isDoubtful: boolean,
): Work<void> {
  for (const i of open) {
    if (gaps[i] > wideMagnitude(swarm.points, i) - 44) continue;
    unpair(swarm, i);
    nudge(swarm.points, i, wideMagnitude(swarm.points, i) - 36);
  }
  const moving = subSwarm(swarm, open);
  const { form, bits, slopes: seen } = yield* regenerate(f, origin, moving, divided);
  open.forEach((i, k) => (slopes[members[i]] = seen[k]));
  yield* aberth(moving, {
    sample: (points, homes) => sampleSecular(form, points, homes),
    swept: (maxCorrection: Magnitude) =>
      watch.swept({
        method: "secular",
        bits,
        maxCorrection,
        moving: open.length,
        total: all.length,
      }),
    mostSweeps: SWEEPS_A_ROUND,
  });
  if (isDoubtful) {
    // Inexact points were divided out, so only a point that stays put can be trusted.
    for (const k of open.keys()) {
      const moved = wideToBig(moving.points, k).sub(wideToBig(form.nodes, k)).magnitude();
      moving.errors[k] = Math.max(moving.errors[k], moved);
    }
  }
  rejoin(swarm, open, moving);
}
