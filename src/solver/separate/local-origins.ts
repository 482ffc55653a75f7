import { evaluate } from "../../evaluation/evaluate.js";
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { toWideArray, wideMagnitude, wideToBig } from "../../number/wide.js";
import { coefficientsOf } from "../../polynomial/coefficients.js";
import type { Polynomial } from "../../polynomial/polynomial.js";
import { type CloseUp, zoomInOn } from "../../sweeps/zoom.js";
import type { DenseGroup, Group, OpenCluster } from "./clusters.js";
import { descendInto } from "./descent.js";
import { startingIterates } from "../locate/start.js";
import {
  type Approximation,
  approximationsOf,
  nudge,
  subsetOf,
  type Iterates,
  unpair,
  unpairedIterates,
} from "../iterates.js";

/** Some of the roots, seen in doubles from an origin near enough to tell them apart. */
export interface Subproblem {
  readonly origin: BigComplex;
  /** Which of all the roots these are. */
  readonly members: readonly number[];
  readonly iterates: Iterates;
  /** Its points were put where they are, not found by iterating. */
  readonly isPlaced: boolean;
}

/** Writes a subproblem's points into the list of all the roots. */
export function record(all: Approximation[], { origin, members, iterates }: Subproblem): void {
  approximationsOf(iterates, origin).forEach((point, k) => (all[members[k]] = point));
}

/**
 * A subproblem for each cluster. But rounding noise can leave one cluster with a point too many and
 * another with one too few, and then the same subproblem is returned, to be worked on further.
 */
export function* innerSubproblems(
  f: Polynomial,
  subproblem: Subproblem,
  clusters: readonly OpenCluster[],
  all: readonly Approximation[],
): Work<Subproblem[]> {
  for (const { centre, clearance } of clusters) {
    yield;
    const beside = centre.add(BigComplex.polar(clearance - 1.3, 0.31)).rounded(53);
    if (!standForRoots(f, all, subproblem.origin.add(beside)))
      return [loosened(subproblem, clusters)];
  }
  const tight = clusters.filter(({ isTight }) => isTight);
  const closeUps = yield* zoomInOn(
    f,
    tight.map(({ members, centre, extent }) => ({
      centre: subproblem.origin.add(centre),
      count: members.length,
      extent,
    })),
  );
  const closeUpOf = new Map(tight.map((cluster, k) => [cluster, closeUps[k]]));
  return clusters.map((cluster) => {
    const members = cluster.members.map((i) => subproblem.members[i]);
    const closeUp = closeUpOf.get(cluster);
    return closeUp ? restarted(closeUp, members) : { ...recentred(subproblem, cluster), members };
  });
}

/** A subproblem for each chain of open points that a descent finds a centre for, and one for all the rest. */
export function* descendedSubproblems(
  f: Polynomial,
  subproblem: Subproblem,
  chains: readonly Group[],
  all: readonly Approximation[],
): Work<Subproblem[]> {
  const subproblems: Subproblem[] = [];
  const rest = new Set(subproblem.members.keys());
  const amongAll = (members: readonly number[]): number[] =>
    members.map((i) => subproblem.members[i]);
  for (const { members, centre, extent } of chains) {
    // A chain with a point too many or too few would leave its subproblem with no way to settle.
    const beside = centre.add(BigComplex.polar(extent, 0.31)).rounded(53);
    if (!standForRoots(f, all, subproblem.origin.add(beside))) continue;
    const cluster = { centre: subproblem.origin.add(centre), count: members.length, extent };
    const closeUp = yield* descendInto(f, cluster);
    if (!closeUp) continue;
    subproblems.push(restarted(closeUp, amongAll(members)));
    for (const i of members) rest.delete(i);
  }
  if (subproblems.length === 0 || rest.size === 0) return subproblems;
  const iterates = subsetOf(subproblem.iterates, [...rest]);
  return [
    ...subproblems,
    { ...subproblem, members: amongAll([...rest]), iterates, isPlaced: true },
  ];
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
 * cluster: from there it sees whether it is missed, and comes back or goes where it is.
 */
export function loosened(subproblem: Subproblem, groups: readonly DenseGroup[]): Subproblem {
  const { iterates } = subproblem;
  for (const { members, centre, extent, densest } of groups) {
    for (const i of members) unpair(iterates, i);
    nudge(iterates.points, densest, Math.max(extent + 3, centre.magnitude() - 6));
    iterates.errors[densest] = Infinity;
  }
  return { ...subproblem, isPlaced: true };
}

/** The same points, seen from beside the densest of them. This is how a cluster with no edge is entered. */
function recentred(
  { origin, iterates }: Subproblem,
  { members, densest }: OpenCluster,
): Omit<Subproblem, "members"> {
  const points = members.map((i) => wideToBig(iterates.points, i));
  const aside = BigComplex.polar(wideMagnitude(iterates.points, densest) - 40, 0.17).rounded(12);
  const shift = wideToBig(iterates.points, densest).add(aside);
  return {
    origin: origin.add(shift),
    iterates: unpairedIterates(toWideArray(points.map((x) => x.sub(shift)))),
    isPlaced: true,
  };
}

/** Fresh points round a cluster's centre. The origin is set a little aside, since no offset may be 0. */
function restarted({ centre, polygon, finest }: CloseUp, members: readonly number[]): Subproblem {
  const { points } = startingIterates(polygon, { paired: false, leastRadius: finest - 16 });
  const bits = Math.max(0, Math.ceil(centre.magnitude() - finest)) + 24;
  const origin = centre.add(BigComplex.polar(finest - 3, 0.17)).rounded(bits);
  const offsets = members.map((_, k) => centre.sub(origin).add(wideToBig(points, k)));
  return { origin, members, iterates: unpairedIterates(toWideArray(offsets)), isPlaced: true };
}
