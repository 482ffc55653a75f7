import { evaluate } from "../../evaluation/evaluate.js";
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { toWideArray, wideMagnitude, wideToBig } from "../../number/wide.js";
import { coefficientsOf } from "../../polynomial/newton-polygon.js";
import type { Polynomial } from "../../polynomial/polynomial.js";
import { type CloseUp, zoomInOn } from "../../sweeps/zoom.js";
import type { Crowd, Group, Knot } from "./clusters.js";
import { diveInto } from "./descent.js";
import { startingSwarm } from "../locate/start.js";
import {
  type Approximation,
  approximationsOf,
  nudge,
  subSwarm,
  type Swarm,
  unpair,
  unpairedSwarm,
} from "../iterates.js";

/** Some of the roots, seen in doubles from an origin near enough to tell them apart. */
export interface Frame {
  readonly origin: BigComplex;
  /** Which of all the roots these are. */
  readonly members: readonly number[];
  readonly swarm: Swarm;
  /** Its points were put where they are, not found by iterating. */
  readonly isPlaced: boolean;
}

/** Writes a frame's points into the list of all the roots. */
export function record(all: Approximation[], { origin, members, swarm }: Frame): void {
  approximationsOf(swarm, origin).forEach((point, k) => (all[members[k]] = point));
}

/**
 * A frame for each knot of a frame. But rounding noise can leave one knot with a point too many and
 * another with one too few, and then the same frame is returned, to be worked on further.
 */
export function* innerFrames(
  f: Polynomial,
  frame: Frame,
  knots: readonly Knot[],
  all: readonly Approximation[],
): Work<Frame[]> {
  for (const { centre, clearance } of knots) {
    yield;
    const beside = centre.add(BigComplex.polar(clearance - 1.3, 0.31)).rounded(53);
    if (!standForRoots(f, all, frame.origin.add(beside))) return [loosened(frame, knots)];
  }
  const tight = knots.filter(({ isTight }) => isTight);
  const closeUps = yield* zoomInOn(
    f,
    tight.map(({ members, centre, extent }) => ({
      centre: frame.origin.add(centre),
      count: members.length,
      extent,
    })),
  );
  const closeUpOf = new Map(tight.map((knot, k) => [knot, closeUps[k]]));
  return knots.map((knot) => {
    const members = knot.members.map((i) => frame.members[i]);
    const closeUp = closeUpOf.get(knot);
    return closeUp ? restarted(closeUp, members) : { ...recentred(frame, knot), members };
  });
}

/** A frame for each ring of open points that a dive finds a centre for, and one for all the rest. */
export function* divedFrames(
  f: Polynomial,
  frame: Frame,
  rings: readonly Group[],
  all: readonly Approximation[],
): Work<Frame[]> {
  const frames: Frame[] = [];
  const rest = new Set(frame.members.keys());
  const amongAll = (members: readonly number[]): number[] => members.map((i) => frame.members[i]);
  for (const { members, centre, extent } of rings) {
    // A ring with a point too many or too few would leave its frame with no way to settle.
    const beside = centre.add(BigComplex.polar(extent, 0.31)).rounded(53);
    if (!standForRoots(f, all, frame.origin.add(beside))) continue;
    const cluster = { centre: frame.origin.add(centre), count: members.length, extent };
    const closeUp = yield* diveInto(f, cluster);
    if (!closeUp) continue;
    frames.push(restarted(closeUp, amongAll(members)));
    for (const i of members) rest.delete(i);
  }
  if (frames.length === 0 || rest.size === 0) return frames;
  const swarm = subSwarm(frame.swarm, [...rest]);
  return [...frames, { ...frame, members: amongAll([...rest]), swarm, isPlaced: true }];
}

/** Whether f at z is roughly what it would be if the points were its roots. */
function standForRoots(f: Polynomial, all: readonly Approximation[], z: BigComplex): boolean {
  const product = all.reduce(
    (p, { x }) => p.mul(z.sub(x)),
    coefficientsOf(f)[f.powers.length - 1].at(64),
  );
  const size = product.magnitude();
  return (
    size > -Infinity &&
    product.sub(evaluate(f, [{ x: z, error: size - 8 }])[0].centre).magnitude() < size - 1
  );
}

/**
 * A point too many circles a cluster as happily as the others do. So one is thrown out of each
 * crowd: from there it sees whether it is missed, and comes back or goes where it is.
 */
export function loosened(frame: Frame, crowds: readonly Crowd[]): Frame {
  const { swarm } = frame;
  for (const { members, centre, extent, densest } of crowds) {
    for (const i of members) unpair(swarm, i);
    nudge(swarm.points, densest, Math.max(extent + 3, centre.magnitude() - 6));
    swarm.errors[densest] = Infinity;
  }
  return { ...frame, isPlaced: true };
}

/** The same points, seen from beside the densest of them. This is how a cluster with no edge is entered. */
function recentred({ origin, swarm }: Frame, { members, densest }: Knot): Omit<Frame, "members"> {
  const points = members.map((i) => wideToBig(swarm.points, i));
  const aside = BigComplex.polar(wideMagnitude(swarm.points, densest) - 40, 0.17).rounded(12);
  const shift = wideToBig(swarm.points, densest).add(aside);
  return {
    origin: origin.add(shift),
    swarm: unpairedSwarm(toWideArray(points.map((x) => x.sub(shift)))),
    isPlaced: true,
  };
}

/** Fresh points round a cluster's centre. The origin is set a little aside, since no offset may be 0. */
function restarted({ centre, polygon, finest }: CloseUp, members: readonly number[]): Frame {
  const { points } = startingSwarm(polygon, { paired: false, leastRadius: finest - 16 });
  const bits = Math.max(0, Math.ceil(centre.magnitude() - finest)) + 24;
  const origin = centre.add(BigComplex.polar(finest - 3, 0.17)).rounded(bits);
  const offsets = members.map((_, k) => centre.sub(origin).add(wideToBig(points, k)));
  return { origin, members, swarm: unpairedSwarm(toWideArray(offsets)), isPlaced: true };
}
