import { peakAt } from "../../evaluation/evaluate.js";
import { concatenate } from "../../execution/blocks.js";
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import {
  pickWide,
  toWideArray,
  type WideArray,
  wideArray,
  wideMagnitude,
  wideToBig,
} from "../../number/wide.js";
import { derivative } from "../../polynomial/arithmetic.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { sampleSecular } from "../../sweeps/secular.js";
import { aberth } from "../locate/aberth.js";
import { crowdsOf, isCrowded, knotsOf, ringsOf } from "./clusters.js";
import { divedFrames, type Frame, innerFrames, loosened, record } from "./local-origins.js";
import { gapsOf } from "../../certificate/neighbours.js";
import { regenerate } from "./regenerate.js";
import {
  type Approximation,
  approximationsOf,
  nudge,
  rejoin,
  subSwarm,
  type Swarm,
  unpair,
} from "../iterates.js";
import type { Watch } from "../observer.js";

interface Separation {
  readonly f: Polynomial;
  /** Every root. The entries of a frame's members are written when it is entered and left. */
  readonly all: Approximation[];
  /** The size of f′ at each root, as far as a round has shown it. */
  readonly slopes: Float64Array;
  readonly watch: Watch;
  /** Takes no dive, and trusts no point until a round has left it where it was. */
  readonly careful: boolean;
  readonly settledBits: number;
}

const SWEEPS_A_ROUND = 40;
const ROUNDS_A_TURN = 24;
const ROUNDS_A_DIVE = 4;

/** Whether point i is known to `bits` of its distance from the others, or as well as a double can be. */
function isSettled(swarm: Swarm, gaps: Float64Array, i: number, bits: number): boolean {
  const enough = Math.max(gaps[i] - bits, wideMagnitude(swarm.points, i) - 49);
  return swarm.errors[i] <= enough && !isCrowded(swarm, gaps, i);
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
 * Undefined if the points do not settle.
 */
export function* separate(
  f: Polynomial,
  swarm: Swarm,
  watch: Watch,
  careful: boolean,
): Work<Approximation[] | undefined> {
  const all = approximationsOf(swarm);
  if (careful) swarm.errors.fill(Infinity);
  const frames: Frame[] = [
    { origin: BigComplex.ZERO, members: [...all.keys()], swarm, isPlaced: false },
  ];
  const slopes = new Float64Array(all.length).fill(Infinity);
  const separation = { f, all, slopes, watch, careful, settledBits: settledBitsFor(swarm) };
  for (const [turn, frame] of frames.entries()) {
    if (turn > 4 * degreeOf(f) + 1000) return undefined;
    const inner = yield* settle(separation, frame);
    record(all, frame);
    for (const next of inner) {
      record(all, next);
      frames.push(next);
    }
  }
  return all.map(({ x, error }, i) => ({
    x,
    error,
    cancelled: Math.max(0, peakAt(derivative(f), x) - slopes[i]),
  }));
}

/**
 * Works on a frame until each point is settled or has a better frame, and returns those. If that
 * takes long, it gives the other frames a turn, since their errors may be what holds it back.
 */
function* settle(separation: Separation, frame: Frame): Work<Frame[]> {
  const { f, all, watch, careful } = separation;
  const { origin, swarm } = frame;
  watch.holds(() => (record(all, frame), all));
  const isMember = new Set(frame.members);
  const outside =
    isMember.size === all.length && origin.isZero
      ? wideArray(0)
      : toWideArray(all.filter((_, i) => !isMember.has(i)).map(({ x }) => x.sub(origin)));

  let [fewestOpen, lastGain] = [Infinity, 0];
  for (let round = 0; round < ROUNDS_A_TURN; round++) {
    const gaps = gapsOf(swarm.points);
    const open = [...gaps.keys()].filter((i) => !isSettled(swarm, gaps, i, separation.settledBits));
    if (open.length === 0) return [];
    // Points that were placed, and have not moved since, say nothing about where their roots are.
    const knots = round === 0 && frame.isPlaced ? undefined : knotsOf(swarm, gaps, open, outside);
    if (knots) {
      record(all, frame);
      return yield* innerFrames(f, frame, knots, all);
    }
    const mayDive = !careful && round % ROUNDS_A_DIVE === ROUNDS_A_DIVE - 1;
    const rings = mayDive ? ringsOf(swarm, gaps, open) : [];
    if (rings.length > 0) {
      record(all, frame);
      const dived = yield* divedFrames(f, frame, rings, all);
      if (dived.length > 0) return dived;
    }
    if (open.length < fewestOpen) [fewestOpen, lastGain] = [open.length, round];

    // Beside inexact points, one that lies near a large cluster can pass for a root. So all are
    // looked at again, just before a dive may part them. A first try at the whole takes the risk.
    const reviewsAll =
      (careful || outside.length > 0) && round % ROUNDS_A_DIVE === ROUNDS_A_DIVE - 2;
    const moving = reviewsAll ? [...gaps.keys()] : open;
    const isMoving = new Set(moving);
    const resting = [...gaps.keys()].filter((i) => !isMoving.has(i));
    const divided = concatenate([pickWide(swarm.points, resting), outside]);
    yield* improve(separation, frame, moving, gaps, divided);
  }
  // A point alone on a pair of roots never settles while a crowd holds the one that it lacks.
  return [lastGain === 0 ? loosened(frame, crowdsOf(swarm)) : frame];
}

/** One round for the open points: regenerate the secular form, and solve it. */
function* improve(
  { f, all, slopes, watch, careful }: Separation,
  { origin, members, swarm }: Frame,
  open: readonly number[],
  gaps: Float64Array,
  divided: WideArray,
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
  if (careful || !origin.isZero || members.length < all.length) {
    // Inexact points were divided out, so only a point that stays put can be trusted.
    for (const k of open.keys()) {
      const moved = wideToBig(moving.points, k).sub(wideToBig(form.nodes, k)).magnitude();
      moving.errors[k] = Math.max(moving.errors[k], moved);
    }
  }
  rejoin(swarm, open, moving);
}
