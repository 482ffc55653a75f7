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
import { solveSecular } from "./bursts.js";
import { unresolvedGroupsOf, isUnresolved, openClustersOf, chainsOf } from "./clusters.js";
import {
  descendedSubproblems,
  type Subproblem,
  innerSubproblems,
  loosened,
  record,
} from "./local-origins.js";
import { gapsOf } from "../../certificate/neighbours.js";
import { MANY_OPEN, regenerate } from "./regenerate.js";
import {
  type Approximation,
  approximationsOf,
  nudge,
  rejoin,
  subsetOf,
  type Iterates,
  unpair,
} from "../iterates.js";
import type { Observer } from "../observer.js";

interface Separation {
  readonly f: Polynomial;
  /** Every root. The entries of a subproblem's members are written when it is entered and left. */
  readonly all: Approximation[];
  /** The size of f′ at each root, as far as a round has shown it. */
  readonly slopes: Float64Array;
  readonly observer: Observer;
  /** Takes no descent, and trusts no point until a round has left it where it was. */
  readonly careful: boolean;
  readonly settledBits: number;
}

const SWEEPS_A_ROUND = 40;
const ROUNDS_A_TURN = 24;
const ROUNDS_A_DESCENT = 4;
/** Turns in a row that may gain nothing, beyond one for each subproblem that waits. */
const MOST_IDLE_TURNS = 40;

/** The bits that all the points seem to have, in sum. A turn that does not raise it gained nothing. */
function fineness(all: readonly Approximation[]): number {
  const bitsOf = ({ x, error }: Approximation): number => Math.min(x.size, x.magnitude() - error);
  return all.reduce((sum, point) => sum + (bitsOf(point) > 0 ? bitsOf(point) : 0), 0);
}

/** Whether point i is known to `bits` of its distance from the others, or as well as a double can be. */
function isSettled(iterates: Iterates, gaps: Float64Array, i: number, bits: number): boolean {
  const enough = Math.max(gaps[i] - bits, wideMagnitude(iterates.points, i) - 49);
  return iterates.errors[i] <= enough && !isUnresolved(iterates, gaps, i);
}

/**
 * A round gains only as many bits as the settled points have. But when few points are open, that
 * matters less than evaluating all the others again.
 */
function settledBitsFor(iterates: Iterates): number {
  const gaps = gapsOf(iterates.points);
  const open = gaps.filter((_, i) => !isSettled(iterates, gaps, i, 30)).length;
  return 8 * open < gaps.length ? 30 : 44;
}

/**
 * Takes points that doubles could not settle to the roots of a square-free f, however ill
 * conditioned or close. Each round evaluates f precisely, and then iterates in doubles.
 * Undefined if the points do not settle.
 */
export function* separate(
  f: Polynomial,
  iterates: Iterates,
  observer: Observer,
  careful: boolean,
): Work<Approximation[] | undefined> {
  const all = approximationsOf(iterates);
  if (careful) iterates.errors.fill(Infinity);
  const subproblems: Subproblem[] = [
    { origin: BigComplex.ZERO, members: [...all.keys()], iterates, isPlaced: false },
  ];
  const slopes = new Float64Array(all.length).fill(Infinity);
  const separation = { f, all, slopes, observer, careful, settledBits: settledBitsFor(iterates) };
  let [finest, idleTurns] = [fineness(all), 0];
  for (const [turn, subproblem] of subproblems.entries()) {
    if (turn > 4 * degreeOf(f) + 1000 || idleTurns > MOST_IDLE_TURNS + subproblems.length - turn)
      return undefined;
    const inner = yield* settle(separation, subproblem);
    record(all, subproblem);
    const reached = fineness(all);
    idleTurns = inner.length === 0 || reached > finest + 1 ? 0 : idleTurns + 1;
    finest = Math.max(finest, reached);
    for (const next of inner) {
      record(all, next);
      subproblems.push(next);
    }
  }
  return all.map(({ x, error }, i) => ({
    x,
    error,
    cancelled: Math.max(0, peakAt(derivative(f), x) - slopes[i]),
  }));
}

/**
 * Works on a subproblem until each point is settled or has a better one, and returns those. If that
 * takes long, it gives the others a turn, since their errors may be what holds it back.
 */
function* settle(separation: Separation, subproblem: Subproblem): Work<Subproblem[]> {
  const { f, all, observer, careful } = separation;
  const { origin, iterates } = subproblem;
  observer.holds(() => (record(all, subproblem), all));
  const isMember = new Set(subproblem.members);
  const outside =
    isMember.size === all.length && origin.isZero
      ? wideArray(0)
      : toWideArray(all.filter((_, i) => !isMember.has(i)).map(({ x }) => x.sub(origin)));

  let [fewestOpen, lastGain] = [Infinity, 0];
  for (let round = 0; round < ROUNDS_A_TURN; round++) {
    const gaps = gapsOf(iterates.points);
    const open = [...gaps.keys()].filter(
      (i) => !isSettled(iterates, gaps, i, separation.settledBits),
    );
    if (open.length === 0) return [];
    // Points that were placed, and have not moved since, say nothing about where their roots are.
    // Nor is it worth looking while many points are open, and more of them still settle.
    const isSettling =
      round > 0 &&
      open.length >= MANY_OPEN &&
      open.length < fewestOpen &&
      !open.some((i) => isUnresolved(iterates, gaps, i));
    const clusters =
      (round === 0 && subproblem.isPlaced) || isSettling
        ? undefined
        : openClustersOf(iterates, gaps, open, outside);
    if (clusters) {
      record(all, subproblem);
      return yield* innerSubproblems(f, subproblem, clusters, all);
    }
    const mayDescend = !careful && round % ROUNDS_A_DESCENT === ROUNDS_A_DESCENT - 1;
    const chains = mayDescend ? chainsOf(iterates, gaps, open) : [];
    if (chains.length > 0) {
      record(all, subproblem);
      const deeper = yield* descendedSubproblems(f, subproblem, chains, all);
      if (deeper.length > 0) return deeper;
    }
    if (open.length < fewestOpen) [fewestOpen, lastGain] = [open.length, round];

    // Beside inexact points, one that lies near a large cluster can pass for a root. So all are
    // looked at again, just before a descent may part them. A first try at the whole takes the risk.
    const reviewsAll =
      (careful || outside.length > 0) && round % ROUNDS_A_DESCENT === ROUNDS_A_DESCENT - 2;
    const moving = reviewsAll ? [...gaps.keys()] : open;
    const isMoving = new Set(moving);
    const resting = [...gaps.keys()].filter((i) => !isMoving.has(i));
    const divided = concatenate([pickWide(iterates.points, resting), outside]);
    yield* improve(separation, subproblem, moving, gaps, divided);
  }
  // A point alone on a pair of roots never settles while a cluster holds the one that it lacks.
  return [lastGain === 0 ? loosened(subproblem, unresolvedGroupsOf(iterates)) : subproblem];
}

/** One round for the open points: regenerate the secular form, and solve it. */
function* improve(
  { f, all, slopes, observer, careful }: Separation,
  { origin, members, iterates }: Subproblem,
  open: readonly number[],
  gaps: Float64Array,
  divided: WideArray,
): Work<void> {
  for (const i of open) {
    if (gaps[i] > wideMagnitude(iterates.points, i) - 44) continue;
    unpair(iterates, i);
    nudge(iterates.points, i, wideMagnitude(iterates.points, i) - 36);
  }
  const moving = subsetOf(iterates, open);
  const { form, bits, slopes: seen } = yield* regenerate(f, origin, moving, divided);
  open.forEach((i, k) => (slopes[members[i]] = seen[k]));
  yield* solveSecular(form, moving, {
    swept: (maxCorrection: Magnitude) =>
      observer.swept({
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
  rejoin(iterates, open, moving);
}
